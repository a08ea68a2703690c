import { join } from 'node:path'
import { readJson, root } from './workspace.js'

/** @typedef {import('eslint').Linter.Config} Config */

/** Core's layers, top to bottom. Each imports only from itself, those after it, and errors.ts. */
const layers = ['adapter', 'history', 'edit', 'patches', 'observe', 'proxy', 'change', 'snapshot', 'graph']

/** The entries that are built on core's public API, with the folders that each may also import. */
const addOns = { persist: [], devtools: ['persist'] }

/** Each adapter's framework. */
const frameworks = { react: 'react', vue: 'vue', svelte: 'svelte', solid: 'solid-js' }

const core = 'packages/core/src'

/**
 * @param {string} files
 * @param {string[]} allowed Paths within core's source folder.
 * @returns {Config}
 */
function coreMayImport(files, allowed) {
  const message = `Imports point down core's layers: from here, only to ${allowed.join(', ') || 'packages'}.`
  const zones = [{ target: core, from: core, except: allowed, message }]
  return {
    files: [`${core}/${files}`],
    rules: { 'import-x/no-restricted-paths': ['error', { basePath: root, zones }] },
  }
}

/**
 * @param {string} folder
 * @param {string[]} allowed Patterns for the names of packages.
 * @param {string} message
 * @returns {Config}
 */
function packageMayImport(folder, allowed, message) {
  const patterns = [{ regex: `^(?!\\.|(${allowed.join('|')})$)`, message }]
  return {
    files: [`${folder}/**`],
    rules: {
      'no-restricted-imports': ['error', { patterns }],
      'import-x/no-relative-packages': 'error',
      'import-x/no-cycle': ['error', { ignoreExternal: true }],
    },
  }
}

/**
 * The ESLint rules for who may import what.
 * @type {Config[]}
 */
export const importRules = [
  // A folder that is not listed above has no place in the order yet, so it can import nothing else.
  coreMayImport('*/**', ['errors.ts']),
  coreMayImport('errors.ts', []),
  ...layers.map((layer, index) => coreMayImport(`${layer}/**`, [...layers.slice(index), 'errors.ts'])),
  coreMayImport('index.ts', [...layers, 'errors.ts']),
  ...Object.entries(addOns).map(([addOn, others]) =>
    coreMayImport(`${addOn}/**`, [addOn, ...others, 'index.ts', 'errors.ts']),
  ),
  packageMayImport(
    core,
    Object.keys(readJson(join(root, 'packages/core/package.json')).dependencies),
    'Core imports only the dependencies in its package.json, and no framework.',
  ),
  ...Object.entries(frameworks).map(([adapter, framework]) =>
    packageMayImport(
      `packages/${adapter}/src`,
      ['@frond/core', '@frond/core/adapter', `${framework}(/.+)?`],
      "An adapter imports only its own framework and core's public entries.",
    ),
  ),
]
