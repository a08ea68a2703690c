// States are immutable, so what is found out about one of their objects serves every later recipe.

import { isMap, isObject } from '../data/builtins.js'
import { forEachEntry, type EntryVisitor } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { stateStamp } from '../data/stamps.js'
import { rawValue } from '../node/identity.js'
import { nodeOf } from '../node/node.js'
import { isLeaf } from './leaves.js'

/** The object is old: it has been in a state. It holds no draft, and all that it holds twice, at any depth, is SHARED. */
export const OLD = 1
/** A state holds the object at more than one place. */
export const SHARED = 2
/** See `isSimple` in quick-copy.ts. */
export const SIMPLE = 4

/** Only the objects that drafts make are stamped, since others may be frozen already. */
const unstamped = new WeakMap<object, number>()

/** The flags above that hold for an object. A new object has none. */
export const factsOf = (object: object): number => stateStamp.get(object) ?? unstamped.get(object) ?? 0

export const isOld = (object: object): boolean => factsOf(object) > 0

export function setFacts(object: object, facts: number): void {
  if (stateStamp.get(object)) stateStamp.set(object, facts)
  else unstamped.set(object, facts)
}

/** Visits a container's entries, and a Map's keys. In a Map, a place is known by what it holds. */
export function forEachHeld(container: object, visit: EntryVisitor, itemsOnly: boolean): void {
  if (!isMap(container)) return forEachEntry(container, visit, itemsOnly)
  forEachEntry(container, (value, key) => {
    visit(value, value)
    visit(key, key)
  })
}

/** Notes the facts of a base that is new. Returns false, and notes none, if there is a store or a draft in it. */
export function markAsState(root: object): boolean {
  const found = new Map<object, number>()
  let isPlainData = true
  const visit = (value: unknown): void => {
    if (!isObject(value)) return
    if (nodeOf(value) || rawValue(value) !== value) isPlainData = false
    else if (kindOf(value) || isLeaf(value)) found.set(value, found.has(value) ? OLD | SHARED : OLD)
  }
  visit(root)
  found.forEach((_, object) => forEachHeld(object, visit, true))
  if (isPlainData) found.forEach((facts, object) => setFacts(object, factsOf(object) | facts))
  return isPlainData
}
