// From a node to its store. The traps return stores and a store needs its traps, so the traps are handed in.

import { ensureNode, reach, reachNew } from '../node/children.js'
import { hasParentHint } from '../node/parent-hints.js'
import { isObject } from '../data/builtins.js'
import { Node, nodeIn, nodeOf, type Kind } from '../node/node.js'

/** A Proxy handler's methods. Each store's handler inherits them, and knows its node. */
export type Traps = ProxyHandler<object> & ThisType<{ readonly node: Node }>

let traps: Record<Kind, Traps> | undefined

export const hasTraps = (): boolean => traps !== undefined

export function installTraps(byKind: Record<Kind, Traps>): void {
  traps = byKind
  // An object's node is its own handler, which saves a look-up on every read and an allocation for every row.
  Object.assign(Node.prototype, traps.object)
  Object.defineProperty(Node.prototype, 'node', {
    get(this: Node) {
      return this
    },
  })
}

function handlerFor(node: Node): object {
  const { get } = traps![node.kind]
  if (node.kind !== 'object') return Object.assign(Object.create(traps![node.kind]) as object, { get, node })
  node.get = get
  return node
}

export const storeOf = (node: Node): object => (node.proxy ??= new Proxy(node.raw, handlerFor(node)))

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
export function presentKey(key: unknown): unknown {
  if (isObject(key)) ensureNode(key)
  return storeOrValue(key)
}
