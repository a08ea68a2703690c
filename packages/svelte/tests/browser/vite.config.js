import { svelte } from '@sveltejs/vite-plugin-svelte'
import { pageConfig } from '../../../core/conformance/browser/serve.js'

export default pageConfig(import.meta.dirname, [svelte({ configFile: false })])
