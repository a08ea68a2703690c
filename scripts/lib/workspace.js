import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

/** @typedef {{ specifier: string, types: string }} Entry What users import, and its declaration file. */

/**
 * @typedef {object} Package One of the published packages.
 * @property {string} name Its name without the scope, such as `core`.
 * @property {string} folder
 * @property {Entry[]} entries
 */

/** The repository's root folder. */
export const root = resolve(fileURLToPath(import.meta.url), '../../..')

/** Each adapter's framework. */
export const frameworks = {
  react: 'react',
  vue: 'vue',
  svelte: 'svelte',
  solid: 'solid-js',
  angular: '@angular/core',
}

/**
 * @param {string} file
 * @returns {ReturnType<typeof JSON.parse>}
 */
export function readJson(file) {
  return JSON.parse(readFileSync(file, 'utf8'))
}

/**
 * The paths of all files under a folder.
 * @param {string} folder
 * @returns {string[]}
 */
export function filesIn(folder) {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((item) => item.isFile())
    .map((item) => join(item.parentPath, item.name))
}

/**
 * @param {string} folder A package's.
 * @returns {Entry[]}
 */
export function entriesOf(folder) {
  const { name, exports } = readJson(join(folder, 'package.json'))
  return Object.entries(exports)
    .filter(([subpath]) => subpath !== './package.json')
    .map(([subpath, targets]) => ({
      specifier: name + subpath.slice(1),
      types: join(folder, targets.default.replace(/\.js$/, '.d.ts')),
    }))
}

/** @returns {Package[]} */
export function publishedPackages() {
  return readdirSync(join(root, 'packages'))
    .map((name) => ({ name, folder: join(root, 'packages', name) }))
    .filter(({ folder }) => existsSync(join(folder, 'package.json')))
    .map(({ name, folder }) => ({ name, folder, entries: entriesOf(folder) }))
}

/** @returns {string[]} Every entry that apps import, such as `@frond/core/persist`. The test suite is not one. */
export function allSpecifiers() {
  return publishedPackages()
    .flatMap(({ entries }) => entries.map(({ specifier }) => specifier))
    .filter((specifier) => specifier !== '@frond/core/conformance')
}
