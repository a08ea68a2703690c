import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { fileURLToPath } from 'node:url'

/** The repository's root folder. */
export const root = resolve(fileURLToPath(import.meta.url), '../../..')

/**
 * @param {string} file
 * @returns {ReturnType<typeof JSON.parse>}
 */
export function readJson(file) {
  return JSON.parse(readFileSync(file, 'utf8'))
}
