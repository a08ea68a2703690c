import { ancestorsOf } from './ancestors.js'
import { forEachEntry, keysHolding } from '../data/entries.js'
import { forEachParent, isLinked } from './links.js'
import { nodeIn, type Node } from '../node/node.js'

function holds(parent: Node, child: Node): boolean {
  const { raw } = parent
  if (Array.isArray(raw)) return raw.includes(child.raw)
  return raw instanceof Set ? raw.has(child.raw) : keysHolding(parent, child).length > 0
}

/** The objects that are known to hold a node now, in the order in which it was reached through them. */
export function parentsOf(node: Node): Node[] {
  const holders = new Set<Node>()
  const consider = (parent: Node): unknown => holds(parent, node) && holders.add(parent)
  for (const anchor of [node.parentHints ?? []].flat()) {
    const home = anchor.deref()
    if (home === undefined || consider(home) || home.kind === 'object') continue
    // The anchor may have been lent by one of this collection's rows.
    forEachEntry(home.raw, (row) => nodeIn(row)?.kind === 'object' && consider(nodeIn(row)!), true)
  }
  forEachParent(node, (parent) => holders.has(parent) || consider(parent))
  return [...holders]
}

/** As `parentsOf`, for asking about many nodes between two writes: it looks through each home only once. */
export function parentFinder(): (node: Node) => Node[] {
  const holders = new Map<Node, Node[]>()
  const listed = new Set<Node>()
  const list = (parent: Node): void => {
    if (listed.has(parent)) return
    listed.add(parent)
    forEachEntry(parent.raw, (value) => {
      const child = nodeIn(value)
      if (child === undefined) return
      if (!holders.get(child)?.push(parent)) holders.set(child, [parent])
      if (parent.kind !== 'object' && child.kind === 'object') list(child)
    })
  }
  return (node) => {
    for (const anchor of [node.parentHints ?? []].flat()) if (anchor.deref()) list(anchor.deref()!)
    forEachParent(node, list)
    return holders.get(node) ?? []
  }
}

/** Whether a node is a linked root, or below it. */
export const isWithin = (node: Node, root: Node): boolean =>
  isLinked(node) && ancestorsOf(node).includes(root)

/** Whether a chain of holders leads from a node to a root: a store that was never inside another. */
export function isAttached(node: Node, findHolders = parentsOf): boolean {
  const chain = new Set([node])
  for (const link of chain) {
    if (link.parentHints === null && link.proxy) return true
    for (const holder of findHolders(link)) chain.add(holder)
  }
  return false
}
