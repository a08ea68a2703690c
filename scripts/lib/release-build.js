import { existsSync, mkdirSync, mkdtempSync, renameSync, rmSync } from 'node:fs'
import { join } from 'node:path'
import { run, tool } from './run.js'
import { root } from './workspace.js'

const cache = join(root, 'node_modules/.cache/frond-releases')

/**
 * Builds a package as it was released, from the git history and with that commit's own compiler settings. The result
 * is kept, so only the first call takes time. It imports its own release's core, and today's other dependencies.
 * Those that only a release needs, such as a4ce882's `idb-keyval`, are among the root's `devDependencies`.
 *
 * @example
 * const { persist } = await import(join(releaseBuild('dd93a9a'), 'persist/index.js'))
 *
 * @param {string} commit
 * @param {string} [name] The package's name without the scope.
 * @returns {string} Its `dist` folder.
 */
export function releaseBuild(commit, name = 'core') {
  const packages = join(cache, commit, 'node_modules/@frond')
  if (name !== 'core') releaseBuild(commit)
  if (!existsSync(join(packages, name))) build(commit, name, packages)
  return join(packages, name, 'dist')
}

/**
 * Tests run side by side, so a package is built apart and then moved into place whole.
 * @param {string} commit
 * @param {string} name
 * @param {string} packages
 * @returns {void}
 */
function build(commit, name, packages) {
  mkdirSync(packages, { recursive: true })
  const scratch = mkdtempSync(join(cache, commit, 'building-'))
  const options = /** @type {const} */ ({ cwd: scratch, stdio: 'pipe' })
  const folder = `packages/${name}`
  try {
    const files = [folder, 'tsconfig.base.json', 'tsconfig.build.json']
    run('git', ['archive', '--output', join(scratch, 'sources.tar'), commit, ...files], { stdio: 'pipe' })
    run('tar', ['-xf', 'sources.tar'], options)
    tool('typescript', 'tsc', ['--project', `${folder}/tsconfig.build.json`, '--noCheck'], options)
    rmSync(join(scratch, folder, 'tests'), { recursive: true, force: true })
    renameSync(join(scratch, folder), join(packages, name))
  } catch (error) {
    if (!existsSync(join(packages, name))) throw error
  } finally {
    rmSync(scratch, { recursive: true, force: true })
  }
}
