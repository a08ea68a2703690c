import { forEachParent } from './links.js'
import type { Node } from '../node/node.js'

/** Past this many changed children, an array's snapshot is rebuilt whole. */
const MOST_STALE_CHILDREN = 32

let walks = 0

/** A linked node and all that is above it, nearest first. `visitEdge` sees each edge on the way once. */
export function ancestorsOf(node: Node, visitEdge?: (parent: Node, child: Node) => void): Node[] {
  const walk = (node.links!.visit = ++walks)
  const ancestors = [node]
  let child = node
  const visit = (parent: Node): void => {
    visitEdge?.(parent, child)
    if (parent.links!.visit === walk) return
    parent.links!.visit = walk
    ancestors.push(parent)
  }
  for (child of ancestors) forEachParent(child, visit)
  return ancestors
}

function markStale(parent: Node, child: Node): void {
  const links = parent.links!
  const { stale } = links
  if (stale === true || parent.kind !== 'array') links.stale = true
  else if (stale === false) links.stale = [child]
  else if (!stale.includes(child) && stale.push(child) > MOST_STALE_CHILDREN) links.stale = true
}

/** Marks the snapshots of a node and its ancestors as out of date, and returns those nodes. */
export function invalidate(node: Node): Node[] {
  node.links!.stale = true
  return ancestorsOf(node, markStale)
}
