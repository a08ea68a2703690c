// Takes the packed packages through other people's tools, and runs the tests on other versions of the peers and
// of Node. With arguments, which go to Vitest, it does only the first: `npm run test:toolchains -- -t Hermes`.
import { join } from 'node:path'
import { canRunBrowserTests } from './lib/browser.js'
import { ensureInstalled } from './lib/install.js'
import { installPacked } from './lib/project.js'
import { main, run, tool } from './lib/run.js'
import { readJson, root } from './lib/workspace.js'

const [toolchains, lowest, next] = ['toolchains', 'peers/lowest', 'peers/next'].map((name) =>
  join(root, 'integration', name),
)

/** @returns {void} */
function testCoreOnNextNode() {
  const folder = join(next, 'node_modules/node')
  const { bin, version } = readJson(join(folder, 'package.json'))
  console.log(`Running core's tests on Node ${version}`)
  const vitest = join(root, 'node_modules/vitest/vitest.mjs')
  run(join(folder, bin.node), [vitest, 'run'], { cwd: join(root, 'packages/core') })
}

await main(async () => {
  const filters = process.argv.slice(2)
  if (canRunBrowserTests()) {
    await installPacked(toolchains, ['core', 'react', 'vue', 'yjs'])
    tool('vitest', 'vitest', ['run', ...filters], { cwd: toolchains })
  }
  if (filters.length > 0) return

  for (const folder of [lowest, next]) ensureInstalled(folder)
  tool('vitest', 'vitest', ['run'], { cwd: join(root, 'integration/peers') })
  testCoreOnNextNode()
})
