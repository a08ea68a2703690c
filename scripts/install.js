// Installs the dependencies of the given folders, each with its own lockfile, if they are missing or stale.
import { resolve } from 'node:path'
import { ensureInstalled } from './lib/install.js'
import { main } from './lib/run.js'

await main(() => {
  for (const folder of process.argv.slice(2)) ensureInstalled(resolve(folder))
})
