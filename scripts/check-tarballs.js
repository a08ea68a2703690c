// Packs the packages and uses the tarballs as a stranger would, outside the repository.
import { join } from 'node:path'
import { canRunBrowserTests } from './lib/browser.js'
import {
  allPeers,
  checkConformance,
  checkInNode,
  checkInstalled,
  copyFixtures,
  createProject,
  lintTarball,
  packAll,
} from './lib/project.js'
import { main } from './lib/run.js'
import { inScratchFolder } from './lib/scratch.js'
import { buildApp, useApp } from './lib/vite-app.js'
import { allSpecifiers, frameworks } from './lib/workspace.js'

await main(() =>
  inScratchFolder(async (scratch) => {
    const adapters = Object.keys(frameworks)
    const tarballs = packAll(scratch)

    console.log('Checking the tarballs with publint and arethetypeswrong')
    Object.values(tarballs).forEach(lintTarball)

    console.log('Checking all of them together, in plain Node')
    const together = join(scratch, 'node')
    copyFixtures(together, 'node')
    createProject(together, [...Object.values(tarballs), ...allPeers()])
    checkInstalled(together, adapters)
    checkInNode(together, allSpecifiers())

    console.log('Checking the conformance suite, on an adapter from outside')
    const outside = join(scratch, 'adapter')
    copyFixtures(outside, 'adapter')
    checkConformance(outside, tarballs.core)

    const hasBrowser = canRunBrowserTests()
    for (const adapter of adapters) {
      console.log(`Checking @frond/${adapter} in a fresh Vite app`)
      const app = join(scratch, adapter)
      copyFixtures(app, 'app', adapter)
      buildApp(app, adapter, [tarballs.core, tarballs[adapter]])
      if (hasBrowser) await useApp(app)
    }
  }),
)
