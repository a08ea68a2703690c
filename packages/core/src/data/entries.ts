// One way to read the entries of an object, array, Map or Set. A Set member is its own key. Getters are not
// entries, and nothing here runs one.

import type { Properties } from './builtins.js'
import type { Node } from '../node/node.js'

/** Stands for the value of a key that is not there. */
export const ABSENT = Symbol('absent')

export function entryAt(container: object, key: unknown): unknown {
  if (container instanceof Map) return container.has(key) ? container.get(key) : ABSENT
  if (container instanceof Set) return container.has(key) ? key : ABSENT
  const property = Reflect.getOwnPropertyDescriptor(container, key as PropertyKey)
  return property !== undefined && 'value' in property ? property.value : ABSENT
}

export const keysIn = (container: object): unknown[] =>
  container instanceof Map || container instanceof Set ? [...container.keys()] : Reflect.ownKeys(container)

/** An array index as a number, and any other key as it is. */
export function toIndex<Key>(key: Key): Key | number {
  if (typeof key !== 'string') return key
  const index = +key >>> 0
  return index < 2 ** 32 - 1 && `${index}` === key ? index : key
}

/** A path in text cannot tell a Map's key 1 from '1', so the number is tried when the text is not there. */
export const mapKey = (map: Map<unknown, unknown>, step: unknown): unknown =>
  typeof step === 'string' && `${+step}` === step && !map.has(step) && map.has(+step) ? +step : step

/** The keys that an array has besides its indices and `length`, which is listed between the two. */
export function extraKeys(array: readonly unknown[]): PropertyKey[] {
  const keys = Reflect.ownKeys(array)
  return keys.slice(keys.lastIndexOf('length') + 1)
}

export const sameList = (a: readonly unknown[], b: readonly unknown[]): boolean =>
  a.length === b.length && a.every((item, index) => Object.is(item, b[index]))

type EntryVisitor = (value: unknown, key: unknown) => void

/** Visits every entry. `itemsOnly` saves the slow search for an array's extra keys. */
export function forEachEntry(container: object, visit: EntryVisitor, itemsOnly = false): void {
  if (container instanceof Map || container instanceof Set) return container.forEach(visit)
  const isArray = Array.isArray(container)
  if (isArray) container.forEach(visit)
  if (isArray && itemsOnly) return
  for (const key of isArray ? extraKeys(container) : Reflect.ownKeys(container)) {
    const property = Reflect.getOwnPropertyDescriptor(container, key)!
    if ('value' in property) visit(property.value, key)
  }
}

/** Swaps the value of an existing entry, without running a setter or moving a Set member. */
export function swapEntry(container: object, key: unknown, value: unknown): void {
  if (container instanceof Map) container.set(key, value)
  else if (container instanceof Set) mapEntries(container, (member) => (member === key ? value : member))
  else if (typeof key === 'number') (container as Properties)[key] = value
  else Reflect.defineProperty(container, key as PropertyKey, { value })
}

type Mapper = (value: unknown, key?: unknown) => unknown

/** Replaces every value in place. A Map's keys go through `convertKey`. */
export function mapEntries(container: object, map: Mapper, convertKey: Mapper = map): void {
  if (container instanceof Set) {
    const members = [...container]
    container.clear()
    for (const member of members) container.add(map(member, member))
  } else if (container instanceof Map) {
    const entries = [...container]
    container.clear()
    for (const [key, value] of entries) container.set(convertKey(key), map(value, key))
  } else {
    forEachEntry(container, (value, key) => {
      const next = map(value, key)
      if (!Object.is(next, value)) swapEntry(container, key, next)
    })
  }
}

/** Whether a property has the attributes that an assignment gives it. */
export const isOrdinary = (property: PropertyDescriptor): boolean =>
  Boolean(property.writable && property.enumerable && property.configurable)

/** As `forEachEntry`, and several times faster on a linked node that is known to have only plain entries. */
export function forEachEntryOf({ raw, kind, links }: Node, visit: EntryVisitor): void {
  const isRegular = links !== undefined && links.active && !links.irregular
  if (isRegular && kind === 'object') for (const key of Object.keys(raw)) visit((raw as Properties)[key], key)
  else forEachEntry(raw, visit, isRegular)
}

/** The keys at which a parent holds a child. */
export function keysHolding(parent: Node, child: Node): unknown[] {
  const keys: unknown[] = []
  forEachEntryOf(parent, (value, key) => value === child.raw && keys.push(key))
  return keys
}
