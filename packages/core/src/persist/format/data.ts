// "Data" is a detached copy of the stored part of a state. It is a graph, with aliases and cycles, of
// containers (records, arrays, Maps, Sets), leaves (Dates, URLs, bytes) and primitives.

import { deepEqual } from '../../compare/deep-equal.js'
import { idOf } from '../../compare/match-items.js'
import {
  hasOwn,
  isCollection,
  isMap,
  isObject,
  isPlainArray,
  isPlainObject,
  isSet,
  type Properties,
} from '../../data/builtins.js'
import { forEachItem } from '../../data/items.js'
import { kindOf } from '../../data/kinds.js'
import { isSameLeaf } from './leaves.js'

export type Entries = ReadonlyMap<unknown, unknown>

export const isContainer = (value: unknown): value is object =>
  isPlainObject(value) || (isObject(value) && kindOf(value) !== undefined)

export const isList = (value: unknown): value is unknown[] | Set<unknown> =>
  Array.isArray(value) || isSet(value)

export const isRecord = (value: unknown): value is Properties =>
  isContainer(value) && !isList(value) && !isMap(value)

/** Whether both are records, arrays, Maps or Sets. */
export const isSameKind = (value: unknown, other: unknown): value is object =>
  isContainer(value) && isContainer(other) && kindOf(value) === kindOf(other)

export const isSameClass = (a: object, b: object): boolean =>
  Object.getPrototypeOf(a) === Object.getPrototypeOf(b)

/** Whether two pieces of data are equal, in their classes and aliases too. */
export const isSameData = (a: unknown, b: unknown): boolean =>
  a === b || deepEqual(a, b, { strict: true, sameLeaf: isSameLeaf })

/** As `isSameData`, and many times faster for rows, if neither side holds an object twice. */
export function isSameTree(a: unknown, b: unknown): boolean {
  if (!isObject(a) || !isObject(b)) return Object.is(a, b)
  if (a === b || !isPlainObject(a) || !isSameClass(a, b)) return isSameData(a, b)
  const keys = Object.keys(a)
  const isSameAt = (key: string): boolean => hasOwn(b, key) && isSameTree(a[key], (b as Properties)[key])
  return keys.length === Object.keys(b).length && keys.every(isSameAt)
}

/** All that a container holds, in order. A Map's keys come between its values. */
export function contentsOf(container: object): readonly unknown[] {
  if (Array.isArray(container)) return container
  if (isSet(container)) return [...container]
  return isMap(container) ? [...container].flat() : Object.values(container)
}

export interface Containers {
  readonly root: object
  readonly all: ReadonlySet<object>
  /** Those that are held in more than one place. */
  readonly shared: ReadonlySet<object>
}

export function containersIn(root: object): Containers {
  const all = new Set([root])
  const shared = new Set<object>()
  const add = (child: unknown): void => {
    if (!isContainer(child)) return
    if (all.has(child)) shared.add(child)
    else all.add(child)
  }
  for (const container of all) {
    // An instance of a subclass of Array has fields too.
    const hasFields = Array.isArray(container) && !isPlainArray(container)
    const children = hasFields ? Object.values(container) : contentsOf(container)
    children.forEach(add)
  }
  return { root, all, shared }
}

/**
 * A container's values by keys that mean the same in another copy of it: property names, a Map's keys, the
 * ids of a list's items, a Set's primitives. `undefined` if some value has no such key, unless `anyway`.
 */
export function keyedEntries(container: object, anyway = false): Entries | undefined {
  if (isMap(container)) return !anyway && [...container.keys()].some(isObject) ? undefined : container
  if (!isList(container)) return new Map(Object.entries(container))
  const entries = new Map<unknown, unknown>()
  for (const item of container) {
    const key = isSet(container) && !isObject(item) ? item : idOf(item)
    const isUnique = key !== undefined && !entries.has(key)
    if (!isUnique && !anyway) return undefined
    entries.set(isUnique ? key : Symbol(), item)
  }
  return entries
}

export function emptyLike(container: object, prototype = Object.getPrototypeOf(container)): object {
  if (isCollection(container)) return isMap(container) ? new Map() : new Set()
  const empty = Array.isArray(container) ? [] : {}
  return prototype === Object.getPrototypeOf(empty) ? empty : Object.setPrototypeOf(empty, prototype)
}

/** Adds an entry at the end of a container. A list has no use for the key. */
export function append(container: object, key: unknown, value: unknown): void {
  if (Array.isArray(container)) container.push(value)
  else if (isMap(container)) container.set(key, value)
  else if (isSet(container)) container.add(value)
  else (container as Properties)[key as string] = value
}

/** Fills an empty container with the converted contents of another of its kind. */
export function copyInto(target: object, source: object, convert: (value: unknown) => unknown): void {
  if (isSet(source)) return source.forEach((member) => append(target, member, convert(member)))
  if (isMap(source)) return source.forEach((value, key) => append(target, convert(key), convert(value)))
  const copyKey = (key: PropertyKey): unknown =>
    ((target as Properties)[key] = convert((source as Properties)[key]))
  // Listing an array's keys would make a string of each index.
  if (isPlainArray(source)) forEachItem(source, (_, index) => copyKey(index))
  else Object.keys(source).forEach(copyKey)
  if (Array.isArray(source)) (target as unknown[]).length = source.length
}
