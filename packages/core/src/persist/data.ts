// "Data" is a detached copy of the storable part of a state. It is a graph, with aliases and cycles, of
// containers (records, arrays, Maps, Sets), leaves (Dates, URLs, bytes) and primitives.

// Under an alias, since a SvelteKit server runs on whichever `devalue` npm hoists, and breaks on another major.
import { parse, stringify } from 'devalue-v6'

export type Fields = Record<string, unknown>
export type Entries = ReadonlyMap<unknown, unknown>

export const isObject = (value: unknown): value is object => typeof value === 'object' && value !== null

const LEAF_TAG =
  /^\[object (Date|RegExp|URL|URLSearchParams|ArrayBuffer|Number|String|Boolean|BigInt|Temporal\.\w+)]$/

/** Whether an object is one that devalue stores whole. */
export const isLeaf = (value: object): boolean =>
  Object.getPrototypeOf(value) !== Object.prototype &&
  (ArrayBuffer.isView(value) || LEAF_TAG.test(Object.prototype.toString.call(value)))

export const isContainer = (value: unknown): value is object => isObject(value) && !isLeaf(value)

/** Leaves can be changed in place, so data never shares one with a store. */
export const copyLeaf = (leaf: object): object =>
  leaf instanceof Date ? new Date(leaf.getTime()) : parse(stringify(leaf))

export function isSameLeaf(a: unknown, b: unknown): boolean {
  if (Object.is(a, b)) return true
  if (a instanceof Date && b instanceof Date) return Object.is(a.getTime(), b.getTime())
  return isObject(a) && isObject(b) && isLeaf(a) && isLeaf(b) && stringify(a) === stringify(b)
}

export const isList = (value: unknown): value is unknown[] | Set<unknown> =>
  Array.isArray(value) || value instanceof Set

export const isRecord = (value: unknown): value is Fields =>
  isContainer(value) && !isList(value) && !(value instanceof Map)

export const isSameClass = (a: object, b: object): boolean =>
  Object.getPrototypeOf(a) === Object.getPrototypeOf(b)

/** Whether a value could be the data of a container: both are records, arrays, Maps or Sets. */
export const isSameKind = (value: unknown, container: object): value is object =>
  isRecord(container) ? isRecord(value) : isObject(value) && isSameClass(value, container)

/** The `id` that tells an item from the others in its list. */
export function idOf(item: unknown): unknown {
  const id = isObject(item) && Object.hasOwn(item, 'id') ? (item as Fields).id : undefined
  return isObject(id) ? undefined : (id ?? undefined)
}

/** All that a container holds, in order. A Map's keys come between its values. */
export function contentsOf(container: object): readonly unknown[] {
  if (Array.isArray(container)) return container
  if (container instanceof Set) return [...container]
  return container instanceof Map ? [...container].flat() : Object.values(container)
}

/**
 * A container's values by keys that mean the same in another copy of it: property names, a Map's keys, the
 * ids of a list's items, a Set's primitives. `undefined` if some value has no such key of its own.
 */
export function keyedEntries(container: object): Entries | undefined {
  if (container instanceof Map) return [...container.keys()].some(isObject) ? undefined : container
  if (!isList(container)) return new Map(Object.entries(container))
  const entries = new Map<unknown, unknown>()
  for (const item of container) {
    const key = container instanceof Set && !isObject(item) ? item : idOf(item)
    if (key === undefined || entries.has(key)) return undefined
    entries.set(key, item)
  }
  return entries
}

export function emptyLike(container: object): object {
  if (Array.isArray(container)) return []
  if (container instanceof Map) return new Map()
  if (container instanceof Set) return new Set()
  const prototype: object | null = Object.getPrototypeOf(container)
  return prototype === Object.prototype ? {} : Object.create(prototype)
}

/** Adds an entry at the end of a container. A list has no use for the key. */
export function append(container: object, key: unknown, value: unknown): void {
  if (Array.isArray(container)) container.push(value)
  else if (container instanceof Map) container.set(key, value)
  else if (container instanceof Set) container.add(value)
  else (container as Fields)[key as string] = value
}

/** Fills an empty container with the converted contents of another of its kind. */
export function copyInto(target: object, source: object, convert: (value: unknown) => unknown): void {
  if (Array.isArray(source) && Array.isArray(target)) {
    source.forEach((item, index) => (target[index] = convert(item)))
    target.length = source.length
  } else if (source instanceof Set) source.forEach((member) => append(target, member, convert(member)))
  else if (source instanceof Map) source.forEach((value, key) => append(target, convert(key), convert(value)))
  else for (const [key, value] of Object.entries(source)) append(target, key, convert(value))
}

/** Stands for the value of a key that is not there. */
export const ABSENT = Symbol('absent')

/** What a record, array or Map holds at a key. It runs no getter. */
export function childAt(parent: unknown, key: unknown): unknown {
  if (parent instanceof Map) return parent.has(key) ? parent.get(key) : ABSENT
  const property = isObject(parent) ? Object.getOwnPropertyDescriptor(parent, key as PropertyKey) : undefined
  return property ? property.value : ABSENT
}
