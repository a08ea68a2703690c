import react from '@vitejs/plugin-react'
import { join } from 'node:path'
import { unitTestConfig } from '../../../scripts/lib/vitest.js'
import { readJson } from '../../../scripts/lib/workspace.js'
import { reactCompiler } from '../tests/support/compiler.js'

const here = import.meta.dirname

export default unitTestConfig({
  plugins: [reactCompiler('18'), react()],
  // These resolve from this folder, whoever imports them.
  resolve: { dedupe: Object.keys(readJson(join(here, 'package.json')).devDependencies) },
  server: { fs: { allow: [join(here, '../..')] } },
  test: {
    dir: join(here, '..'),
    environment: 'jsdom',
    setupFiles: '../tests/support/setup.ts',
    provide: { reactMajor: '18' },
  },
})
