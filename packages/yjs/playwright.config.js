import { browserTestConfig } from '../../scripts/lib/playwright.js'

const page = 'tests/browser'

export default await browserTestConfig({
  serve: `vite build ${page} --logLevel warn && vite preview ${page}`,
})
