import { copyItems } from '../data/items.js'
import { shallowCopy } from '../data/copy.js'
import { snapshotNode } from '../node/node.js'

/** Whether `Object.keys` and plain reads tell all about an object: it has no class, getter, hidden key or symbol. */
export function isRecord(object: object): boolean {
  if (Object.getPrototypeOf(object) !== Object.prototype || snapshotNode(object)?.links?.irregular)
    return false
  for (const key of Object.getOwnPropertyNames(object)) {
    const property = Reflect.getOwnPropertyDescriptor(object, key)!
    if (!property.enumerable || property.writable === undefined || key === '__proto__') return false
  }
  return Object.getOwnPropertySymbols(object).length === 0
}

/** As `shallowCopy`, but many times faster for a record, and without the slow search for an array's extra keys. */
export function quickCopy(source: object, isSourceRecord: boolean): object {
  // A spread's result is much slower to freeze.
  if (isSourceRecord) return Object.assign({}, source)
  if (source instanceof Date) return new Date(source)
  if (!Array.isArray(source) || Object.getPrototypeOf(source) !== Array.prototype) return shallowCopy(source)
  return Object.isExtensible(source) ? source.slice() : copyItems(source)
}

/** A base in the form that its copy has: a snapshot shows values where the copy has getters. */
export const withGetters = (base: object): object => (snapshotNode(base) ? shallowCopy(base) : base)
