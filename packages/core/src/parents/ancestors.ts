import type { Node } from '../node/node.js'
import { forEachParent, type Edge } from './links.js'

/** A node that a walk up from another has reached. */
export interface Ancestor {
  readonly node: Node
  /** The child that is on a shortest path down to the start. Unset if no path of keys leads there. */
  nearest: Ancestor | undefined
  /** Any other children that lead there. */
  others: Ancestor[] | undefined
}

/** Past this many changed children, an array's snapshot is rebuilt whole. */
const MOST_STALE_CHILDREN = 32

/** Each node that a walk reaches gets the next number, which tells both that it was reached and its place in the result. */
let visits = 0

/** A linked node and all that is above it, nearest first. `visitEdge` sees each edge on the way once. */
export function ancestorsOf(start: Node, visitEdge?: (parent: Node, child: Node) => void): Ancestor[] {
  const first = (start.links!.visit = ++visits)
  let child: Ancestor = { node: start, nearest: undefined, others: undefined }
  const ancestors = [child]
  // These parents wait until all that has a path has been found.
  let keyless: Node[] | undefined
  let hasPaths = true
  const reach = (node: Node): Ancestor => {
    if (node.links!.visit < first) {
      node.links!.visit = ++visits
      ancestors.push({ node, nearest: undefined, others: undefined })
    }
    return ancestors[node.links!.visit - first]
  }
  const visit = (node: Node, edge: Edge): void => {
    visitEdge?.(node, child.node)
    if (!hasPaths || edge.keyed === 0) return void (keyless ??= []).push(node)
    const parent = reach(node)
    if (parent.nearest) (parent.others ??= []).push(child)
    else parent.nearest = child
  }
  for (let index = 0; index < ancestors.length; index++) {
    forEachParent((child = ancestors[index]).node, visit)
    if (keyless && index === ancestors.length - 1) {
      hasPaths = false
      keyless.splice(0).forEach(reach)
    }
  }
  return ancestors
}

function markStale(parent: Node, child: Node): void {
  const links = parent.links!
  const { stale } = links
  if (stale === true || parent.kind !== 'array' || child.derivation) links.stale = true
  else if (stale === false) links.stale = [child]
  else if (!stale.includes(child) && stale.push(child) > MOST_STALE_CHILDREN) links.stale = true
}

/** Marks the snapshots of a node and its ancestors as out of date, and returns them all. */
export function invalidate(node: Node): Ancestor[] {
  node.links!.stale = true
  return ancestorsOf(node, markStale)
}
