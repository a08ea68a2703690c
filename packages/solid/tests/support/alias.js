import { join } from 'node:path'

/** Vite's `resolve` option that points `solid-version` at what differs between Solid 1.9 and 2. */
export const versionAlias = (major) => ({
  alias: { 'solid-version': join(import.meta.dirname, `solid-${major}.jsx`) },
})
