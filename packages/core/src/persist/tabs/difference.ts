// An edit is what one save changed: the data before and after, without what both have.

import { idOf } from '../../compare/match-items.js'
import type { Same } from '../../compare/shallow-equal.js'
import type { Capture } from '../format/capture.js'
import {
  append,
  containersIn,
  contentsOf,
  emptyLike,
  isContainer,
  isList,
  isSameTree,
  isSameClass,
  keyedEntries,
} from '../format/data.js'
import { isSameLeaf } from '../format/leaves.js'
import { isReordered } from './merge.js'
import type { Renames } from './renames.js'
import type { Part } from '../format/part.js'

/** The last is for an edit that was made before the first load. */
export type Difference = [before: object, after: object, isEarly?: boolean]

/** Drops the items that two arrays begin and end with, but for one on each side. */
function trim(before: unknown[], after: unknown[], isKnownSame: Same): object[] {
  const shorter = Math.min(before.length, after.length)
  let [head, tail] = [0, 0]
  while (head < shorter && isKnownSame(before[head], after[head])) head++
  while (
    head + tail < shorter &&
    isKnownSame(before[before.length - 1 - tail], after[after.length - 1 - tail])
  )
    tail++
  const middle = (list: unknown[]): object =>
    list.slice(Math.max(head - 1, 0), list.length - Math.max(tail - 1, 0))
  return [middle(before), middle(after)]
}

/** Stands for a value that was replaced, which may be a secret that the user has just deleted. */
const otherThan = (value: unknown): unknown => (value === null ? 0 : null)

const isEmpty = (side: object): boolean => contentsOf(side).length === 0

/** The objects that a capture's data holdValues at several places. */
export const sharedIn = ({ shared }: Capture): Set<unknown> => new Set(shared.map((part) => part.copy))

/**
 * The least that `merge` needs to make the same changes in other data. Values that were replaced are not in it. An
 * object that has lost a place is in it at the others, or replacing it at one would change it at all.
 */
export function difference(
  base: object,
  current: Capture,
  renames: Renames,
  wasShared: ReadonlySet<unknown> = containersIn(base).shared,
): Difference {
  const shared = sharedIn(current)
  /** The way to each shared object that the result has, by which `merge` can tell which object it is. */
  const needed = new Set<unknown>()
  const isKnownSame: Same = (was, value) => Object.is(was, value) && !needed.has(value)
  // Equal objects may differ in their aliases, but a capture keeps a copy only while those stay too.
  const isSame = shared.size + wasShared.size > 0 ? isKnownSame : isSameTree

  /** What stands for an entry's two values, unless they are the same. A list's items stay whole. */
  function compare(was: unknown, value: unknown, isItem: boolean): unknown[] | undefined {
    if (isKnownSame(was, value)) return undefined
    if (!isContainer(was) || !isContainer(value))
      return isSameLeaf(was, value) ? undefined : [otherThan(value), value]
    const reduced = isItem ? undefined : reduce(was, value)
    if (reduced) return reduced.every(isEmpty) ? undefined : reduced
    return isSame(was, value) ? undefined : [was, value]
  }

  /** Two containers without the entries that are the same, or `undefined` if they must stay whole. */
  function reduce(before: object, after: object): [object, object] | undefined {
    if (
      shared.has(after) ||
      wasShared.has(before) ||
      !isSameClass(before, after) ||
      idOf(before) !== idOf(after)
    )
      return undefined
    const [was, now] = (
      Array.isArray(after) ? trim(before as unknown[], after, isKnownSame) : [before, after]
    ).map((side) => keyedEntries(side))
    if (!was || !now) return undefined
    const [old, next] = [emptyLike(before), emptyLike(after)]
    /** HoldValues an entry's place, and no more. */
    const stub = (key: unknown, value: unknown): unknown =>
      !isList(after) ? null : isContainer(value) ? { id: key } : value
    const hasMoves = isReordered(was, now)
    const oldValues = new Map<unknown, unknown>()
    let followsNew = false
    now.forEach((value, key) => {
      const isNew = !was.has(key)
      let sides = isNew ? [undefined, value] : compare(was.get(key), value, isList(after))
      // A merge places a moved or new entry by its successor.
      if (hasMoves || followsNew) sides ??= [stub(key, value), stub(key, value)]
      followsNew = isNew
      if (!sides) return
      oldValues.set(key, sides[0])
      append(next, key, sides[1])
    })
    was.forEach((value, key) => {
      if (oldValues.has(key)) append(old, key, oldValues.get(key))
      // A renamed item stays whole, or all of its fields would count as edited.
      else if (!now.has(key))
        append(old, key, renames.newKeysOf(key, was).length > 0 ? value : stub(key, value))
    })
    return [old, next]
  }

  // The way to one shared object may pass others, so this goes on until no more are needed.
  for (;;) {
    const count = needed.size
    const result = reduce(base, current.data)
    if (!result) return [base, current.data]
    const { all } = containersIn(result[1])
    for (const part of current.shared.filter(({ copy }) => all.has(copy!)))
      for (let step: Part | undefined = part; step; step = step.holder) needed.add(step.copy)
    if (needed.size === count) return result
  }
}
