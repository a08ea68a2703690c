// A draft is copied lazily and has no observer, so its changes come from comparing the objects that were copied.

import { atPlaces } from '../change/describe.js'
import { copyData } from '../edit/clone.js'
import { runRecipe, type Produced, type Recipe } from '../draft/produce.js'
import { freeze } from '../data/copy.js'
import { ABSENT, entryAt } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { isDate, isObject } from '../data/builtins.js'
import { MOST_PLACES, type KeyPath } from '../parents/paths.js'
import type { Change, Mutable, Patch } from '../types.js'
import { differenceOf, type Difference } from './difference.js'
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
  const changes = changesIn(produced)
  for (const change of changes) {
    change.value = withoutGetters(change.value)
    change.previous = withoutGetters(change.previous)
  }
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

function changesIn({ base, next, changed }: Produced): Change[] {
  if (Object.is(base, next)) return []
  const bases = new Map<unknown, object>()
  /** An array whose items have changed only inside needs no comparing. */
  const differences = new Map<unknown, Difference>()
  for (const part of changed) {
    if (!isDate(part.next)) bases.set(part.next, part.base)
    if (!part.isEdited && Array.isArray(part.next)) differences.set(part.next, { changes: [], children: [] })
  }
  if (!bases.has(next) || bases.get(next) !== base)
    return [{ op: 'replace', path: [], value: next, previous: base }]
  for (const { next, places } of changed) {
    for (const { holder, key } of places!) {
      // A Date has no inside for a patch to reach: it is replaced.
      if (!bases.has(next)) differences.delete(holder?.next)
      else differences.get(holder?.next)?.children.push([key, next])
    }
  }
  for (const { children } of differences.values()) children.sort(([a], [b]) => (a as number) - (b as number))

  const changes: Change[] = []
  const paths = new Map<unknown, KeyPath[]>([[next, [[]]]])
  const find = (object: object): Difference => differences.get(object) ?? differenceOf(object, bases)
  for (const [object, difference] of parentsFirst(next as object, find)) {
    const all = paths.get(object)!
    const reported = all.length > MOST_PLACES ? [all[0]] : [...all]
    for (const [step, child] of difference.children) {
      if (!paths.has(child)) paths.set(child, [])
      for (const path of reported) paths.get(child)!.push([...path, step])
    }
    for (const change of atPlaces(difference.changes, reported)) changes.push(change)
  }
  return changes
}

/** The differences at and below `root`. A parent's come before its children's, whose paths they shift. */
function parentsFirst(root: object, find: (object: object) => Difference): [object, Difference][] {
  const finished: [object, Difference][] = []
  const entered = new Set<object>()
  /** Objects to enter, and under each one's children its difference, which is finished when they all are. */
  const pending: [object, Difference?][] = [[root]]
  while (pending.length > 0) {
    const [object, done] = pending.pop()!
    if (done) finished.push([object, done])
    if (entered.has(object)) continue
    entered.add(object)
    const difference = find(object)
    pending.push([object, difference])
    for (const [, child] of difference.children) pending.push([child])
  }
  return finished.reverse()
}
