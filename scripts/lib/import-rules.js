import { join } from 'node:path'
import { frameworks, readJson, root } from './workspace.js'

/** @typedef {import('eslint').Linter.Config} Config */

/** What any part of core may import. */
const base = ['arguments.ts', 'errors', 'types.ts']

/** Core's layers, top to bottom. Each imports only from itself, those after it, and the base. */
const layers = [
  'adapter',
  'sync',
  'live',
  'hydrate',
  'history',
  'track',
  'patches',
  'draft',
  'fork',
  'edit',
  'observe',
  'proxy',
  'debug',
  'change',
  'snapshot',
  'parents',
  'adopt',
  'signals',
  'node',
  'compare',
  'data',
]

/** The entries that are built on core's public API and its helpers for plain data, with what else each may import. */
const addOns = { persist: ['parents/link-fresh.ts'], devtools: ['persist', 'debug', 'change', 'node'] }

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
  coreMayImport('*/**', base),
  ...base.map((file, index) => coreMayImport(file.endsWith('.ts') ? file : `${file}/**`, base.slice(index))),
  ...layers.map((layer, index) => coreMayImport(`${layer}/**`, [...layers.slice(index), ...base])),
  coreMayImport('outbox/**', ['outbox', 'persist', ...layers, ...base]),
  coreMayImport('index.ts', [...layers, ...base]),
  ...Object.entries(addOns).map(([addOn, others]) =>
    coreMayImport(`${addOn}/**`, [
      addOn,
      ...others,
      'index.ts',
      'node/identity.ts',
      'compare',
      'data',
      ...base,
    ]),
  ),
  packageMayImport(
    core,
    Object.keys(readJson(join(root, 'packages/core/package.json')).dependencies),
    'Core imports only the dependencies in its package.json, and no framework.',
  ),
  packageMayImport(
    'packages/yjs/src',
    [
      '@frond/core',
      '@frond/core/persist',
      '@frond/core/sync',
      'yjs',
      ...Object.keys(readJson(join(root, 'packages/yjs/package.json')).dependencies),
    ],
    "The binding imports only Yjs, its own dependencies and core's public entries.",
  ),
  ...Object.entries(frameworks).map(([adapter, framework]) =>
    packageMayImport(
      `packages/${adapter}/src`,
      ['@frond/core', '@frond/core/adapter', `${framework}(/.+)?`],
      "An adapter imports only its own framework and core's public entries.",
    ),
  ),
]
