// Installs the working tree by git URL, and uses it as `frond/core`, `frond/react` and so on.
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { canRunBrowserTests } from './lib/browser.js'
import {
  allPeers,
  checkConformance,
  checkInNode,
  checkInstalled,
  copyFixtures,
  createProject,
  lintTarball,
  pack,
} from './lib/project.js'
import { main, run } from './lib/run.js'
import { inScratchFolder } from './lib/scratch.js'
import { importFromSinglePackage } from './lib/single-package.js'
import { buildApp, useApp } from './lib/vite-app.js'
import { allSpecifiers, frameworks, root } from './lib/workspace.js'

/**
 * Commits the working tree to a new repository, so that edits are checked before they are committed here.
 * @param {string} repository
 * @returns {string} Its URL, as npm takes it.
 */
function commitWorkingTree(repository) {
  const settings = ['user.name=Frond', 'user.email=frond@example.com', 'commit.gpgSign=false']
  const flags = ['--git-dir', repository, '--work-tree', root, ...settings.flatMap((pair) => ['-c', pair])]
  run('git', ['init', '--bare', repository], { stdio: 'pipe' })
  run('git', [...flags, 'add', '--all'], { stdio: 'pipe' })
  run('git', [...flags, 'commit', '--message', 'Working tree'], { stdio: 'pipe' })
  return `git+${pathToFileURL(repository)}`
}

await main(() =>
  inScratchFolder(async (scratch) => {
    const specifiers = allSpecifiers().map((specifier) => specifier.replace('@frond', 'frond'))

    console.log('Checking the git install, in plain Node with no framework')
    const plain = join(scratch, 'node')
    copyFixtures(plain, 'node')
    importFromSinglePackage(plain)
    createProject(plain, [commitWorkingTree(join(scratch, 'frond.git'))])
    checkInstalled(plain, [])
    checkInNode(
      plain,
      specifiers.filter((specifier) => specifier.startsWith('frond/core')),
    )

    // Each git install builds the whole repository, so the other checks reuse what this one delivered.
    console.log('Checking what it installed with publint and arethetypeswrong')
    const [tarball] = pack(scratch, join(plain, 'node_modules/frond'))
    lintTarball(tarball)

    console.log('Checking every entry, in plain Node with every peer')
    createProject(plain, [tarball, ...allPeers()])
    checkInNode(plain, specifiers)

    console.log('Checking the conformance suite, on an adapter from outside')
    const outside = join(scratch, 'adapter')
    copyFixtures(outside, 'adapter')
    importFromSinglePackage(outside)
    checkConformance(outside, tarball)

    const hasBrowser = canRunBrowserTests()
    for (const adapter of Object.keys(frameworks)) {
      console.log(`Checking frond/${adapter} in a fresh Vite app`)
      const app = join(scratch, adapter)
      copyFixtures(app, 'app', adapter)
      importFromSinglePackage(app)
      buildApp(app, adapter, [tarball])
      if (hasBrowser) await useApp(app)
    }
  }),
)
