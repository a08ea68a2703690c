// States are immutable, so what is found out about one of their objects serves every later recipe.

import { isDate, isMap, isObject, isPlainArray } from '../data/builtins.js'
import { shallowCopy } from '../data/copy.js'
import { extraKeys, forEachEntry, isEntry, type EntryVisitor } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { ifPrivate, OnObject } from '../data/stamps.js'
import { rawValue } from '../node/identity.js'
import { nodeOf, snapshotNode } from '../node/node.js'

/** The object is in a state. It holds no draft, and all that it holds twice, at any depth, is marked as SHARED. */
export const IN_STATE = 1
/** A state holds the object at more than one place. */
export const SHARED = 2
/** See `isSimple`. */
export const SIMPLE = 4

class FactsStamp extends OnObject {
  #facts: number | undefined

  static get(object: object): number | undefined {
    return #facts in object ? object.#facts : undefined
  }

  static set(object: object, facts: number | undefined): void {
    ;(#facts in object ? object : new FactsStamp(object)).#facts = facts
  }
}

/** Only the objects that drafts make can be stamped, since others may be frozen already. */
const stamp = ifPrivate(FactsStamp)
const unstamped = new WeakMap<object, number>()

export const factsOf = (object: object): number => stamp.get(object) ?? unstamped.get(object) ?? 0

export function addFacts(object: object, facts: number, isJustMade = false): void {
  if (isJustMade) stamp.set(object, facts)
  else (stamp.get(object) ? stamp : unstamped).set(object, factsOf(object) | facts)
}

/** Visits a container's entries and a Map's keys. `itemsOnly` is as for `forEachEntry`. */
export function forEachHeld(container: object, visit: EntryVisitor, itemsOnly: boolean): void {
  forEachEntry(container, visit, itemsOnly)
  if (isMap(container)) for (const key of container.keys()) visit(key, key)
}

/** Notes the facts of a base that is new. Returns false, and notes none, if there is a store or a draft in it. */
export function markAsState(root: object): boolean {
  const found = new Map<object, number>()
  let isPlainData = true
  const visit = (value: unknown): void => {
    if (!isObject(value)) return
    if (nodeOf(value) || rawValue(value) !== value) isPlainData = false
    else if (kindOf(value) || isDate(value)) found.set(value, found.has(value) ? IN_STATE | SHARED : IN_STATE)
  }
  visit(root)
  found.forEach((_, object) => forEachHeld(object, visit, true))
  if (isPlainData) found.forEach((facts, object) => addFacts(object, facts))
  return isPlainData
}

/** Whether a spread copies all of an object or array: it has no class, getter, hidden key, symbol or hole. */
export function isSimple(object: object): boolean {
  if (snapshotNode(object)?.links?.irregular) return false
  if (isPlainArray(object)) return !object.includes(undefined) && extraKeys(object).length === 0
  return (
    Object.getPrototypeOf(object) === Object.prototype &&
    Reflect.ownKeys(object).every(
      (key) =>
        typeof key === 'string' &&
        key !== '__proto__' &&
        isEntry(Reflect.getOwnPropertyDescriptor(object, key)),
    )
  )
}

/** As `shallowCopy`, for Dates too, and many times faster for a simple object. */
export function copyOf(source: object, isSourceSimple: boolean): object {
  if (!isSourceSimple) return isDate(source) ? new Date(source) : shallowCopy(source)
  // An object that a spread has made is much slower to freeze, and a frozen array is much slower to slice.
  if (!Array.isArray(source)) return Object.assign({}, source)
  return Object.isExtensible(source) ? source.slice() : [...source]
}

/** A base in the form that its copy has: a snapshot shows values where the copy has getters. */
export const withGetters = (base: object): object => (snapshotNode(base) ? shallowCopy(base) : base)
