// `state.rows = state.rows.filter(…)` makes a new array, and is meant as an edit of one list.

import type { KeyWrite, Splice } from '../change/writes.js'
import { matchItems } from '../compare/match-items.js'
import { isObject, isPlainArray } from '../data/builtins.js'
import type { Items } from '../data/items.js'
import { nodeIn, type Node } from '../node/node.js'

/** The array in which each one's list went on. */
const successors = new WeakMap<object, Items>()

export const isList = (value: unknown): value is Items => isPlainArray(value) && !value.includes(undefined)

const isHeld = (items: object): unknown => nodeIn(items)?.links?.parents

/** Whether an array may be what has become of a list. One that has only other items is another list. */
export const continues = (items: Items, earlier: Items): boolean =>
  items.length === 0 || matchItems(earlier, items).some(() => true)

/** Call it before the new array is linked. One that is in the store already is another list. */
export function noteAssignment(write: KeyWrite): void {
  const { before, after } = write
  successors.delete(after as object)
  if (!isList(before) || !isList(after) || isHeld(after)) return
  if (continues(after, before)) successors.set(before, after)
  // As many numbers or texts as before are a pair or a board, in which only the place counts.
  if (before.length !== after.length || before.some(isObject)) write.items = [[...before], [...after]]
}

/** The array that has by now taken the place of a splice's. A splice outside the store stays with its array. */
export function presentList({ node, lost }: Splice): Node {
  let items = node.raw as Items
  while (lost && !isHeld(items) && successors.has(items)) items = successors.get(items)!
  return nodeIn(items)!
}
