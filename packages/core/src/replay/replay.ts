// Replays writes later, when others may have written since: undo, redo, and a stage's commit and revert.

import type { Node } from '../node/node.js'
import { redoSplice, revertSplice, type Departures } from './replay-splice.js'
import { sortKeys } from '../change/sort-keys.js'
import { writeKey } from '../change/write-key.js'
import { sameSlot, slotAt, type Write } from '../change/writes.js'

/** Makes the writes again, whatever they now overwrite. Call it inside a change set. */
export function redo(writes: readonly Write[]): void {
  for (const write of writes) {
    if (write.type === 'key') writeKey(write.node, write.key, write.after, write)
    else redoSplice(write)
  }
  sortKeys()
}

/**
 * Undoes the writes, last first, and leaves alone what others have overwritten since. `prepare` runs before each.
 * Call it inside a change set.
 */
export function revert(writes: readonly Write[], prepare?: (index: number) => void): void {
  const overwritten = new Map<Node, Set<unknown>>()
  const departures: Departures = new Map()
  for (let index = writes.length - 1; index >= 0; index--) {
    prepare?.(index)
    const write = writes[index]
    const { node } = write
    if (write.type === 'splice') {
      revertSplice(write, departures)
    } else if (!overwritten.get(node)?.has(write.key) && sameSlot(slotAt(node, write.key), write.after)) {
      writeKey(node, write.key, write.before, write)
    } else {
      overwritten.set(node, (overwritten.get(node) ?? new Set()).add(write.key))
    }
  }
  sortKeys()
}
