// Lets `npm pack` of a package work in a fresh clone, and never pack a stale build.
import { ensureInstalled } from './lib/install.js'
import { buildPackages, main } from './lib/run.js'
import { root } from './lib/workspace.js'

await main(() => {
  ensureInstalled(root)
  buildPackages()
})
