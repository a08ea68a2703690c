// Runs a task in every workspace that has it, installing dependencies first if need be.
import { ensureInstalled } from './lib/install.js'
import { main, turbo } from './lib/run.js'
import { root } from './lib/workspace.js'

await main(() => {
  ensureInstalled(root)
  turbo(...process.argv.slice(2))
})
