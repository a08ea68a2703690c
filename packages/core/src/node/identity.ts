import { isRef } from '../data/ref.js'
import { misuse, warn } from '../errors/report.js'
import { isObject } from '../data/builtins.js'
import { Node, nodeOf, snapshotNode } from './node.js'

/** A store answers this key with its node. So does a store of another copy of Frond, which gives it away. */
export const NODE = Symbol.for('frond.node')

const unwrappers: ((value: object) => object)[] = []

/**
 * Teaches Frond to see through a framework's own proxies, so that a wrapped store or snapshot counts as
 * itself. `unwrap` returns any other object as it is.
 *
 * @example
 * registerWrapper((value) => (isReactive(value) ? toRaw(value) : value))
 */
export function registerWrapper(unwrap: (value: object) => object): void {
  unwrappers.push(unwrap)
}

export function unwrap(value: object): object {
  for (let index = 0; index < unwrappers.length; index++) value = unwrappers[index](value)
  return value
}

export function nodeBehind(value: object): Node | undefined {
  const answer = (value as { [NODE]?: unknown })[NODE]
  if (answer === undefined || answer instanceof Node) return answer
  warn('foreignStore', value)
}

/** The node of a store, wrapped or not. */
export const storeNode = (value: unknown): Node | undefined =>
  isObject(value) ? (nodeBehind(value) ?? nodeBehind(unwrap(value))) : undefined

/** The node of a store, or of the store that a snapshot was taken from. */
export const sourceNode = (value: unknown): Node | undefined =>
  isObject(value) ? (storeNode(value) ?? snapshotNode(unwrap(value))) : undefined

export function requireNode(operation: string, store: unknown): Node {
  const node = storeNode(store)
  if (node === undefined) throw misuse('notAStore', operation, store)
  return node
}

/** An object without its proxies, Frond's or a framework's. */
export function unproxied(value: object): object {
  if (nodeOf(value) !== undefined) return value
  // A store is asked first, since it would track the keys that `unwrap` reads.
  return storeNode(value)?.raw ?? unwrap(value)
}

/** A value as raw data holds it. A ref stays as it is, even when it is a store. */
export const rawValue = (value: unknown): unknown =>
  isObject(value) && !isRef(value) ? unproxied(value) : value
