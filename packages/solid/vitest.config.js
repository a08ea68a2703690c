import solid from 'vite-plugin-solid'
import { unitTestConfig } from '../../scripts/lib/vitest.js'

export default unitTestConfig({
  plugins: [solid()],
  // Unless it is inlined, Solid loads twice and its components never update.
  test: { environment: 'jsdom', server: { deps: { inline: [/solid/] } } },
})
