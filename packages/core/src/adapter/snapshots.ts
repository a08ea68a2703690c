import { isObject, originOf } from '../graph/node.js'

/**
 * Whether a value is an object, array, Map or Set that `snapshot` made from a store.
 *
 * @example
 * isSnapshot(snapshot(state).todos) // true, so proxyOf takes it
 */
export const isSnapshot = (value: unknown): value is object =>
  isObject(value) && originOf(value) !== undefined
