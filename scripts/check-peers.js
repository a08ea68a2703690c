// Runs the tests on other versions of the peers, and of Node.
import { join } from 'node:path'
import { ensureInstalled } from './lib/install.js'
import { latestNode, NODE_LTS } from './lib/latest-node.js'
import { main, tool } from './lib/run.js'
import { root } from './lib/workspace.js'

const peers = join(root, 'integration/peers')

await main(() => {
  for (const folder of ['lowest', 'next', 'react']) ensureInstalled(join(peers, folder))
  for (const cwd of [peers, join(peers, 'react')]) tool('vitest', 'vitest', ['run'], { cwd })

  console.log(`Running core's tests on Node ${NODE_LTS}`)
  latestNode([join(root, 'node_modules/vitest/vitest.mjs'), 'run'], { cwd: join(root, 'packages/core') })
})
