import { readdirSync, readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

/**
 * @typedef {object} Package One of the published packages.
 * @property {string} name Its name without the scope, such as `core`.
 * @property {string} folder
 * @property {{ specifier: string, types: string }[]} entries What users import, and its declaration file.
 */

/** The repository's root folder. */
export const root = resolve(fileURLToPath(import.meta.url), '../../..')

/** Each adapter's framework. */
export const frameworks = { react: 'react', vue: 'vue', svelte: 'svelte', solid: 'solid-js' }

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

/** @returns {Package[]} */
export function publishedPackages() {
  return ['core', ...Object.keys(frameworks)].map((name) => {
    const folder = join(root, 'packages', name)
    const entries = Object.entries(readJson(join(folder, 'package.json')).exports)
      .filter(([subpath]) => subpath !== './package.json')
      .map(([subpath, { types }]) => ({
        specifier: `@frond/${name}${subpath.slice(1)}`,
        types: join(folder, types),
      }))
    return { name, folder, entries }
  })
}
