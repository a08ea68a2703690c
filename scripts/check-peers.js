// Runs the tests on other versions of the peers, and of Node.
import { join } from 'node:path'
import { ensureInstalled } from './lib/install.js'
import { latestNode, NODE_LTS } from './lib/latest-node.js'
import { main, npm, tool } from './lib/run.js'
import { root } from './lib/workspace.js'

const peers = join(root, 'integration/peers')

/** Vitest would leave one core idle. */
const vitest = ['run', '--maxWorkers=100%']

await main(() => {
  for (const folder of ['lowest', 'next', 'react']) ensureInstalled(join(peers, folder))
  for (const cwd of [peers, join(peers, 'react')]) tool('vitest', 'vitest', vitest, { cwd })
  npm(['run', 'test:react-18', '--workspace=@frond/react'])
  npm(['run', 'test:solid-2', '--workspace=@frond/solid'])
  npm(['run', 'test:browser:solid-2', '--workspace=@frond/solid'])

  console.log(`Running core's tests on Node ${NODE_LTS}`)
  latestNode([join(root, 'node_modules/vitest/vitest.mjs'), ...vitest], { cwd: join(root, 'packages/core') })
})
