// An edit is what one save changed: the data before and after, without what both have.

import { idOf } from '../compare/match-items.js'
import { sameItems } from '../compare/shallow-equal.js'
import { sameList } from '../data/items.js'
import {
  append,
  containersIn,
  contentsOf,
  emptyLike,
  isContainer,
  isList,
  isSameClass,
  keyedEntries,
} from './data.js'
import { isSameLeaf } from './leaves.js'
import { isReordered } from './merge.js'

/** The last is for an edit that was made before the first load. */
export type Difference = [before: object, after: object, isEarly?: boolean]

const isEmpty = (side: object): boolean => contentsOf(side).length === 0

/**
 * What `merge` needs to make the same changes in other data. Values that were replaced are not in it. An object with
 * several places is in it at all of them, changed or not, so that `merge` can tell which object it is.
 */
export function difference(base: object, current: object): Difference {
  const sides = [base, current].map(containersIn)
  const shared = new Set(sides.flatMap((side) => [...side.shared]))
  /** The shared objects, and all that leads to them. */
  const needed = new Set(shared)
  for (const container of needed)
    for (const { holders } of sides) holders.get(container)?.forEach((holder) => needed.add(holder))

  const isSameTree = (was: unknown, value: unknown): boolean =>
    isContainer(was) && isContainer(value)
      ? !needed.has(was) &&
        !needed.has(value) &&
        isSameClass(was, value) &&
        sameList(Object.keys(was), Object.keys(value)) &&
        sameItems(contentsOf(was), contentsOf(value), isSameTree)
      : isSameLeaf(was, value)

  /** What stands for an entry's two values, unless they are the same. A list's items stay whole. */
  function compare(was: unknown, value: unknown, isItem: boolean): unknown[] | undefined {
    if (!isContainer(was) || !isContainer(value))
      return isSameLeaf(was, value) ? undefined : [value === null ? 0 : null, value]
    const reduced = isItem ? undefined : reduce(was, value)
    const isSame = reduced?.every(isEmpty) ?? isSameTree(was, value)
    return isSame ? undefined : (reduced ?? [was, value])
  }

  function reduce(before: object, after: object): [object, object] | undefined {
    if (
      shared.has(before) ||
      shared.has(after) ||
      !isSameClass(before, after) ||
      idOf(before) !== idOf(after)
    )
      return undefined
    const [was, now] = [keyedEntries(before), keyedEntries(after)]
    if (!was || !now) return undefined
    const [old, next] = [emptyLike(before), emptyLike(after)]
    /** Holds an entry's place, and no more. */
    const stub = (key: unknown, value: unknown): unknown =>
      !isList(after) ? null : isContainer(value) ? { id: key } : value
    const hasMoves = isReordered(was, now)
    const olds = new Map<unknown, unknown>()
    let followsNew = false
    now.forEach((value, key) => {
      const isNew = !was.has(key)
      let sides = isNew ? [undefined, value] : compare(was.get(key), value, isList(after))
      if (hasMoves || followsNew) sides ??= [stub(key, value), stub(key, value)]
      followsNew = isNew
      if (!sides) return
      olds.set(key, sides[0])
      append(next, key, sides[1])
    })
    was.forEach((value, key) => {
      if (olds.has(key) || !now.has(key)) append(old, key, olds.has(key) ? olds.get(key) : stub(key, value))
    })
    return [old, next]
  }

  return reduce(base, current) ?? [base, current]
}
