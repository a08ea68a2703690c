import { svelte } from '@sveltejs/vite-plugin-svelte'
import vue from '@vitejs/plugin-vue'
import solid from 'vite-plugin-solid'
import { frondSource } from '../../../../scripts/lib/vite.js'

export default {
  root: import.meta.dirname,
  plugins: [frondSource(), vue(), svelte({ configFile: false }), solid()],
}
