import { browserTestConfig } from '../../scripts/lib/playwright.js'

export default await browserTestConfig({ serve: 'vite build && vite preview', use: { timezoneId: 'UTC' } })
