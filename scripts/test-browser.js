// Runs the current workspace's Playwright tests, if there is a browser. Arguments go to Playwright.
import { canRunBrowserTests } from './lib/browser.js'
import { main, tool } from './lib/run.js'

await main(() => {
  if (!canRunBrowserTests()) return
  tool('@playwright/test', 'playwright', ['test', ...process.argv.slice(2)], { cwd: process.cwd() })
})
