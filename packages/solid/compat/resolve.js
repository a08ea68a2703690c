import { versionAlias } from '../tests/support/alias.js'

/** Vite's `resolve` option that takes Solid from this folder, whoever imports it. */
export const resolve = { ...versionAlias(2), dedupe: ['solid-js', '@solidjs/web', '@solidjs/signals'] }
