import vue from '@vitejs/plugin-vue'
import { unitTestConfig } from '../../scripts/lib/vitest.js'

export default unitTestConfig({
  plugins: [vue()],
  test: { environment: 'jsdom' },
})
