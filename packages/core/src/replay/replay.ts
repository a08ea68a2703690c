// Replays writes later, when others may have written since: undo, redo, and a stage's commit and revert.

import { sameList } from '../data/items.js'
import { hooks } from '../node/hooks.js'
import type { Node } from '../node/node.js'
import { continues, isList } from './assigned-lists.js'
import { mergeItems } from '../compare/merge-items.js'
import { redoSplice, revertSplice } from './replay-splice.js'
import { sortKeys } from '../change/sort-keys.js'
import { writeKey } from '../change/write-key.js'
import { sameSlot, slotAt, type KeyWrite, type Write } from '../change/writes.js'

/** Makes the writes again, whatever they now overwrite. Call it inside a change set. */
export function redo(writes: readonly Write[]): void {
  for (const write of writes) {
    if (write.type === 'key') replayKey(write, true)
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
  const departures = new Map<Node, Node>()
  const copies = new Map<unknown, unknown>()
  for (let index = writes.length - 1; index >= 0; index--) {
    prepare?.(index)
    const write = writes[index]
    const { node } = write
    if (write.type === 'splice') {
      revertSplice(write, departures, copies)
    } else if (overwritten.get(node)?.has(write.key) || !replayKey(inverse(write))) {
      overwritten.set(node, (overwritten.get(node) ?? new Set()).add(write.key))
    }
  }
  sortKeys()
}

/** The write that takes one back. */
function inverse(write: KeyWrite): KeyWrite {
  const { before, after, items } = write
  return { ...write, before: after, after: before, items: items && [items[1], items[0]] }
}

/** Returns false if it leaves the key alone, since someone else has overwritten it. */
function replayKey(write: KeyWrite, overwrites?: boolean): boolean {
  const { node, key, before, after, items } = write
  const slot = slotAt(node, key)
  const isEditedList =
    items && isList(slot) && (slot === before ? !sameList(slot, items[0]) : continues(slot, items[0]))
  const merged = isEditedList
    ? mergeItems(items[0], items[1], slot)
    : hooks.mergeWrite?.(node, key, slot, before, after)
  const isFree = overwrites || merged !== undefined || sameSlot(slot, before)
  if (isFree) writeKey(node, key, merged ?? after, write)
  return isFree
}
