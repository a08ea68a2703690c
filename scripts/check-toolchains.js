// Takes the packed packages through other people's tools and runtimes.
// Arguments go to Vitest: `npm run test:toolchains -- -t Hermes`.
import { join } from 'node:path'
import { canRunBrowserTests } from './lib/browser.js'
import { installPacked } from './lib/project.js'
import { main, tool } from './lib/run.js'
import { root } from './lib/workspace.js'

const cwd = join(root, 'integration/toolchains')

await main(async () => {
  if (!canRunBrowserTests()) return
  await installPacked(cwd, ['core', 'react', 'vue', 'yjs'])
  tool('vitest', 'vitest', ['run', ...process.argv.slice(2)], { cwd })
})
