import solid from '@solidjs/vite-plugin'
import { join } from 'node:path'
import { unitTestConfig } from '../../../scripts/lib/vitest.js'
import { resolve } from './resolve.js'

const adapter = join(import.meta.dirname, '..')

export default unitTestConfig({
  plugins: [solid({ refresh: false })],
  resolve,
  server: { fs: { allow: [join(adapter, '..')] } },
  test: { dir: adapter, environment: 'jsdom', server: { deps: { inline: [/solid/] } } },
})
