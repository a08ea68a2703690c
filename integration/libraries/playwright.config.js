import { browserTestConfig } from '../../scripts/lib/playwright.js'

const builds = ['vite build', 'vite build preact --mode preact', 'vite build preact --mode preact-10']

export default await browserTestConfig({
  serve: [...builds, 'vite preview'].join(' && '),
  use: { timezoneId: 'UTC' },
})
