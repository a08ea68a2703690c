import { browserTestConfig } from '../../scripts/lib/playwright.js'

// The page is loaded hundreds of times, so it is one file.
export default await browserTestConfig({
  serve: 'vite build tests/persist/page --logLevel warn && vite preview tests/persist/page',
})
