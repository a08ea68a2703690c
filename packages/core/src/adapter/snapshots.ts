import { misuse } from '../errors/report.js'
import { isObject } from '../data/builtins.js'
import { snapshotNode } from '../node/node.js'

/**
 * Whether a value is an object, array, Map or Set that `snapshot` made from a store.
 *
 * @example
 * isSnapshot(snapshot(state).todos) // true, so proxyOf takes it
 */
export const isSnapshot = (value: unknown): value is object =>
  isObject(value) && snapshotNode(value) !== undefined

/**
 * The error for a write to a snapshot. Given the snapshot, it names that object's class.
 *
 * @example
 * const handler = { set() { throw readOnlySnapshot() } }
 */
export const readOnlySnapshot = (snapshot?: object): Error => misuse('readOnlySnapshot', snapshot)
