import { cpSync } from 'node:fs'
import { join } from 'node:path'
import { ensureInstalled } from './install.js'
import { buildPackages, Failure, node, npm, tool } from './run.js'
import { inScratchFolder, writeFiles } from './scratch.js'
import { frameworks, publishedPackages, readJson, root } from './workspace.js'

// A project is what a user has: a folder outside the repository, with Frond installed in it.

/** The ways in which TypeScript finds a package's types, besides the `node` fixture's own `node16`. */
const otherResolutions = [
  ['--module', 'preserve', '--moduleResolution', 'bundler'],
  ['--module', 'commonjs', '--moduleResolution', 'node10', '--ignoreDeprecations', '6.0'],
].map((settings) => [...settings, '--skipLibCheck'])

/**
 * @param {string} project
 * @param {string[]} args As `npm install` takes them.
 * @returns {void}
 */
function install(project, args) {
  const flags = ['--prefix', project, '--prefer-offline', '--no-audit', '--no-fund']
  npm(['install', ...flags, ...args], { cwd: project, stdio: 'pipe' })
}

/**
 * Packs folders as `npm publish` would.
 * @param {string} destination
 * @param {string[]} folders
 * @returns {string[]} The tarballs' paths.
 */
export function pack(destination, ...folders) {
  const output = npm(['pack', ...folders, '--json', '--ignore-scripts'], { cwd: destination, stdio: 'pipe' })
  return Object.values(JSON.parse(output)).map(({ filename }) => join(destination, filename))
}

/**
 * Packs every published package. They are built only if their sources have changed.
 * @param {string} destination
 * @returns {Record<string, string>} The tarballs' paths, by names such as `core`.
 */
export function packAll(destination) {
  buildPackages()
  const packages = publishedPackages()
  const tarballs = pack(destination, ...packages.map(({ folder }) => folder))
  return Object.fromEntries(packages.map(({ name }, index) => [name, tarballs[index]]))
}

/**
 * Puts the packed packages in a separate install, beside its locked dependencies.
 * @param {string} folder
 * @param {string[]} names Such as `core`.
 * @returns {Promise<void>}
 */
export function installPacked(folder, names) {
  ensureInstalled(folder)
  return inScratchFolder((scratch) => {
    const tarballs = packAll(scratch)
    install(folder, ['--no-save', '--include=dev', ...names.map((name) => tarballs[name])])
  })
}

/**
 * Checks a tarball's manifest with publint, and its types with arethetypeswrong.
 * @param {string} tarball
 * @returns {void}
 */
export function lintTarball(tarball) {
  tool('publint', 'publint', ['run', tarball, '--strict'], { stdio: 'pipe' })
  tool('@arethetypeswrong/cli', 'attw', [tarball], { stdio: 'pipe' })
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
  install(project, dependencies)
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
 * Checks that the entries load in plain Node, by `import` and by `require`, that their declarations are found
 * and whole, and that a store works.
 * @param {string} project One that holds the `node` fixture.
 * @param {string[]} specifiers
 * @returns {void}
 */
export function checkInNode(project, specifiers) {
  const entries = specifiers.map((specifier, index) => `export * as entry${index} from '${specifier}'\n`)
  writeFiles(project, { 'entries.ts': entries.join(''), 'entries.cts': entries.join('') })
  const options = /** @type {const} */ ({ cwd: project, stdio: 'pipe' })
  for (const settings of otherResolutions) tool('typescript', 'tsc', ['--noEmit', ...settings], options)
  tool('typescript', 'tsc', [], options)
  for (const file of ['entries.js', 'entries.cjs', 'main.js']) node([file], options)
}

/**
 * Checks that somebody else's adapter can run the conformance suite.
 * @param {string} project One that holds the `adapter` fixture.
 * @param {string} tarball
 * @returns {void}
 */
export function checkConformance(project, tarball) {
  createProject(project, [tarball, ...['vite', 'vitest', 'jsdom'].map(pinned)])
  node(['node_modules/vitest/vitest.mjs', 'run'], { cwd: project, stdio: 'pipe' })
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

/**
 * Every peer of every package, and React's types, at the versions that we test with.
 * @returns {string[]}
 */
export function allPeers() {
  return [...Object.keys(readJson(join(root, 'package.json')).peerDependencies), '@types/react'].map(pinned)
}
