// A draft is copied lazily and has no observer, so its changes come from comparing the objects that were copied.

import { atPlaces, type LocalChange } from '../change/audience.js'
import { keysInTheWay } from '../change/set-entries.js'
import { editsBetween } from '../change/set-items.js'
import { describeSplice } from '../change/splice.js'
import type { Edit } from '../change/writes.js'
import { runRecipe, type Produced, type Recipe } from '../edit/produce.js'
import { ABSENT, entryAt, keysIn } from '../graph/entries.js'
import { shallowCopy } from '../graph/copy.js'
import { isObject, originOf } from '../graph/node.js'
import { MOST_PLACES, type Steps } from '../graph/paths.js'
import type { Change, Mutable, Patch } from '../types.js'
import { toPatches } from './to-patches.js'

/** How one object differs from the one that it was made from. */
interface Difference {
  readonly changes: LocalChange[]
  /** The entries that stayed, and changed inside. */
  readonly children: [step: unknown, child: object][]
  readonly places: Steps[]
}

type Bases = Produced['bases']

/**
 * As `produce`, with the patches that lead to the next state and those that lead back.
 *
 * @example
 * const [next, patches, inversePatches] = produceWithPatches(state, (draft) => { draft.count++ })
 */
export function produceWithPatches<From>(
  base: From,
  recipe: (draft: Mutable<From>) => unknown,
): [next: From, patches: Patch[], inversePatches: Patch[]]
export function produceWithPatches<From, To>(
  base: From,
  recipe: Recipe<From, To>,
): [next: To, patches: Patch[], inversePatches: Patch[]]
export function produceWithPatches(
  base: unknown,
  recipe: (draft: never) => unknown,
): [unknown, Patch[], Patch[]] {
  const produced = runRecipe('produceWithPatches', base, recipe)
  const { patches, inversePatches } = toPatches(changesIn(produced))
  return [produced.next, patches, inversePatches]
}

const baseOf = (bases: Bases, value: unknown): unknown =>
  (isObject(value) && !(value instanceof Date) && bases.get(value)) || value

function changesIn({ base, next, bases }: Produced): Change[] {
  if (Object.is(base, next)) return []
  if (baseOf(bases, next) !== base) return [{ op: 'replace', path: [], value: next, previous: base }]
  // Parents come before their children, whose paths they shift. A depth-first walk finishes in the reverse order.
  const differences = new Map([[next as object, differenceOf(next as object, bases)]])
  const finished: Difference[] = []
  const trail = [{ difference: differences.get(next as object)!, visited: 0 }]
  for (let last; (last = trail.at(-1));) {
    const child = last.difference.children.at(-++last.visited)?.[1]
    if (child === undefined) finished.push(trail.pop()!.difference)
    else if (!differences.has(child)) {
      differences.set(child, differenceOf(child, bases))
      trail.push({ difference: differences.get(child)!, visited: 0 })
    }
  }
  finished.reverse()[0].places.push([])
  return finished.flatMap(({ changes, children, places }) => {
    const reported = places.slice(0, places.length > MOST_PLACES ? 1 : undefined)
    for (const [step, child] of children)
      for (const place of reported) differences.get(child)!.places.push([...place, step])
    return atPlaces(changes, reported)
  })
}

function differenceOf(next: object, bases: Bases): Difference {
  const base = bases.get(next)!
  const difference: Difference = { changes: [], children: [], places: [] }
  if (next instanceof Set || Array.isArray(next))
    compareLists(base as unknown[], next as unknown[], bases, difference)
  // A snapshot has values where its copy has getters.
  else compareKeys(originOf(base) ? shallowCopy(base) : base, next, bases, difference)
  return difference
}

function compareLists(
  base: Iterable<unknown>,
  next: Iterable<unknown>,
  bases: Bases,
  difference: Difference,
): void {
  const items = [...next]
  const kept = items.map((item) => baseOf(bases, item))
  const before = [...base]
  // A Set cannot hold a member twice, not even between two patches, so all removals come first.
  const edits = next instanceof Set ? setEdits(before, kept) : editsBetween(before, kept)
  for (const { index, removed, added } of edits) {
    const edit = { index, removed, added: items.slice(index, index + added.length) }
    for (const change of describeSplice(edit, (item) => item)) difference.changes.push(change)
    edit.added.forEach((item, offset) => (kept[index + offset] = item))
  }
  items.forEach(
    (item, index) => Object.is(item, kept[index]) || difference.children.push([index, item as object]),
  )
}

function setEdits(before: unknown[], after: unknown[]): Edit[] {
  const going = new Set(keysInTheWay(before, after))
  const removals = before.flatMap((member, index) =>
    going.has(member) ? { index, removed: [member], added: [] } : [],
  )
  const index = before.length - going.size
  return [...removals.reverse(), { index, removed: [], added: after.slice(index) }]
}

function compareKeys(base: object, next: object, bases: Bases, { changes, children }: Difference): void {
  const keys = keysIn(next)
  const before = keysIn(base)
  const keptKeys = keys.map((key) => baseOf(bases, key))
  const going = new Set(next instanceof Map ? keysInTheWay(before, keptKeys) : before)
  if (!(next instanceof Map)) for (const key of keys) going.delete(key)
  for (const key of [...going].reverse()) {
    if (entryAt(base, key) !== ABSENT)
      changes.push({ op: 'remove', path: [key], previous: entryAt(base, key) })
  }
  keys.forEach((key, index) => {
    const value = entryAt(next, key)
    const previous = going.has(keptKeys[index]) ? ABSENT : entryAt(base, keptKeys[index])
    if (value === ABSENT || Object.is(value, previous)) return
    if (baseOf(bases, value) === previous) children.push([key, value as object])
    else changes.push({ op: previous === ABSENT ? 'add' : 'replace', path: [key], value, previous })
  })
}
