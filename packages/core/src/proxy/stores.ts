// From a node to its store. The traps return stores and a store needs its traps, so the traps are handed in.

import { ensureNode, reach } from '../graph/children.js'
import { isHome } from '../graph/homes.js'
import { isObject, nodeIn, nodeOf, type Kind, type Node } from '../graph/node.js'

/** Filled by `proxy()`, before which there is no node. */
export const handlers = {} as Record<Kind, ProxyHandler<object>>

export const storeOf = (node: Node): object => (node.proxy ??= new Proxy(node.raw, handlers[node.kind]))

/** The store of an entry that has been read from this parent before. */
export function knownStore(parent: Node, value: object): object | undefined {
  const child = nodeOf(value)
  return child !== undefined && isHome(child, parent) ? child.proxy : undefined
}

/** What user code gets for an entry: its store if it can be one, and else the value. */
export function present(parent: Node, key: unknown, value: unknown): unknown {
  if (!isObject(value)) return value
  return knownStore(parent, value) ?? presentRaw(reach(parent, key, value))
}

export function presentRaw(raw: unknown): unknown {
  const node = nodeIn(raw)
  return node ? storeOf(node) : raw
}

/** A Map's key is an identity, so it is never copied: one that cannot be a store as it stands stays a value. */
export function presentKey(key: unknown): unknown {
  if (isObject(key)) ensureNode(key)
  return presentRaw(key)
}
