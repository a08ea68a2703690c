// A draft is copied lazily and has no observer, so its changes come from comparing the objects that were copied.

import { atPlaces } from '../change/propagate.js'
import { copyData } from '../edit/clone.js'
import type { Finished } from '../draft/finish.js'
import { runRecipe, type Recipe } from '../draft/produce.js'
import { freeze } from '../data/copy.js'
import { ABSENT, entryAt } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { isObject } from '../data/builtins.js'
import { MOST_PLACES, type KeyPath } from '../parents/paths.js'
import type { Change, Mutable, Patch } from '../types.js'
import { differenceOf, type Bases, type Difference } from './difference.js'
import { toPatches } from './to-patches.js'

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
  const changes = changesIn(produced).map((change) => ({
    ...change,
    value: withoutGetters(change.value),
    previous: withoutGetters(change.previous),
  }))
  const { patches, inversePatches } = toPatches(changes)
  return [produced.next, patches, inversePatches]
}

/** The value itself, unless it has getters: then a frozen copy without them. */
function withoutGetters(value: unknown): unknown {
  if (!isObject(value)) return value
  const copies = new Map<object, object>()
  const data = copyData(value, copies)
  let hasGetters = false
  for (const copy of copies.values()) {
    for (const key of kindOf(copy) === 'object' ? Reflect.ownKeys(copy) : []) {
      if (entryAt(copy, key) === ABSENT) hasGetters = Reflect.deleteProperty(copy, key)
    }
  }
  if (!hasGetters) return value
  copies.forEach((copy) => freeze(copy))
  return data
}

function changesIn(finished: Finished): Change[] {
  const { base, next, changed } = finished
  if (Object.is(base, next)) return []
  const containers = changed.filter((found) => !(found.next instanceof Date))
  const bases: Bases = new Map(containers.map((found) => [found.next, found.part.base]))
  if (!bases.has(next) || bases.get(next) !== base)
    return [{ op: 'replace', path: [], value: next, previous: base }]
  const places = new Map<unknown, KeyPath[]>([[next, [[]]]])
  const known = uneditedArrays(finished)
  const find = (object: object): Difference => known.get(object) ?? differenceOf(object, bases)
  return parentsFirst(next as object, find).flatMap(({ object, changes, children }) => {
    const all = places.get(object)!
    const reported = all.slice(0, all.length > MOST_PLACES ? 1 : undefined)
    for (const [step, child] of children) {
      if (!places.has(child)) places.set(child, [])
      for (const place of reported) places.get(child)!.push([...place, step])
    }
    return atPlaces(changes, reported)
  })
}

/** The differences of the arrays whose items have changed only inside. Those need no comparing. */
function uneditedArrays({ changed, holders }: Finished): Map<unknown, Difference> {
  const known = new Map<unknown, Difference>()
  for (const { next } of holders)
    if (Array.isArray(next)) known.set(next, { object: next, changes: [], children: [] })
  for (const { next, places } of changed) {
    for (const { holder, key } of places) {
      // A Date has no inside for a patch to reach: it is replaced.
      if (next instanceof Date) known.delete(holder?.next)
      else known.get(holder?.next)?.children.push([key, next])
    }
  }
  for (const { children } of known.values()) children.sort(([a], [b]) => (a as number) - (b as number))
  return known
}

/** The differences at and below `root`. A parent's come before its children's, whose paths they shift. */
function parentsFirst(root: object, find: (object: object) => Difference): Difference[] {
  const finished: Difference[] = []
  const entered = new Set<object>()
  /** Objects to enter, and under each one's children its difference, which is finished when they all are. */
  const pending: { object: object; difference?: Difference }[] = [{ object: root }]
  while (pending.length > 0) {
    const { object, difference: done } = pending.pop()!
    if (done) finished.push(done)
    if (entered.has(object)) continue
    entered.add(object)
    const difference = find(object)
    pending.push({ object, difference })
    for (const [, child] of difference.children) pending.push({ object: child })
  }
  return finished.reverse()
}
