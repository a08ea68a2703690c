import { isPlainArray } from '../data/builtins.js'
import { includesItem } from '../data/items.js'
import { shallowCopy } from '../data/copy.js'
import { isEntry } from '../data/entries.js'
import { snapshotNode } from '../node/node.js'
import { copyLeaf, isLeaf } from './leaves.js'

/**
 * Whether plain reads and writes tell all about an object or array: it has no class, getter, hidden key, symbol or
 * hole, and an array has nothing but its items.
 */
export function isSimple(object: object): boolean {
  const links = snapshotNode(object)?.links
  if (links?.irregular || links?.showsRefs) return false
  if (isPlainArray(object))
    return Reflect.ownKeys(object).length === object.length + 1 && !includesItem(object, undefined)
  return (
    Object.getPrototypeOf(object) === Object.prototype &&
    // These two calls take half the time of `Reflect.ownKeys`.
    Object.getOwnPropertySymbols(object).length === 0 &&
    Object.getOwnPropertyNames(object).every(
      (key) => key !== '__proto__' && isEntry(Reflect.getOwnPropertyDescriptor(object, key)),
    )
  )
}

/** As `shallowCopy`, for leaves too, and many times faster for a simple object. */
export function quickCopy(source: object, isSourceSimple: boolean): object {
  if (!isSourceSimple) return isLeaf(source) ? copyLeaf(source) : shallowCopy(source)
  // An object that a spread has made is much slower to freeze, and a frozen array is much slower to slice.
  if (!Array.isArray(source)) return Object.assign({}, source)
  return Object.isExtensible(source) ? source.slice() : [...source]
}

/** A base in the form that its copy has: a snapshot shows values where the copy has getters. */
export const withGetters = (base: object): object => (snapshotNode(base) ? shallowCopy(base) : base)
