import { unproxied } from '../node/identity.js'
import { isObject } from '../data/builtins.js'
import { nodeOf, snapshotNode, type Node } from '../node/node.js'

/**
 * An object that is a Map's key or a Set's member appears in a snapshot as its own snapshot. This lets `has`
 * and `get` still find it by the store, by the raw object, or by another of its snapshots.
 */
export function acceptStoresAsKeys(copy: Map<unknown, unknown> | Set<unknown>): void {
  const keys = [...copy.keys()].filter(isObject)
  if (keys.length === 0) return
  // Made on first use, when keys that are part of a cycle have their nodes too.
  let byNode: Map<Node | undefined, object> | undefined
  const translate = (key: unknown): unknown => {
    const node = isObject(key) && (nodeOf(unproxied(key)) ?? snapshotNode(unproxied(key)))
    if (!node) return key
    byNode ??= new Map(keys.map((shown) => [snapshotNode(shown), shown]))
    return byNode.get(node) ?? key
  }
  for (const name of ['has', 'get']) {
    const native = Reflect.get(copy, name) as ((key: unknown) => unknown) | undefined
    if (native)
      Object.defineProperty(copy, name, { value: (key: unknown) => native.call(copy, translate(key)) })
  }
}
