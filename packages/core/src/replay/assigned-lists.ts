// `state.rows = state.rows.filter(…)` makes a new array, and is meant as an edit of one list.

import type { KeyWrite, Write } from '../change/writes.js'
import { matchItems } from '../compare/match-items.js'
import { mergeItems } from '../compare/merge-items.js'
import { isObject, isPlainArray } from '../data/builtins.js'
import { copyItems, hasHoles, type Items } from '../data/items.js'
import { setItems } from '../edit/set-items.js'
import { nodeIn } from '../node/node.js'

const isList = (value: unknown): value is Items => isPlainArray(value) && !hasHoles(value)

const isHeld = (items: unknown): unknown => nodeIn(items)?.links?.parents

export const shareItems = (a: unknown, b: Items): boolean => isList(a) && matchItems(a, b).some(() => true)

/**
 * Whether one of the assigned lists shares items with its `counterpart`. Then all of them are merged, since a row that
 * has moved between a merged list and one that is taken whole could end up in neither.
 */
export const editsLists = (writes: readonly Write[], counterpart: (write: KeyWrite) => unknown): boolean =>
  writes.some((write) => write.items && shareItems(counterpart(write), write.items[1]))

/** Call it before the new array is linked. One that is in the store already is another list. */
export function noteAssignment(write: KeyWrite): void {
  const { before, after } = write
  if (!isList(before) || !isList(after) || isHeld(after)) return
  // As many numbers or texts as before are a pair or a board, in which only the place counts.
  if (before.length !== after.length || Array.prototype.every.call(before, isObject))
    write.items = [[...copyItems(before)], [...copyItems(after)]]
}

/**
 * The array to assign for the items `ours`, with what others have done since `base` to the list that is `present`.
 * That is `incoming`, so that its earlier splices can still be undone, unless the store holds it elsewhere too.
 */
export function carryEditsOver(incoming: unknown, base: Items, ours: Items, present: unknown): unknown {
  if (!isList(present)) return undefined
  const merged = mergeItems(base, ours, present)
  if (isHeld(incoming)) return merged
  setItems(nodeIn(incoming)!, merged)
  return incoming
}
