// Runs the tests on other versions of the peers, and of Node.
import { spawnSync } from 'node:child_process'
import { join } from 'node:path'
import { ensureInstalled } from './lib/install.js'
import { main, npm, run, tool } from './lib/run.js'
import { root } from './lib/workspace.js'

const peers = join(root, 'integration/peers')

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

  const prefix = join(peers, `next/node_modules/.node-${NODE_LTS}`)
  const flags = ['--yes', '--quiet', '--override-channels', '--channel', 'conda-forge', '--prefix', prefix]
  run('micromamba', ['create', ...flags, `nodejs=${NODE_LTS}`])
  run('micromamba', ['run', '--prefix', prefix, 'node', ...vitest], options)
}

await main(() => {
  for (const folder of ['lowest', 'next', 'react']) ensureInstalled(join(peers, folder))
  for (const cwd of [peers, join(peers, 'react')]) tool('vitest', 'vitest', ['run'], { cwd })
  testCoreOnNextNode()
})
