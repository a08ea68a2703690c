// Gives stores to other people's libraries, from the packed packages. Arguments go to Playwright.
import { join } from 'node:path'
import { canRunBrowserTests } from './lib/browser.js'
import { installPacked } from './lib/project.js'
import { main, tool } from './lib/run.js'
import { root } from './lib/workspace.js'

const cwd = join(root, 'integration/libraries')

await main(async () => {
  await installPacked(cwd, ['core', 'react', 'vue', 'yjs'])
  if (canRunBrowserTests())
    tool('@playwright/test', 'playwright', ['test', ...process.argv.slice(2)], { cwd })
  tool('typescript', 'tsc', [], { cwd })
})
