import { cellsOf } from '../signals/cells.js'
import { forEachEntry } from '../data/entries.js'
import { requireNode } from '../node/identity.js'
import { link } from '../change/linked-writes.js'
import { nodeIn } from '../node/node.js'

/** What `inspect` returns. */
export interface Inspection {
  /** Grows with each change in the subtree. */
  readonly version: number
  /** The subscribers, guards and histories on the store and below it. */
  readonly listeners: number
  /** The signals in the subtree that an effect or a framework depends on. */
  readonly signals: number
}

/**
 * Counts what observes a store, for tests and debugging. It walks the whole subtree.
 *
 * @example
 * expect(inspect(state).listeners).toBe(0)
 */
export function inspect(store: object): Inspection {
  const root = requireNode('inspect', store)
  const { version } = link(root)
  let listeners = 0
  let signals = 0
  const reached = new Set([root])
  for (const node of reached) {
    listeners += node.links?.observers?.size ?? 0
    for (const cell of cellsOf(node)) {
      if (cell.isWatched || cell.bindings) signals++
    }
    forEachEntry(
      node.raw,
      (value) => {
        const child = nodeIn(value)
        if (child) reached.add(child)
      },
      true,
    )
  }
  return { version, listeners, signals }
}
