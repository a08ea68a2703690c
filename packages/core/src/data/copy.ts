import { misuse } from '../errors/report.js'
import { hasOwn, isCollection, isMap, isObject } from './builtins.js'
import { keysOf, pairsOf } from './collections.js'
import { extraKeys, mapEntries } from './entries.js'
import { copyItems } from './items.js'
import { findProperty } from './properties.js'
import { snapshotStamp } from './stamps.js'

/**
 * A writable copy, one level deep, with the same prototype, holes and getters. Where a snapshot shows a
 * getter's value or a live list's rows, the copy gets the getter or the list back. An object's hidden properties come
 * along, and an array's do not: those are a library's hooks into that one array.
 */
export function shallowCopy(source: object): object {
  if (isCollection(source))
    return isMap(source)
      ? new Map(hasOwn(source, Symbol.iterator) ? pairsOf(source) : source)
      : new Set(keysOf(source))
  const isArray = Array.isArray(source)
  const prototype: object | null = Object.getPrototypeOf(source)
  const copy: object = isArray
    ? Object.setPrototypeOf(copyItems(source), prototype)
    : Object.create(prototype)
  const live = snapshotStamp.get(source)?.raw
  for (const key of isArray ? extraKeys(source) : Reflect.ownKeys(source)) {
    let property = Reflect.getOwnPropertyDescriptor(source, key)
    if (property === undefined) continue
    const liveProperty = live && findProperty(live, key)
    if (liveProperty?.get) {
      if (!hasOwn(live!, key)) continue
      property = liveProperty
    } else if (live && isObject(property.value)) {
      const shown = snapshotStamp.get(property.value)
      if (shown?.derivation) property.value = shown.proxy
    }
    if ('value' in property && property.enumerable && !(key in copy)) {
      Reflect.set(copy, key, property.value)
    } else {
      if ('value' in property) property.writable = true
      Reflect.defineProperty(copy, key, { ...property, configurable: true })
    }
  }
  return copy
}

/**
 * Copies a graph of objects with its aliases and cycles, at any depth. `convert` gives what stands for each
 * object: a result of `descend` is filled in later, and any other is final.
 */
export function copyGraph(
  root: unknown,
  convert: (value: object, descend: (source: object) => object) => unknown,
  copies = new Map<object, object>(),
): unknown {
  const unfilled: object[] = []
  const descend = (source: object): object => {
    let copy = copies.get(source)
    if (copy === undefined) {
      copies.set(source, (copy = shallowCopy(source)))
      unfilled.push(copy)
    }
    return copy
  }
  const visit = (value: unknown): unknown => (isObject(value) ? convert(value, descend) : value)
  // A key is an identity: one that is frozen stays itself, unless it stands for a store.
  const visitKey = (key: unknown): unknown =>
    isObject(key) && Object.isFrozen(key) && !snapshotStamp.get(key) ? key : visit(key)
  const result = visit(root)
  for (const copy of unfilled) mapEntries(copy, visit, visitKey)
  return result
}

function refuseWrite(): never {
  throw misuse('readOnlySnapshot')
}

const COLLECTION_WRITERS = ['set', 'add', 'delete', 'clear', 'getOrInsert', 'getOrInsertComputed']

/** Freezes a container. A Map or Set stays native, so that it can be cloned, and its writers are shadowed. */
export function freeze<T extends object>(container: T): T {
  if (isCollection(container)) {
    for (const name of COLLECTION_WRITERS) {
      if (name in container) Object.defineProperty(container, name, { value: refuseWrite })
    }
  }
  return Object.freeze(container)
}
