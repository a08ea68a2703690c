import react from '@vitejs/plugin-react'
import { unitTestConfig } from '../../scripts/lib/vitest.js'

export default unitTestConfig({
  plugins: [react()],
  test: { environment: 'jsdom' },
})
