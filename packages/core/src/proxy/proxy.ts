import { adopt } from '../adopt/adopt.js'
import { reachAll } from '../adopt/children.js'
import { isObject } from '../data/builtins.js'
import { kindOf, type Kind } from '../data/kinds.js'
import { isRef } from '../data/ref.js'
import { misuse } from '../errors/report.js'
import { ensureNode } from '../node/create.js'
import { hooks } from '../node/hooks.js'
import { rawValue, requireNode, sourceNode, storeNode } from '../node/identity.js'
import { nodeOf, type Node } from '../node/node.js'
import type { Mutable, Snapshot } from '../types.js'
import { ArrayNode } from './array.js'
import { CollectionNode } from './collection.js'
import { ObjectNode } from './object.js'
import { storeOf } from './stores.js'

function newNode(raw: object, kind: Kind): Node {
  if (kind === 'object') return new ObjectNode(raw, kind)
  return kind === 'array' ? new ArrayNode(raw, kind) : new CollectionNode(raw, kind)
}

/** Done on first use, so that importing Frond has no side effect. */
export function prepareStores(): void {
  hooks.newNode = newNode
}

/**
 * Makes a store: an object that you read and write as any other, and whose readers update when it changes.
 *
 * @example
 * const state = proxy({ todos: [] as Todo[] })
 * state.todos.push({ title: 'Water the fern', done: false })
 */
export function proxy<T extends object = Record<PropertyKey, unknown>>(initial: T = {} as T): T {
  if (!canProxy(initial)) throw misuse('notProxiable', initial, isRef(initial))
  prepareStores()
  return storeOf(ensureNode(adopt(initial, true) as object)!) as T
}

/**
 * Whether a value is a store.
 *
 * @example
 * isProxy(state.todos) // true
 */
export function isProxy(value: unknown): boolean {
  return storeNode(value) !== undefined
}

/**
 * Whether a value is a store, or would become one. Anything else is stored as it is.
 *
 * @example
 * canProxy(new Date()) // false
 */
export function canProxy(value: unknown): boolean {
  const raw = rawValue(value)
  return isObject(raw) && (nodeOf(raw) !== undefined || kindOf(raw) !== undefined)
}

/**
 * A store's underlying data, with no proxy at any depth. Nobody hears of what is read from it or written to it.
 *
 * @example
 * worker.postMessage(toRaw(state))
 */
export function toRaw<T extends object>(store: T): T {
  const node = requireNode('toRaw', store)
  reachAll(node.raw)
  return node.raw as T
}

/**
 * The store that a snapshot, or any part of one, was taken from. A store is returned as it is.
 *
 * @example
 * proxyOf(snap.todos[0]).done = true
 */
export function proxyOf<T extends object>(snapshot: T): Mutable<T>
/** Where a snapshot shows a ref by its `toSnapshot`, its type has lost the ref's. Name the store's: `proxyOf<Todo>(snap)`. */
export function proxyOf<Store extends object>(snapshot: Snapshot<Store>): Store
export function proxyOf(snapshot: object): object {
  const node = sourceNode(snapshot)
  if (node === undefined) throw misuse('notASnapshot', snapshot)
  return storeOf(node)
}
