import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { filesIn, publishedPackages, root } from './workspace.js'

// A git install gets one package, the repository's root. In it, `@frond/core` goes by `frond/core`.

/**
 * Points the imports in a folder's files at the single package.
 * @param {string} folder
 * @returns {void}
 */
export function importFromSinglePackage(folder) {
  for (const file of filesIn(folder)) {
    writeFileSync(file, readFileSync(file, 'utf8').replace(/(?<=['"])@frond\//g, 'frond/'))
  }
}

/**
 * Gathers the built packages in the root's dist, each beside the sources that its source maps name.
 * @returns {void}
 */
export function gatherSinglePackage() {
  const target = join(root, 'dist')
  rmSync(target, { recursive: true, force: true })
  for (const { name, folder } of publishedPackages()) {
    for (const part of ['dist', 'src'])
      cpSync(join(folder, part), join(target, name, part), { recursive: true })
  }
  importFromSinglePackage(target)
}
