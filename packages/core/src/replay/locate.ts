// Finds a hunk's place in an array that others may have edited since. Objects are found by identity or id. Numbers
// and text have none, so they are found by the items around them, or by being the only one of their kind.

import { NEIGHBOURS } from '../change/writes.js'
import { unmovedItems } from '../compare/match-items.js'
import { isObject } from '../data/builtins.js'
import type { Items } from '../data/items.js'
import { identityOf } from './address.js'
import { isReplacement, type Hunk } from './hunks.js'

export interface Searchable {
  readonly items: Items
  /** How much longer the array is than the hunks expect. */
  readonly growth: number
  /** -1 for an item that is not there, and for a number or text that is there twice. */
  indexOf(item: unknown): number
}

export interface Location {
  /** For each item to remove, its index. */
  readonly found: (number | undefined)[]
  /** The same, but only for those that nobody has moved away. */
  readonly slots: (number | undefined)[]
  /** The room between the nearest neighbours that are left. */
  readonly gap: [start: number, end: number]
  /** The best place in the gap. */
  readonly index: number
  /** How far the hunk is from where it was. */
  readonly shift: number
}

const windowOf = ({ left, removed, right }: Hunk): unknown[] => [...left, ...removed, ...right]

const holds = (items: Items, index: number, item: unknown): boolean =>
  index >= 0 &&
  index < items.length &&
  (items[index] === item || Object.is(identityOf(items[index]), identityOf(item)))

/** Whether a hunk and its neighbours are where they were. */
export const isInPlace = (items: Items, hunk: Hunk): boolean =>
  windowOf(hunk).every((item, at) => holds(items, hunk.from - hunk.left.length + at, item))

/** `guess` is the shift of the hunk before. */
export function locate(list: Searchable, hunk: Hunk, guess: number): Location {
  const { items, growth, indexOf } = list
  const { left, removed, from } = hunk
  const window = windowOf(hunk)
  const start = from - left.length
  const shift = findShift(list, window.slice(0, 3 * NEIGHBOURS), start, guess)
  // In a tuple or on a board, an equal value elsewhere is another one.
  const isByPlace = growth === 0 && isReplacement(hunk, 0)
  const places = window.map((item, at) => {
    if (holds(items, start + shift + at, item)) return start + shift + at
    const index = isByPlace && !isObject(item) ? -1 : indexOf(item)
    return index < 0 ? undefined : index
  })
  const end = left.length + removed.length
  const slots: Location['slots'] = []
  let [low, high]: (number | undefined)[] = []
  for (const at of unmovedItems(places)) {
    if (at < left.length) low = places[at]! + 1
    else if (at < end) slots[at - left.length] = places[at]
    else high ??= places[at]
  }
  // The start of the array is a weak neighbour, since items get added there.
  const isByRight =
    high !== undefined && high === places[end] && (low === undefined || low !== places[left.length - 1]! + 1)
  const index = isByRight
    ? high!
    : (low ?? (from === 0 ? 0 : (high ?? Math.max(0, Math.min(from + shift, items.length)))))
  return { found: places.slice(left.length, end), slots, gap: [low ?? 0, high ?? items.length], index, shift }
}

/** The shift at which most of a window is found. */
function findShift(
  { items, growth, indexOf }: Searchable,
  window: Items,
  start: number,
  guess: number,
): number {
  const score = (shift: number): number =>
    window.filter((item, at) => holds(items, start + shift + at, item)).length
  let [best, bestScore] = [guess, score(guess)]
  if (bestScore === window.length) return best
  const shifts = window.flatMap((item, at) => (indexOf(item) < 0 ? [] : indexOf(item) - start - at))
  if (shifts.length === 0)
    for (let size = 0; size <= Math.abs(growth); size++) shifts.push(growth < 0 ? -size : size)
  for (const shift of shifts) if (score(shift) > bestScore) [best, bestScore] = [shift, score(shift)]
  return best
}
