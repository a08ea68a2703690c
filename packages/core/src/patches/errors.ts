// Patches are data that arrive at run time, so these errors keep their text in production.

import { describePath } from '../errors/describe.js'

export const notJson = (path: readonly unknown[], cause: unknown): Error =>
  new TypeError(
    `Frond: toJsonPatch() cannot write the value at ${describePath(path)} as JSON, which has no BigInt and no ` +
      'cycles. Filter the change out, or use serialize() from the persist entry on the patches.',
    { cause },
  )

export const badPatch = (index: number, path: string, cause: string): Error =>
  new Error(`Frond: applyPatches() refused patch ${index} at ${path}: ${cause}. Nothing was changed.`)
