// Replays writes later, when others may have written since: undo, redo, and a stage's commit and revert.

import { hooks } from '../node/hooks.js'
import type { Node } from '../node/node.js'
import { redoSplice, revertSplice, type Departures } from './replay-splice.js'
import { sortKeys } from '../change/sort-keys.js'
import { writeKey } from '../change/write-key.js'
import { sameSlot, slotAt, type KeyWrite, type Slot, type Write } from '../change/writes.js'

/** Makes the writes again, whatever they now overwrite. Call it inside a change set. */
export function redo(writes: readonly Write[]): void {
  for (const write of writes) {
    if (write.type === 'key') replayKey(write, write.before, write.after, true)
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
    } else if (overwritten.get(node)?.has(write.key) || !replayKey(write, write.after, write.before)) {
      overwritten.set(node, (overwritten.get(node) ?? new Set()).add(write.key))
    }
  }
  sortKeys()
}

/** Takes a key from one slot to another. Returns false if it leaves the key alone, since it holds something else. */
function replayKey(write: KeyWrite, from: Slot, to: Slot, overwrites?: boolean): boolean {
  const { node, key } = write
  const slot = slotAt(node, key)
  const merged = hooks.mergeWrite?.(node, key, slot, from, to)
  const isFree = overwrites || merged !== undefined || sameSlot(slot, from)
  if (isFree) writeKey(node, key, merged ?? to, write)
  return isFree
}
