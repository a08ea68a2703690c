import { existsSync } from 'node:fs'
import { join } from 'node:path'
import { npm } from './run.js'
import { readJson } from './workspace.js'

/** @typedef {Record<string, { version?: string, optional?: boolean, extraneous?: boolean }>} LockedPackages */

/**
 * Whether a folder's node_modules holds what its lockfile asks for. npm records what it installed in a
 * lockfile of its own, which it writes last, so an interrupted install counts as missing.
 * @param {string} folder
 * @returns {boolean}
 */
export function isInstalled(folder) {
  const record = join(folder, 'node_modules/.package-lock.json')
  if (!existsSync(record)) return false
  /** @type {LockedPackages} */
  const installed = readJson(record).packages
  /** @type {LockedPackages} */
  const wanted = readJson(join(folder, 'package-lock.json')).packages
  return Object.entries(wanted).every(([path, { version, optional, extraneous }]) => {
    if (extraneous || !path.includes('node_modules/')) return true
    // npm leaves out the optional packages that are meant for other platforms.
    return path in installed ? installed[path].version === version : optional
  })
}

/**
 * Installs a folder's locked dependencies if they are missing or stale. The folder is the repository's
 * root, or a separate install: one with its own package.json and lockfile that is not a workspace.
 * @param {string} folder
 * @returns {void}
 */
export function ensureInstalled(folder) {
  if (isInstalled(folder)) return
  console.log(`Installing dependencies in ${folder}`)
  npm(['ci', '--include=dev', '--no-audit', '--no-fund', '--prefix', folder], { cwd: folder })
}
