// A Date and a RegExp cannot be stores, yet each has one number that its methods change. So a recipe gets a copy.

import { isDate, isObject, isObjectPrototype } from '../data/builtins.js'
import { isRef } from '../data/ref.js'

export type Leaf = Date | RegExp

/** Only these two flags make a RegExp use its `lastIndex`. */
const isStatefulRegExp = (value: unknown): value is RegExp =>
  Object.prototype.toString.call(value) === '[object RegExp]' &&
  ((value as RegExp).global || (value as RegExp).sticky)

/** An instance of a subclass cannot be copied, and a ref must not be. */
export const isLeaf = (value: unknown): value is Leaf =>
  isObject(value) &&
  (isDate(value) || isStatefulRegExp(value)) &&
  isObjectPrototype(Object.getPrototypeOf(Object.getPrototypeOf(value))) &&
  !isRef(value)

export const numberIn = (leaf: Leaf): number =>
  isDate(leaf) ? Date.prototype.getTime.call(leaf) : leaf.lastIndex

export const copyLeaf = (leaf: Leaf): Leaf =>
  isDate(leaf) ? new Date(leaf) : Object.assign(new RegExp(leaf), { lastIndex: leaf.lastIndex })

export const sameLeaf = (a: Leaf, b: Leaf): boolean => Object.is(numberIn(a), numberIn(b))
