import { isObject } from '../data/builtins.js'
import { entryAt, keysIn } from '../data/entries.js'
import { copyItems, forEachItem, hasHoles, type Items } from '../data/items.js'
import { isPlain } from '../data/kinds.js'
import { snapshotStamp } from '../data/stamps.js'

export type Same = (a: unknown, b: unknown) => boolean

/** Whether two arrays have the same items, and their holes in the same places. */
export function sameItems(a: Items, b: Items, same: Same = Object.is): boolean {
  if (a.length !== b.length) return false
  if (!hasHoles(a) && !hasHoles(b))
    return Array.prototype.every.call(a, (item, index) => same(item, b[index]))
  let areSame = true
  forEachItem(a, (item, index) => (areSame &&= index in b && same(item, b[index])))
  forEachItem(b, (_, index) => (areSame &&= index in a))
  return areSame
}

/** Whether two containers of one kind hold the same values under the same keys, in the same order. */
export function sameEntries(a: object, b: object, same: Same = Object.is): boolean {
  // Listing a long array's keys is slow, and its items nearly always settle the matter.
  if (Array.isArray(a) && !sameItems(a, b as Items, same)) return false
  const [keys, others] = [keysIn(a), keysIn(b)]
  return (
    keys.length === others.length &&
    keys.every((key, at) => same(key, others[at]) && same(entryAt(a, key), entryAt(b, others[at])))
  )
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
  if (snapshotStamp.get(a) && snapshotStamp.get(a) === snapshotStamp.get(b)) return false
  if (Array.isArray(a)) return sameItems([...copyItems(a)], [...copyItems(b as Items)])
  return isPlain(a) && sameEntries(a, b)
}
