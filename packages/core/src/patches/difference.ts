import type { LocalChange } from '../change/propagate.js'
import { editsBetween } from '../edit/set-items.js'
import { range } from '../data/items.js'
import { describeSplice } from '../change/linked-writes.js'
import type { Edit } from '../change/writes.js'
import { withGetters } from '../draft/quick-copy.js'
import { ABSENT, entryAt, keysIn } from '../data/entries.js'

/** What each container that was made for the next state was made from. */
export type Bases = ReadonlyMap<unknown, object>

/** How an object of the next state differs from the one that it was made from. */
export interface Difference {
  readonly object: object
  readonly changes: LocalChange[]
  /** The entries that stayed, and changed inside. */
  readonly children: [step: unknown, child: object][]
}

export function differenceOf(object: object, bases: Bases): Difference {
  const base = bases.get(object)!
  if (Array.isArray(object)) return arrayDifference(base as unknown[], object, bases)
  if (object instanceof Set) return { object, ...listDifference(keysIn(base), [...object], bases, setEdits) }
  return keyDifference(withGetters(base), object, bases)
}

/** Compares only the stretch between what is the very same at either end. */
function arrayDifference(base: readonly unknown[], object: readonly unknown[], bases: Bases): Difference {
  const shortest = Math.min(base.length, object.length)
  let [start, tail] = [0, 0]
  while (start < shortest && Object.is(base[start], object[start])) start++
  while (start + tail < shortest && Object.is(base[base.length - 1 - tail], object[object.length - 1 - tail]))
    tail++
  const [before, items] = [base, object].map((list) => [...range(list, start, list.length - tail)])
  return { object, ...listDifference(before, items, bases, editsBetween, start) }
}

/** `items` and `before` are stretches that begin at `start`. */
function listDifference(
  before: readonly unknown[],
  items: readonly unknown[],
  bases: Bases,
  findEdits: typeof editsBetween,
  start = 0,
): Omit<Difference, 'object'> {
  const edits = findEdits(
    before,
    items.map((item) => bases.get(item) ?? item),
  )
  const arrivals = new Set(edits.flatMap(({ index, added }) => added.map((_, offset) => index + offset)))
  const changes = edits.flatMap(({ index, removed, added }) =>
    describeSplice(
      { index: start + index, removed, added: items.slice(index, index + added.length) },
      (item) => item,
    ),
  )
  const children: Difference['children'] = []
  items.forEach((item, index) => {
    if (bases.has(item) && !arrivals.has(index)) children.push([start + index, item as object])
  })
  return { changes, children }
}

/** A Set cannot hold a member twice, not even between two patches, so all removals come first. */
function setEdits(before: readonly unknown[], after: readonly unknown[]): Edit[] {
  const going = inTheWay(before, after)
  const removals = before.flatMap((member, index) =>
    going.has(member) ? { index, removed: [member], added: [] } : [],
  )
  const index = before.length - going.size
  return [...removals.reverse(), { index, removed: [], added: after.slice(index) }]
}

/** The keys that must go for the rest to be in the wanted order, given that a Map can only append. */
function inTheWay(present: readonly unknown[], wanted: readonly unknown[]): Set<unknown> {
  const going = new Set<unknown>()
  let matched = 0
  for (const key of present) {
    if (matched < wanted.length && Object.is(key, wanted[matched])) matched++
    else going.add(key)
  }
  return going
}

function keyDifference(base: object, object: object, bases: Bases): Difference {
  const difference: Difference = { object, changes: [], children: [] }
  const keys = keysIn(object)
  const asBefore = keys.map((key) => bases.get(key) ?? key)
  const going =
    object instanceof Map
      ? inTheWay(keysIn(base), asBefore)
      : new Set(keysIn(base).filter((key) => entryAt(object, key) === ABSENT))
  // From the last key back, so that the inverse patches append them in their order.
  for (const key of [...going].reverse()) {
    const previous = entryAt(base, key)
    if (previous !== ABSENT) difference.changes.push({ op: 'remove', path: [key], previous })
  }
  keys.forEach((key, index) => {
    const value = entryAt(object, key)
    const previous = going.has(asBefore[index]) ? ABSENT : entryAt(base, asBefore[index])
    if (value === ABSENT || Object.is(value, previous)) return
    if (bases.has(value) && bases.get(value) === previous) difference.children.push([key, value as object])
    else
      difference.changes.push({ op: previous === ABSENT ? 'add' : 'replace', path: [key], value, previous })
  })
  return difference
}
