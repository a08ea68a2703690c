import { sameList } from '../data/items.js'
import { entryAt, keysIn } from '../data/entries.js'
import { isPlain } from '../data/kinds.js'
import { isObject } from '../data/builtins.js'
import { snapshotNode } from '../node/node.js'

/** Whether two containers of one kind hold the same values under the same keys, in the same order. */
export function sameEntries(a: object, b: object): boolean {
  // Listing a long array's keys is slow, and its items nearly always settle the matter.
  if (Array.isArray(a) && !sameList(a, b as unknown[])) return false
  const keys = keysIn(a)
  return keys.every((key) => Object.is(entryAt(a, key), entryAt(b, key))) && sameList(keys, keysIn(b))
}

/**
 * Whether two values are the same, or are plain objects, arrays, Maps or Sets with the same entries.
 *
 * @example
 * shallowEqual([1, todo], [1, todo]) // true
 */
export function shallowEqual(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (!isObject(a) || !isObject(b) || Object.getPrototypeOf(a) !== Object.getPrototypeOf(b)) return false
  // A store has a new snapshot only after a change, which may be a touch that its entries do not show.
  if (snapshotNode(a) && snapshotNode(a) === snapshotNode(b)) return false
  if (Array.isArray(a)) return sameList([...a], b as unknown[])
  return isPlain(a) && sameEntries(a, b)
}
