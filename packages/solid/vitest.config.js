import solid from 'vite-plugin-solid'
import { unitTestConfig } from '../../scripts/lib/vitest.js'
import { versionAlias } from './tests/support/alias.js'

export default unitTestConfig({
  plugins: [solid()],
  resolve: versionAlias(1),
  // Unless it is inlined, Solid loads twice and its components never update.
  test: { environment: 'jsdom', server: { deps: { inline: [/solid/] } } },
})
