// A draft is copied lazily and has no observer, so its changes come from comparing the objects that were copied.

import { atPlaces } from '../change/describe.js'
import { copyData } from '../edit/clone.js'
import type { Part } from '../draft/draft.js'
import { isLeaf } from '../draft/leaves.js'
import { runRecipe, type Recipe } from '../draft/produce.js'
import { freeze } from '../data/copy.js'
import { ABSENT, entryAt } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { isObject, last } from '../data/builtins.js'
import { MOST_PLACES } from '../parents/paths.js'
import type { Change, Mutable, Patch } from '../types.js'
import { Difference } from './difference.js'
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
  const [result, before, next, changed] = runRecipe('produceWithPatches', base, recipe)
  const changes = changesIn(before, next, changed)
  for (const change of changes) {
    change.value = withoutGetters(change.value)
    change.previous = withoutGetters(change.previous)
  }
  const { patches, inversePatches } = toPatches(changes)
  return [result, patches, inversePatches]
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
  copies.forEach(freeze)
  return data
}

function changesIn(base: unknown, next: unknown, changed: readonly Part[]): Change[] {
  if (Object.is(base, next)) return []
  const made = new Map<unknown, Part>()
  for (const part of changed) if (!isLeaf(part.next)) made.set(part.next, part)
  const root = made.get(next)
  if (!root || root.base !== base) return [{ op: 'replace', path: [], value: next, previous: base }]

  const differences = new Map<Part, Difference>()
  const childrenFirst = new Set<Part>()
  // A part stays under its children until they are all done.
  const pending = [root]
  for (let part; (part = last(pending));) {
    if (differences.has(part)) childrenFirst.add(pending.pop()!)
    else {
      const difference = new Difference(part, made)
      differences.set(part, difference)
      for (const { child } of difference.children) if (!differences.has(child)) pending.push(child)
    }
  }

  // A parent's changes come before its children's, whose paths they shift.
  const all: Change[] = []
  differences.get(root)!.paths.push([])
  for (const part of [...childrenFirst].reverse()) {
    const { paths, changes, children } = differences.get(part)!
    const reported = paths.length > MOST_PLACES ? [paths[0]] : [...paths]
    for (const { step, child } of children)
      for (const path of reported) differences.get(child)!.paths.push([...path, step])
    for (const change of atPlaces(changes, reported)) all.push(change)
  }
  return all
}
