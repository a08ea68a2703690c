import { rawValue } from '../node/identity.js'
import { forEachEntry } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { isMap, isObject } from '../data/builtins.js'
import { nodeOf, snapshotNode, type Node } from '../node/node.js'

export interface Found {
  readonly stores: Node[]
  /** The containers on the way to a store. */
  readonly containers: Set<object>
}

/** Finds the stores in a getter's or a selector's result, also inside the containers that it has made. */
export function storesIn(result: unknown): Found {
  const stores = new Set<Node>()
  const containers = new Set<object>()
  const holders = new Map<object, object[]>()
  const visit = (value: unknown, holder?: object): void => {
    const raw = rawValue(value)
    if (!isObject(raw)) return
    const node = nodeOf(raw)
    if (node) {
      stores.add(node)
      if (holder) containers.add(holder)
    } else if (!snapshotNode(raw) && kindOf(raw)) {
      if (!holders.has(raw)) holders.set(raw, [])
      if (holder) holders.get(raw)!.push(holder)
    }
  }
  visit(result)
  for (const holder of holders.keys()) {
    forEachEntry(holder, (value) => visit(value, holder), true)
    if (isMap(holder)) for (const key of holder.keys()) visit(key, holder)
  }
  for (const container of containers) for (const holder of holders.get(container)!) containers.add(holder)
  return { stores: [...stores], containers }
}
