import { unitTestConfig } from '../../scripts/lib/vitest.js'

export default unitTestConfig({ test: { environment: 'jsdom' } })
