import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { Failure, node, npm, tool } from './run.js'
import { writeFiles } from './scratch.js'
import { frameworks, readJson, root } from './workspace.js'

// A project is what a user has: a folder outside the repository, with Frond installed in it.

/**
 * Packs a folder as `npm publish` would.
 * @param {string} folder
 * @param {string} destination
 * @returns {string} The tarball's path.
 */
export function pack(folder, destination) {
  const output = npm(['pack', folder, '--json', '--ignore-scripts'], { cwd: destination, stdio: 'pipe' })
  return join(destination, Object.values(JSON.parse(output))[0].filename)
}

/**
 * Checks a tarball's manifest with publint, and its types with arethetypeswrong.
 * @param {string} tarball
 * @returns {void}
 */
export function lintTarball(tarball) {
  tool('publint', 'publint', ['run', tarball, '--strict'], { stdio: 'pipe' })
  tool('@arethetypeswrong/cli', 'attw', [tarball, '--profile', 'esm-only'], { stdio: 'pipe' })
}

/**
 * Names a dependency at the version that this repository is tested with.
 * @param {string} name
 * @returns {string}
 */
export function pinned(name) {
  return `${name}@${readJson(join(root, 'node_modules', name, 'package.json')).version}`
}

/**
 * Makes a folder into a project with the given dependencies.
 * @param {string} project
 * @param {string[]} dependencies As `npm install` takes them.
 * @returns {void}
 */
export function createProject(project, dependencies) {
  writeFiles(project, { 'package.json': { name: 'user-project', private: true, type: 'module' } })
  const flags = ['--prefix', project, '--prefer-offline', '--no-audit', '--no-fund']
  npm(['install', ...flags, ...dependencies], { cwd: project, stdio: 'pipe' })
}

/**
 * Checks that a project has one copy of core and of signals-core, and no framework that it did not ask for.
 * @param {string} project
 * @param {string[]} adapters The adapters that it uses.
 * @returns {void}
 */
export function checkInstalled(project, adapters) {
  const paths = Object.keys(readJson(join(project, 'node_modules/.package-lock.json')).packages)
  /** @type {(names: string[], expected: number) => void} */
  const expectCopies = (names, expected) => {
    const copies = paths.filter((path) => names.some((name) => path.endsWith(`node_modules/${name}`)))
    if (copies.length === expected) return
    throw new Failure(`The project should have ${expected} of ${names.join(' or ')}, and has: [${copies}]`)
  }
  expectCopies(['@frond/core', 'frond'], 1)
  expectCopies(['@preact/signals-core'], 1)
  for (const [adapter, framework] of Object.entries(frameworks)) {
    expectCopies([framework], adapters.includes(adapter) ? 1 : 0)
  }
}

/**
 * Checks that the entries load in plain Node, that their declarations are whole, and that a store works.
 * @param {string} project One that holds the `node` fixture.
 * @param {string[]} specifiers
 * @returns {void}
 */
export function checkInNode(project, specifiers) {
  const entries = specifiers.map((specifier, index) => `export * as entry${index} from '${specifier}'\n`)
  writeFiles(project, { 'entries.ts': entries.join('') })
  const options = /** @type {const} */ ({ cwd: project, stdio: 'pipe' })
  tool('typescript', 'tsc', [], options)
  for (const file of ['entries.js', 'main.js']) node([file], options)
}

/**
 * Copies folders of scripts/fixtures into a project, later ones over earlier ones.
 * @param {string} project
 * @param {string[]} names
 * @returns {void}
 */
export function copyFixtures(project, ...names) {
  for (const name of names) cpSync(join(root, 'scripts/fixtures', name), project, { recursive: true })
}
