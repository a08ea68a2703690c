import { describeSplice, type LocalChange } from '../change/describe.js'
import { editsBetween, type Edit } from '../compare/match-items.js'
import { isMap, isSet } from '../data/builtins.js'
import { ABSENT, entryAt, isVisible, keysIn } from '../data/entries.js'
import { range, type Items } from '../data/items.js'
import { withGetters } from '../draft/states.js'

/** What each container that was made for the next state was made from. */
export type Bases = ReadonlyMap<unknown, object>

/** How an object of the next state differs from the one that it was made from. */
export interface Difference {
  readonly changes: LocalChange[]
  /** The entries that stayed, and changed inside. */
  readonly children: [step: unknown, child: object][]
}

export function differenceOf(object: object, bases: Bases): Difference {
  const base = bases.get(object)!
  if (isSet(object)) return listDifference(keysIn(base), [...object], bases, setEdits)
  if (!Array.isArray(object)) return keyDifference(withGetters(base), object, bases)
  // Only the stretch between what is the very same at either end needs matching.
  const before = base as Items
  const shortest = Math.min(before.length, object.length)
  let [start, tail] = [0, 1]
  while (start < shortest && Object.is(before[start], object[start])) start++
  while (start + tail < shortest && Object.is(before[before.length - tail], object[object.length - tail]))
    tail++
  const [removed, added] = [before, object].map((list) => [...range(list, start, list.length - tail + 1)])
  return listDifference(removed, added, bases, editsBetween, start)
}

/** `items` and `before` are stretches that begin at `start`. */
function listDifference(
  before: Items,
  items: Items,
  bases: Bases,
  findEdits: (before: Items, after: Items) => Edit[],
  start = 0,
): Difference {
  const asBefore = items.map((item) => bases.get(item) ?? item)
  const stayed = [...items]
  const changes = findEdits(before, asBefore).flatMap(({ index, removed, added: { length } }) => {
    stayed.fill(undefined, index, index + length)
    const added = items.slice(index, index + length)
    return describeSplice({ index: start + index, removed, added }, (item) => item)
  })
  const children: Difference['children'] = []
  stayed.forEach((item, index) => bases.has(item) && children.push([start + index, item as object]))
  return { changes, children }
}

/** A Set cannot hold a member twice, not even between two patches, so all removals come first. */
function setEdits(before: Items, after: Items): Edit[] {
  const going = inTheWay(before, after)
  const removals = before.flatMap((member, index) =>
    going.has(member) ? { index, removed: [member], added: [] } : [],
  )
  const index = before.length - going.size
  return [...removals.reverse(), { index, removed: [], added: after.slice(index) }]
}

/** The keys that must go for the rest to be in the wanted order, given that a Map or Set can only append. */
function inTheWay(present: Items, wanted: Items): Set<unknown> {
  const going = new Set<unknown>()
  let matched = 0
  for (const key of present) {
    if (matched < wanted.length && Object.is(key, wanted[matched])) matched++
    else going.add(key)
  }
  return going
}

function keyDifference(base: object, object: object, bases: Bases): Difference {
  const { changes, children }: Difference = { changes: [], children: [] }
  const [oldKeys, keys] = [base, object].map((each) =>
    keysIn(each).filter((key) => isMap(each) || isVisible(each, key as PropertyKey)),
  )
  const asBefore = keys.map((key) => bases.get(key) ?? key)
  const going = isMap(object)
    ? inTheWay(oldKeys, asBefore)
    : new Set(oldKeys.filter((key) => entryAt(object, key) === ABSENT))
  // From the last key back, so that the inverse patches append them in their order.
  for (const key of [...going].reverse()) {
    const previous = entryAt(base, key)
    if (previous !== ABSENT) changes.push({ op: 'remove', path: [key], previous })
  }
  keys.forEach((key, index) => {
    const value = entryAt(object, key)
    const previous = going.has(asBefore[index]) ? ABSENT : entryAt(base, asBefore[index])
    if (value === ABSENT || Object.is(value, previous)) return
    if (bases.has(value) && bases.get(value) === previous) children.push([key, value as object])
    else changes.push({ op: previous === ABSENT ? 'add' : 'replace', path: [key], value, previous })
  })
  return { changes, children }
}
