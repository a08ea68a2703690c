import { isSet } from '../data/builtins.js'
import { includesItem } from '../data/items.js'
import { hasKey } from '../data/collections.js'
import { ancestorsOf } from './ancestors.js'
import { forEachEntry } from '../data/entries.js'
import { addToGroup } from '../data/group-by.js'
import { forEachParent, keysHolding } from './links.js'
import { isLinked, nodeIn, type Node } from '../node/node.js'

function holds(parent: Node, child: Node): boolean {
  const { raw } = parent
  if (Array.isArray(raw)) return includesItem(raw, child.raw)
  return isSet(raw) ? hasKey(raw, child.raw) : keysHolding(parent, child).length > 0
}

/** The objects that are known to hold a node now, in the order in which it was reached through them. */
export function parentsOf(node: Node): Node[] {
  const parents = new Set<Node>()
  const consider = (parent: Node): void => {
    if (!parents.has(parent) && holds(parent, node)) parents.add(parent)
  }
  const considerRow = (row: unknown): void => {
    const rowNode = nodeIn(row)
    if (rowNode?.kind === 'object') consider(rowNode)
  }
  for (const hint of [node.parentHints ?? []].flat()) {
    const hinted = hint.deref()
    if (hinted === undefined) continue
    consider(hinted)
    if (parents.has(hinted) || hinted.kind === 'object') continue
    // The hint may have come from one of this collection's rows.
    forEachEntry(hinted.raw, considerRow, true)
  }
  forEachParent(node, (parent) => {
    if (!parent.derivation) consider(parent)
  })
  return [...parents]
}

/** As `parentsOf`, for asking about many nodes between two writes: it looks through each hinted parent only once. */
export function parentFinder(): (node: Node) => Node[] {
  const parents = new Map<Node, Node[]>()
  const listed = new Set<Node>()
  const list = (parent: Node): void => {
    if (listed.has(parent) || parent.derivation) return
    listed.add(parent)
    forEachEntry(parent.raw, (value) => {
      const child = nodeIn(value)
      if (child === undefined) return
      addToGroup(parents, child, parent)
      if (parent.kind !== 'object' && child.kind === 'object') list(child)
    })
  }
  return (node) => {
    for (const hint of [node.parentHints ?? []].flat()) if (hint.deref()) list(hint.deref()!)
    forEachParent(node, list)
    return parents.get(node) ?? []
  }
}

/** Whether a node is a linked root, or below it. */
export const isWithin = (node: Node, root: Node): boolean =>
  isLinked(node) && ancestorsOf(node).some((ancestor) => ancestor.node === root)

/** Whether a chain of parents leads from a node to a root: a store that was never inside another. */
export function isAttached(node: Node, findParents = parentsOf): boolean {
  const chain = new Set([node])
  for (const link of chain) {
    if (link.parentHints === null && link.proxy) return true
    for (const parent of findParents(link)) chain.add(parent)
  }
  return false
}
