import { unitTestConfig } from './lib/vitest.js'

export default unitTestConfig({ test: { include: ['tests/*.test.js'] } })
