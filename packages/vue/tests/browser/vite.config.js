import vue from '@vitejs/plugin-vue'
import { pageConfig } from '../../../core/conformance/browser/serve.js'

export default pageConfig(import.meta.dirname, [vue()])
