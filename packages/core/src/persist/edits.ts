// An edit is what one save changed: the data before and after, without what both have.

import { idOf } from '../compare/match-items.js'
import { isSet } from '../data/builtins.js'
import type { Capture } from './capture.js'
import { append, emptyLike, isContainer, isList, isSameData, isSameClass, keyedEntries } from './data.js'
import { isReordered } from './merge.js'

/** The last is for an edit that was made before the first load. */
export type Difference = [before: object, after: object, isEarly?: boolean]

/** Drops the items that two arrays begin and end with, but for one on each side. */
function trim(before: unknown[], after: unknown[]): object[] {
  const shorter = Math.min(before.length, after.length)
  let [head, tail] = [0, 0]
  while (head < shorter && before[head] === after[head]) head++
  while (head + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++
  const middle = (list: unknown[]): object =>
    list.slice(Math.max(head - 1, 0), list.length - Math.max(tail - 1, 0))
  return [middle(before), middle(after)]
}

/** The least that `merge` needs to make the same changes in other data. Values that were replaced are not in it. */
export function difference(base: object, { data, parts }: Capture): Difference {
  const shared = new Set(parts.filter((part) => part.slot >= 0).map((part) => part.copy))
  // Equal objects may differ in their aliases, but a capture keeps a copy only while those stay too.
  const isSame = shared.size > 0 ? Object.is : isSameData

  function reduce(before: object, after: object): Difference {
    if (shared.has(after) || !isSameClass(before, after) || idOf(before) !== idOf(after))
      return [before, after]
    const [was, now] = (Array.isArray(after) ? trim(before as unknown[], after) : [before, after]).map(
      (side) => keyedEntries(side),
    )
    if (!was || !now) return [before, after]
    const reduced: Difference = [emptyLike(before), emptyLike(after)]
    /** Holds an entry's place, and no more. */
    const stub = (key: unknown, value: unknown): unknown =>
      isSet(after) && !isContainer(value) ? value : isList(after) ? { id: key } : null
    const keepsOrder = isReordered(was, now)
    const olds = new Map<unknown, unknown>()
    let followsNew = false
    now.forEach((value, key) => {
      let sides = [was.get(key), value]
      if (!was.has(key)) append(reduced[1], key, value)
      else {
        const isChanged = !isSame(sides[0], value)
        if (!isChanged) sides = [stub(key, value), stub(key, value)]
        else if (!sides.every(isContainer)) sides[0] = value === null ? 0 : null
        else if (!isList(after)) sides = reduce(sides[0], value as object)
        if (isChanged || keepsOrder || followsNew)
          append(reduced[1], key, olds.set(key, sides[0]) && sides[1])
      }
      followsNew = !was.has(key)
    })
    was.forEach((value, key) => {
      if (olds.has(key) || !now.has(key))
        append(reduced[0], key, olds.has(key) ? olds.get(key) : stub(key, value))
    })
    return reduced
  }

  return reduce(base, data)
}
