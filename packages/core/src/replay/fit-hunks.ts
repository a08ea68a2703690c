// Works out what a list operation comes to in an array that others may have edited since.

import { CONTEXT } from '../change/writes.js'
import { idOf, unmovedItems, type Edit } from '../compare/match-items.js'
import { isObject } from '../data/builtins.js'
import { ABSENT } from '../data/entries.js'
import { replaceItems, type Items } from '../data/items.js'
import { isLinked, nodeIn } from '../node/node.js'
import { identityOf } from './address.js'
import type { Hunk, ListOperation } from './operation.js'

export interface Target {
  readonly items: Items
  /** -1 for an item that is not there, and for a number or text that is there twice. */
  indexOf(identity: unknown): number
  /** Whether nobody else has written to it since the operation was recorded. */
  readonly isUntouched: boolean
  /** Whether to write over what others have written, as a commit does. */
  readonly overwrites: boolean
  /** For items that earlier reverts have put back, the items that had come after them. */
  readonly followers: ReadonlyMap<unknown, Items> | undefined
}

/** Where a hunk's items and neighbours are now. */
interface Location {
  /** For each item to remove, its index. */
  readonly found: (number | undefined)[]
  /** The same, but only for those that nobody has moved away. */
  readonly slots: (number | undefined)[]
  /** The room between the nearest neighbours that are left. */
  readonly gap: [start: number, end: number]
  readonly shift: number
}

const windowOf = ({ left, removed, right }: Hunk): unknown[] => [...left, ...removed, ...right]

const holds = (items: Items, index: number, item: unknown): boolean =>
  index >= 0 && index < items.length && Object.is(identityOf(items[index]), identityOf(item))

/** Whether an item has taken another's place, as a new value of one thing. Rows with ids are two things. */
export const isReplacement = ({ removed, added }: Hunk, at: number): boolean =>
  removed.length === added.length && idOf(removed[at]) === undefined && idOf(added[at]) === undefined

/** How far a window has shifted. `guess` is how far the one before it had, and `growth` how far the end has. */
function findShift(
  { items, indexOf }: Target,
  window: Items,
  start: number,
  guess: number,
  growth: number,
): number {
  const sample = window.slice(0, 3 * CONTEXT)
  const score = (shift: number): number =>
    sample.filter((item, at) => holds(items, start + shift + at, item)).length
  let [best, bestScore] = [guess, score(guess)]
  if (bestScore === sample.length) return best
  const shifts = sample.flatMap((item, at) => {
    const index = indexOf(identityOf(item))
    return index < 0 ? [] : index - start - at
  })
  if (shifts.length === 0)
    for (let shift = 0; shift <= Math.abs(growth); shift++) shifts.push(growth < 0 ? -shift : shift)
  for (const shift of shifts) if (score(shift) > bestScore) [best, bestScore] = [shift, score(shift)]
  return best
}

function locate(target: Target, hunk: Hunk, guess: number, growth: number): Location {
  const { items, indexOf } = target
  const { left, removed, from } = hunk
  const window = windowOf(hunk)
  const start = from - left.length
  const shift = findShift(target, window, start, guess, growth)
  const places = window.map((item, at) => {
    if (holds(items, start + shift + at, item)) return start + shift + at
    // In a tuple or on a board, an equal value elsewhere is another one.
    const index = growth === 0 && !isObject(item) && isReplacement(hunk, 0) ? -1 : indexOf(identityOf(item))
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
  low ??= high ?? Math.max(0, Math.min(from + shift, items.length))
  return { found: places.slice(left.length, end), slots, gap: [low, high ?? items.length], shift }
}

/** Whether an item is in the array already: put back by someone else, or fetched again. */
function isBack(
  target: Target,
  { time, repeated }: ListOperation,
  item: unknown,
  gap: Location['gap'],
): boolean {
  const { items, indexOf, isUntouched, overwrites } = target
  if (isUntouched || repeated.has(item) || (overwrites && idOf(item) === undefined)) return false
  if (!isObject(item)) return items.slice(...gap).includes(item)
  const twin = items[indexOf(identityOf(item))]
  const node = nodeIn(twin)
  // One that is older than the operation had the same id all along.
  return twin === item || (node !== undefined && (!isLinked(node) || node.links!.version > time))
}

export function fitHunks(target: Target, operation: ListOperation): readonly Edit[] {
  const { items, isUntouched, overwrites, followers } = target
  const { hunks } = operation
  const growth = items.length - operation.lengths[0]
  const fits = (hunk: Hunk): boolean =>
    !hunk.added.includes(ABSENT) &&
    windowOf(hunk).every((item, at) => holds(items, hunk.from - hunk.left.length + at, item))
  if (isUntouched && growth === 0 && hunks.every(fits)) return hunks

  const arriving = new Set(hunks.flatMap(({ added }) => added.map(identityOf)))
  const moved = new Set<unknown>()
  /** Of the items to move, how many could not be taken out, and so must not be put in. */
  const stuck = new Map<unknown, number>()
  const going = new Set<number>()
  /** What was found for each object. A copy that has replaced it is moved in its stead. */
  const lifted = new Map<unknown, unknown>()
  let shift = 0
  const located = hunks.map((hunk) => {
    const location = locate(target, hunk, shift, growth)
    const { found, slots } = location
    shift = location.shift
    const added = hunk.added.slice()
    found.forEach((index, at) => {
      const item = hunk.removed[at]
      const identity = identityOf(item)
      const isValue = item !== ABSENT && isReplacement(hunk, at)
      const isOverwritten =
        index === undefined && isValue && !isObject(item) && hunk.from + shift + at < items.length
      if (isOverwritten && overwrites) index = slots[at] = hunk.from + shift + at
      const isMoved = arriving.has(identity)
      const goes = index !== undefined && !going.has(index) && (!isMoved || slots[at] !== undefined)
      if (goes) going.add(index!)
      if (goes && isObject(item)) lifted.set(item, items[index!])
      // What someone else has removed or overwritten stays so, and the item that was to replace it stays away.
      const withholds = !goes && isValue && (!isMoved || (isOverwritten && growth === 0))
      if (withholds && (growth === 0 || !hunk.removed.includes(added[at]))) added[at] = ABSENT
      if (isMoved) moved.add(identity)
      if (isMoved && !goes && !withholds) stuck.set(identity, (stuck.get(identity) ?? 0) + 1)
    })
    return { ...location, added }
  })

  const coming = new Map<number, unknown[]>()
  located.forEach(({ slots, gap, added }, order) => {
    const { removed, from } = hunks[order]
    let index = slots.find((slot) => slot !== undefined) ?? gap[0]
    // What was appended is appended again, after whatever has been added since.
    if (overwrites && removed.length === 0 && from === operation.lengths[0]) index = items.length
    while (index < gap[1] && followers?.get(identityOf(items[index]))?.includes(added[0])) index++
    for (let at = 0; at < added.length; at++) {
      index = slots[at] ?? index
      const item = added[at]
      const identity = identityOf(item)
      const count = stuck.get(identity)
      if (count) stuck.set(identity, count - 1)
      const isNew = !moved.has(identity) && (isObject(item) || removed.length === 0)
      if (count || item === ABSENT || (isNew && isBack(target, operation, item, gap))) continue
      const run = coming.get(index) ?? coming.set(index, []).get(index)!
      if (at in added) run.push(lifted.get(item) ?? item)
      else run.length++
    }
  })
  return toEdits(items, going, coming)
}

/** The edits that take out the items at some indices, and put others in before some. */
function toEdits(items: Items, going: ReadonlySet<number>, coming: ReadonlyMap<number, unknown[]>): Edit[] {
  const edits: { index: number; removed: unknown[]; added: unknown[] }[] = []
  let [growth, end] = [0, -1]
  for (const index of [...new Set([...going, ...coming.keys()])].sort((a, b) => a - b)) {
    if (index !== end) edits.push({ index: index + growth, removed: [], added: [] })
    const { removed, added } = edits[edits.length - 1]
    const run = coming.get(index) ?? []
    replaceItems(added, added.length, 0, run)
    end = going.has(index) ? index + 1 : index
    if (going.has(index)) removed.push(items[index])
    growth += run.length - (end - index)
  }
  return edits
}
