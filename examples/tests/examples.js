import { join } from 'node:path'
import { root } from '../../scripts/lib/workspace.js'

/** One shop, in each of these frameworks. */
export const shops = ['next', 'nuxt', 'sveltekit', 'astro']

export const examples = [...shops, 'tracker']

/** The environment that an example is built and served in. */
export const env = {
  ...process.env,
  NEXT_TELEMETRY_DISABLED: '1',
  NUXT_TELEMETRY_DISABLED: '1',
  ASTRO_TELEMETRY_DISABLED: '1',
}

/**
 * @param {string} example
 * @returns {string}
 */
export function folderOf(example) {
  return join(root, 'examples', example)
}
