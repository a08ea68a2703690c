import { browserTestConfig } from '../../scripts/lib/playwright.js'

export default await browserTestConfig({
  serve: 'vite preview',
  use: { viewport: { width: 1280, height: 900 }, timezoneId: 'Europe/Berlin' },
})
