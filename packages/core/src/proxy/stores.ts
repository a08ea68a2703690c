// From a raw value to what user code sees of it.

import { reach, reachNew } from '../adopt/children.js'
import { isObject } from '../data/builtins.js'
import { ensureNode } from '../node/create.js'
import { nodeIn, nodeOf, type Node } from '../node/node.js'
import { hasParentHint } from '../node/parent-hints.js'

/** A node is its own store's handler, which saves a look-up on every read and an allocation for every row. */
export const storeOf = (node: Node): object =>
  (node.proxy ??= new Proxy(node.raw, node as ProxyHandler<object>))

/** The store of an entry that has been read from this parent before. */
export function knownStore(parent: Node, value: object): object | undefined {
  const child = nodeOf(value)
  return child !== undefined && hasParentHint(child, parent) ? child.proxy : undefined
}

/** What user code gets for an entry: its store if it can be one, and else the value. */
export function present(parent: Node, key: unknown, value: unknown): unknown {
  if (!isObject(value)) return value
  return knownStore(parent, value) ?? presentFirst(parent, key, value)
}

/** As `present`, for an object that has no known store. */
export function presentFirst(parent: Node, key: unknown, value: object): unknown {
  const child = reachNew(parent, value)
  return child ? storeOf(child) : storeOrValue(reach(parent, key, value))
}

export function storeOrValue(raw: unknown): unknown {
  const node = nodeIn(raw)
  return node ? storeOf(node) : raw
}

/** A Map's key is an identity, so it is never copied: one that cannot be a store as it stands stays a value. */
export function presentKey(map: Node, key: unknown): unknown {
  if (!isObject(key)) return key
  if (map.interceptor) return map.interceptor.presentKey(key)
  ensureNode(key)
  return storeOrValue(key)
}
