// Replays writes later, when others may have written since: undo, redo, and a stage's commit and revert.

import { current } from '../change/change-set.js'
import { sameList, type Items } from '../data/items.js'
import { hooks } from '../node/hooks.js'
import type { Node } from '../node/node.js'
import { carryEditsOver, editsLists } from './assigned-lists.js'
import { redoSplice, revertSplice, type Departures } from './replay-splice.js'
import { sortKeys } from '../change/sort-keys.js'
import { writeKey } from '../change/write-key.js'
import { sameSlot, slotAt, type KeyWrite, type Splice, type Write } from '../change/writes.js'

/** Makes the writes again, whatever they now overwrite. Call it inside a change set. */
export function redo(writes: readonly Write[]): void {
  const merges = editsLists(writes, ({ items }) => items![0])
  for (const write of writes) {
    if (write.type === 'key') redoKey(write, merges)
    else redoSplice(write)
  }
  sortKeys()
}

/**
 * Undoes the writes, last first, and leaves alone what others have overwritten since. `prepare` runs before each.
 * Call it inside a change set.
 */
export function revert(writes: readonly Write[], prepare?: (index: number) => void): void {
  current.revertedIn = current.cause
  const overwritten = new Map<Node, Set<unknown>>()
  const departures: Departures = new Map()
  const merges = editsLists(writes, ({ node, key }) => slotAt(node, key))
  for (let index = writes.length - 1; index >= 0; index--) {
    prepare?.(index)
    const write = writes[index]
    const { node } = write
    if (write.type === 'splice') {
      const takesIn = (other?: Write): unknown =>
        (other as Splice | undefined)?.added?.includes(write.removed[0])
      revertSplice(write, departures, [writes[index - 1], writes[index + 1]].some(takesIn))
    } else if (overwritten.get(node)?.has(write.key) || !revertKey(write, merges)) {
      overwritten.set(node, (overwritten.get(node) ?? new Set()).add(write.key))
    }
  }
  sortKeys()
}

function redoKey(write: KeyWrite, merges: boolean): void {
  const { node, key, before, after, items } = write
  const slot = slotAt(node, key)
  const merged =
    items && (merges || slot === before)
      ? carryEditsOver(after, items[0], items[1], slot)
      : hooks.mergeWrite?.(node, key, slot, before, after)
  writeKey(node, key, merged ?? after, write)
}

/** Returns false if it leaves the key alone, since someone else has overwritten it. */
function revertKey(write: KeyWrite, merges: boolean): boolean {
  const { node, key, before, after, items } = write
  const slot = slotAt(node, key)
  const merged =
    items && (slot === after ? !sameList(slot as Items, items[1]) : merges)
      ? carryEditsOver(before, items[1], before as Items, slot)
      : hooks.mergeWrite?.(node, key, slot, after, before)
  if (merged === undefined && !sameSlot(slot, after)) return false
  writeKey(node, key, merged ?? before, write)
  return true
}
