// A Map's or Set's built-in methods. A property of the user's, such as a `get` that has a default, may hide one.

import { hasOwn, isMap, type Collection } from './builtins.js'
import { snapshotStamp } from './stamps.js'

/** A snapshot's own methods are Frond's, and so they count. */
function call<Result>(collection: Collection, name: string, first?: unknown, second?: unknown): Result {
  const isHidden = hasOwn(collection, name) && !snapshotStamp.get(collection)
  return (isHidden ? Object.getPrototypeOf(collection) : collection)[name].call(collection, first, second)
}

export const hasKey = (collection: Collection, key: unknown): boolean => call(collection, 'has', key)

export const getValue = (map: Collection, key: unknown): unknown => call(map, 'get', key)

/** A Set takes only the key. */
export const putEntry = (collection: Collection, key: unknown, value?: unknown): void =>
  call(collection, isMap(collection) ? 'set' : 'add', key, value)

export const deleteKey = (collection: Collection, key: unknown): void => call(collection, 'delete', key)

export const clearAll = (collection: Collection): void => call(collection, 'clear')

export const keysOf = (collection: Collection): IterableIterator<unknown> => call(collection, 'keys')

/** A Set's member is both key and value. */
export const pairsOf = (collection: Collection): IterableIterator<[key: unknown, value: unknown]> =>
  call(collection, 'entries')

export const forEachPair = (collection: Collection, visit: (value: unknown, key: unknown) => void): void =>
  call(collection, 'forEach', visit)

export const sizeOf = (collection: Collection): number =>
  Reflect.get(Object.getPrototypeOf(collection), 'size', collection)
