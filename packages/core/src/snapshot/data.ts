import { copyGraph, freeze } from '../data/copy.js'
import { nodeIn, nodeOf, markSnapshot } from '../node/node.js'
import { linkSubtree } from '../parents/links.js'
import { takeSnapshot } from './take.js'

/**
 * The immutable form of a linked value, for a change to carry. It is the value's snapshot, except that it has
 * no getters and keeps refs as they are, so making it runs none of the user's code.
 */
export function frozenData(value: unknown): unknown {
  const root = nodeIn(value)
  if (root === undefined) return value
  // Code that holds the raw objects, as a library does its own, may have put it there unseen.
  if (!linkSubtree(root).dynamic) return takeSnapshot(root)
  const copies = new Map<object, object>()
  const result = copyGraph(
    value,
    (raw, descend) => (nodeOf(raw)?.links?.dynamic ? descend(raw) : frozenData(raw)),
    copies,
  )
  copies.forEach((copy, raw) => {
    const node = nodeOf(raw)!
    node.links!.getterResults?.forEach((_, key) => Reflect.deleteProperty(copy, key))
    markSnapshot(copy, node)
    freeze(copy)
  })
  return result
}
