import { isMap, isObject } from '../data/builtins.js'
import { keysOf } from '../data/collections.js'
import { forEachEntry } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { shownValue } from '../node/derived.js'
import { nodeOf, snapshotNode, type Node } from '../node/node.js'

/**
 * Finds the stores in a getter's or a selector's result, also inside the containers that it has made. `visitEdge`
 * sees each of those stores and containers with the container that holds it.
 */
export function storesIn(result: unknown, visitEdge?: (holder: object, raw: object) => void): Node[] {
  const stores = new Set<Node>()
  const containers = new Set<object>()
  const visit = (value: unknown, holder?: object): void => {
    const raw = shownValue(value)
    if (!isObject(raw)) return
    if (nodeOf(raw)) stores.add(nodeOf(raw)!)
    else if (!snapshotNode(raw) && kindOf(raw)) containers.add(raw)
    else return
    if (holder) visitEdge?.(holder, raw)
  }
  visit(result)
  for (const holder of containers) {
    forEachEntry(holder, (value) => visit(value, holder), true)
    if (isMap(holder)) for (const key of keysOf(holder)) visit(key, holder)
  }
  return [...stores]
}
