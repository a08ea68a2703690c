// Takes the packed packages through other people's tools, and runs the tests on other versions of the peers and
// of Node. With arguments, which go to Vitest, it does only the first: `npm run test:toolchains -- -t Hermes`.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { canRunBrowserTests } from './lib/browser.js'
import { ensureInstalled } from './lib/install.js'
import { installPacked } from './lib/project.js'
import { main, npm, run, tool } from './lib/run.js'
import { root } from './lib/workspace.js'

const [toolchains, lowest, next] = ['toolchains', 'peers/lowest', 'peers/next'].map((name) =>
  join(root, 'integration', name),
)

const NODE_LTS = '26.10.0'

/**
 * Takes conda-forge's build of Node where micromamba is installed, and else the copy in npm's `node` package.
 * @returns {void}
 */
function testCoreOnNextNode() {
  console.log(`Running core's tests on Node ${NODE_LTS}`)
  const vitest = [join(root, 'node_modules/vitest/vitest.mjs'), 'run']
  const options = { cwd: join(root, 'packages/core') }
  if (spawnSync('micromamba', ['--version']).status !== 0)
    return void npm(['exec', '--yes', `--package=node@${NODE_LTS}`, '--', 'node', ...vitest], options)

  const prefix = join(next, `node_modules/.node-${NODE_LTS}`)
  const flags = ['--yes', '--quiet', '--override-channels', '--channel', 'conda-forge', '--prefix', prefix]
  run('micromamba', ['create', ...flags, `nodejs=${NODE_LTS}`])
  run('micromamba', ['run', '--prefix', prefix, 'node', ...vitest], options)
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
