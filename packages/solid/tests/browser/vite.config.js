import solid from 'vite-plugin-solid'
import { pageConfig } from '../../../core/conformance/browser/serve.js'
import { versionAlias } from '../support/alias.js'

export default {
  ...pageConfig(import.meta.dirname, [solid({ ssr: true, hot: false })]),
  resolve: versionAlias(1),
}
