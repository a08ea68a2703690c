import { isDate, isPlainArray } from '../data/builtins.js'
import { shallowCopy } from '../data/copy.js'
import { isEntry } from '../data/entries.js'
import { copyItems } from '../data/items.js'
import { snapshotNode } from '../node/node.js'

/** Whether plain reads and writes tell all about an object: it has no class, getter, hidden key or symbol. */
export const isRecord = (object: object): boolean =>
  Object.getPrototypeOf(object) === Object.prototype &&
  !snapshotNode(object)?.links?.irregular &&
  // These two calls take half the time of `Reflect.ownKeys`.
  Object.getOwnPropertySymbols(object).length === 0 &&
  Object.getOwnPropertyNames(object).every(
    (key) => key !== '__proto__' && isEntry(Reflect.getOwnPropertyDescriptor(object, key)),
  )

/** As `shallowCopy`, for Dates too. It is many times faster for a record, and skips an array's extra keys. */
export function quickCopy(source: object, isSourceRecord: boolean): object {
  // An object that a spread has made is much slower to freeze, and a frozen array is much slower to slice.
  if (isSourceRecord) return Object.assign({}, source)
  if (isPlainArray(source)) return Object.isExtensible(source) ? source.slice() : copyItems(source)
  return isDate(source) ? new Date(source) : shallowCopy(source)
}

/** A base in the form that its copy has: a snapshot shows values where the copy has getters. */
export const withGetters = (base: object): object => (snapshotNode(base) ? shallowCopy(base) : base)
