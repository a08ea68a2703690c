import react from '@vitejs/plugin-react'
import { unitTestConfig } from '../../scripts/lib/vitest.js'
import { reactCompiler } from './tests/support/compiler.js'

export default unitTestConfig({
  plugins: [reactCompiler('19'), react()],
  test: { environment: 'jsdom', setupFiles: 'tests/support/setup.ts', provide: { reactMajor: '19' } },
})
