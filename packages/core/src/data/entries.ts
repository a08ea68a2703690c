// One way to read the entries of an object, array, Map or Set. A Set member is its own key. Getters are not
// entries, and nothing here runs one. Nor is a hidden property, one that is not enumerable: libraries keep their
// own notes there, so no walk visits it.

import { isCollection, isMap, isSet, type Properties } from './builtins.js'
import { clearAll, forEachPair, getValue, hasKey, keysOf, pairsOf, putEntry } from './collections.js'
import { forEachItem } from './items.js'

/**
 * Stands for the value of a key that is not there.
 *
 * @example
 * const wasDeleted = entryAt(write.target, key) === ABSENT
 */
export const ABSENT = Symbol()

/**
 * What a raw container has under a key, or `ABSENT`.
 *
 * @example
 * entryAt(new Map([['a', 1]]), 'a') // 1
 */
export function entryAt(container: object, key: unknown): unknown {
  if (isCollection(container))
    return !hasKey(container, key) ? ABSENT : isMap(container) ? getValue(container, key) : key
  const property = Reflect.getOwnPropertyDescriptor(container, key as PropertyKey)
  return property !== undefined && 'value' in property ? property.value : ABSENT
}

export const keysIn = (container: object): unknown[] =>
  isCollection(container) ? [...keysOf(container)] : Reflect.ownKeys(container)

/** A path in text cannot tell a Map's key 1 from '1', so the number is tried when the text is not there. */
export const mapKey = (map: Map<unknown, unknown>, key: unknown, has = hasKey): unknown =>
  typeof key === 'string' && `${+key}` === key && !has(map, key) && has(map, +key) ? +key : key

/** The visible keys that an array has besides its indices, which are listed before `length`. */
export function extraKeys(array: readonly unknown[]): PropertyKey[] {
  const keys = Reflect.ownKeys(array)
  return keys.slice(keys.lastIndexOf('length') + 1).filter((key) => isVisible(array, key))
}

export const isVisible = (object: object, key: PropertyKey): boolean =>
  Object.prototype.propertyIsEnumerable.call(object, key)

/** Another library's Proxy may list a key that it has no property for. */
export const isEntry = (property: PropertyDescriptor | undefined): property is PropertyDescriptor =>
  property !== undefined && property.enumerable! && 'value' in property

/** Whether a property has the attributes that an assignment gives it. */
export const isOrdinary = (property: PropertyDescriptor): boolean =>
  Boolean(property.writable && property.enumerable && property.configurable)

/** On a wide object, these two calls take half the time of `Reflect.ownKeys`. */
const firstKeys = (object: object, most: number | undefined): PropertyKey[] =>
  most
    ? [...Object.keys(object).slice(0, most), ...Object.getOwnPropertySymbols(object)]
    : Reflect.ownKeys(object)

export type EntryVisitor = (value: unknown, key: unknown) => void

/** Visits every entry. `itemsOnly` saves the slow search for an array's extra keys, and `mostKeys` cuts an object short. */
export function forEachEntry(
  container: object,
  visit: EntryVisitor,
  itemsOnly = false,
  mostKeys?: number,
): void {
  if (isCollection(container)) return forEachPair(container, visit)
  const isArray = Array.isArray(container)
  if (isArray) forEachItem(container, visit)
  if (isArray && itemsOnly) return
  for (const key of isArray ? extraKeys(container) : firstKeys(container, mostKeys)) {
    const property = Reflect.getOwnPropertyDescriptor(container, key)
    if (isEntry(property)) visit(property.value, key)
  }
}

/** Swaps the value of an existing entry, without running a setter or moving a Set member. */
export function swapEntry(container: object, key: unknown, value: unknown): void {
  if (isMap(container)) putEntry(container, key, value)
  else if (isSet(container)) mapEntries(container, (member) => (member === key ? value : member))
  else if (typeof key === 'number') (container as Properties)[key] = value
  else Reflect.defineProperty(container, key as PropertyKey, { value })
}

type Mapper = (value: unknown, key?: unknown) => unknown

/** Replaces every value in place. A Map's keys go through `convertKey`. */
export function mapEntries(container: object, map: Mapper, convertKey: Mapper = map): void {
  if (isCollection(container)) {
    const entries = [...pairsOf(container)]
    clearAll(container)
    for (const [key, value] of entries) {
      if (isMap(container)) putEntry(container, convertKey(key), map(value, key))
      else putEntry(container, map(value, key))
    }
  } else {
    forEachEntry(container, (value, key) => {
      const next = map(value, key)
      if (!Object.is(next, value)) swapEntry(container, key, next)
    })
  }
}
