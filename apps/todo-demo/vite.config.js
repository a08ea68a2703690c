import { svelte } from '@sveltejs/vite-plugin-svelte'
import react from '@vitejs/plugin-react'
import vue from '@vitejs/plugin-vue'
import { defineConfig } from 'vite'
import solid from 'vite-plugin-solid'
import { frondSource } from '../../scripts/lib/vite.js'

export default defineConfig({
  base: './',
  // Routes are in the hash, so a missing file is a 404 and never the page.
  appType: 'mpa',
  plugins: [
    frondSource(),
    react({ include: /views\/react\/.*\.tsx$/ }),
    vue({ features: { optionsAPI: false } }),
    svelte(),
    solid({ include: /views\/solid\/.*\.tsx$/ }),
  ],
})
