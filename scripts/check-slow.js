// Runs the browser tests that `npm test` leaves out: those with the tag `@slow`.
import { canRunBrowserTests } from './lib/browser.js'
import { main, runBrowserTests } from './lib/run.js'

await main(() => {
  if (canRunBrowserTests()) runBrowserTests('--grep=@slow')
})
