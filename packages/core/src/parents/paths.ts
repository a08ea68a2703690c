import { entryAt } from '../data/entries.js'
import { edgeBetween, forEachParent, keysHolding, type Edge } from './links.js'
import { nodeIn, type Node } from '../node/node.js'
import { positionOf } from '../node/order.js'

export type KeyPath = unknown[]

/** An object at more places than this is reported at its shortest path only. */
export const MOST_PLACES = 1000
/** How far an item is looked for around its last known index, before the whole array is renumbered. */
const NEARBY = 64

function findItem(array: Node, child: Node, edge: Edge): number | undefined {
  const items = array.raw as unknown[]
  const hint = edge.key as number
  for (let distance = 0; typeof hint === 'number' && distance < NEARBY; distance++) {
    if (items[hint - distance] === child.raw) return (edge.key = hint - distance)
    if (items[hint + distance] === child.raw) return (edge.key = hint + distance)
  }
  items.forEach((item, index) => {
    const itemEdge = nodeIn(item) && edgeBetween(array, nodeIn(item)!)
    if (itemEdge) itemEdge.key = index
  })
  return items[edge.key as number] === child.raw ? (edge.key as number) : undefined
}

/** The keys at which a linked parent holds a child. There are none for a getter's result or a Map's key. */
export function keysBetween(parent: Node, child: Node, edge = edgeBetween(parent, child)): unknown[] {
  if (edge === undefined) return []
  if (edge.count === 1) {
    const index = parent.kind === 'array' ? findItem(parent, child, edge) : undefined
    if (index !== undefined) return [index]
    if (entryAt(parent.raw, edge.key) === child.raw) return [edge.key]
  }
  const keys = keysHolding(parent, child)
  if (keys.length > 0) edge.key = keys[0]
  return keys
}

function pathKeysBetween(parent: Node, child: Node, edge?: Edge): KeyPath {
  const keys = keysBetween(parent, child, edge)
  return parent.kind === 'set' ? keys.map((member) => positionOf(parent, member)) : keys
}

interface Descent {
  readonly key: unknown
  readonly child: Node
}

/** For each ancestor of a node, the path that lead towards it. The first lies on a shortest path. */
function descentsTo(target: Node): Map<Node, Descent[]> {
  const descents = new Map<Node, Descent[]>([[target, []]])
  for (const child of descents.keys()) {
    forEachParent(child, (parent, edge) => {
      for (const key of pathKeysBetween(parent, child, edge)) {
        if (!descents.has(parent)) descents.set(parent, [])
        descents.get(parent)!.push({ key, child })
      }
    })
  }
  return descents
}

/** Every path from `root` to `target`, or `undefined` if there is a cycle on the way or there are too many. */
function allPaths(root: Node, target: Node, descents: Map<Node, Descent[]>): KeyPath[] | undefined {
  if (descents.get(target)!.length > 0) return undefined
  const paths: KeyPath[] = []
  const trail = [{ node: root, taken: 0 }]
  const onTrail = new Set([root])
  const path: KeyPath = []
  for (let last; (last = trail[trail.length - 1]);) {
    if (last.node === target && paths.push([...path]) > MOST_PLACES) return undefined
    const descent = descents.get(last.node)![last.taken++]
    if (descent === undefined) {
      onTrail.delete(trail.pop()!.node)
      path.pop()
    } else {
      if (onTrail.has(descent.child)) return undefined
      onTrail.add(descent.child)
      trail.push({ node: descent.child, taken: 0 })
      path.push(descent.key)
    }
  }
  return paths.sort((a, b) => a.length - b.length)
}

function shortestPath(root: Node, target: Node, descents: Map<Node, Descent[]>): KeyPath {
  const path: KeyPath = []
  for (let node = root; node !== target; node = descents.get(node)![0].child)
    path.push(descents.get(node)![0].key)
  return path
}

function hasOneParent(node: Node): boolean {
  const { parents } = node.links!
  return parents === undefined || (!(parents instanceof Map) && parents.count === 1)
}

/** Given a node's ancestors, returns a function from the index of one of them to its paths to the node, shortest first. */
export function pathFinder(ancestors: readonly Node[]): (index: number) => KeyPath[] {
  const [target] = ancestors
  if (ancestors.every(hasOneParent)) {
    return (index) => {
      const path: KeyPath = []
      for (; index > 0; index--) {
        const found = pathKeysBetween(ancestors[index], ancestors[index - 1])
        if (found.length === 0) return []
        path.push(found[0])
      }
      return [path]
    }
  }
  const descents = descentsTo(target)
  return (index) => {
    const root = ancestors[index]
    if (!descents.has(root)) return []
    return allPaths(root, target, descents) ?? [shortestPath(root, target, descents)]
  }
}
