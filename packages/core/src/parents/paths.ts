import type { Properties } from '../data/builtins.js'
import { entryAt } from '../data/entries.js'
import { forEachItem } from '../data/items.js'
import { keysOf } from '../data/collections.js'
import { edgeBetween, keysHolding, type Edge } from './links.js'
import type { Ancestor } from './ancestors.js'
import { nodeIn, type Node } from '../node/node.js'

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
  forEachItem(items, (item, index) => {
    const itemEdge = nodeIn(item) && edgeBetween(array, nodeIn(item)!)
    if (itemEdge) itemEdge.key = index
  })
  return items[edge.key as number] === child.raw ? (edge.key as number) : undefined
}

/** The keys at which a linked parent holds a child. There are none for a getter's result or a Map's key. */
export function keysBetween(parent: Node, child: Node): unknown[] {
  const edge = edgeBetween(parent, child)
  if (!edge?.keyed) return []
  if (edge.keyed === 1) {
    const index = parent.kind === 'array' ? findItem(parent, child, edge) : undefined
    if (index !== undefined) return [index]
    // A regular object has no getter to run, and a plain read is several times faster.
    const isRegular = parent.kind === 'object' && !parent.links!.irregular
    const held = isRegular
      ? (parent.raw as Properties)[edge.key as PropertyKey]
      : entryAt(parent.raw, edge.key)
    if (held === child.raw) return [edge.key]
  }
  const keys = keysHolding(parent, child)
  edge.key = keys[0]
  return keys
}

/** Where a member stands in a Set, or will once the Set is sorted. */
export function positionOf(set: Node, member: unknown): number {
  let position = set.ranks?.futurePosition(set, member)
  if (position !== undefined) return position
  position = 0
  for (const other of keysOf(set.raw as Set<unknown>)) {
    if (Object.is(other, member)) break
    position++
  }
  return position
}

/** As `keysBetween`, except that a path names a Set's member by its position. */
function pathKeys({ node }: Ancestor, child: Ancestor): unknown[] {
  const keys = keysBetween(node, child.node)
  return node.kind === 'set' ? keys.map((member) => positionOf(node, member)) : keys
}

/** The start of a path, as a list that is linked from its end, so that paths share what they have in common. */
interface Trail {
  readonly end: Ancestor
  readonly length: number
  readonly key?: unknown
  readonly rest?: Trail
}

/** Every path down from `root`, or `undefined` if there are too many, or one is so long that it has a cycle. */
function allPaths(root: Ancestor, ancestors: readonly Ancestor[]): KeyPath[] | undefined {
  const paths: KeyPath[] = []
  const trails: Trail[] = [{ end: root, length: 0 }]
  let places = 1
  for (const trail of trails) {
    const { end, length } = trail
    if (end === ancestors[0]) {
      const path: KeyPath = []
      for (let part = trail; part.rest; part = part.rest) path.push(part.key)
      paths.push(path.reverse())
      continue
    }
    if (length === ancestors.length || (end.others?.length ?? 0) >= MOST_PLACES) return undefined
    places--
    for (const child of [end.nearest!, ...(end.others ?? [])]) {
      for (const key of pathKeys(end, child)) {
        if (++places > MOST_PLACES) return undefined
        trails.push({ end: child, length: length + 1, key, rest: trail })
      }
    }
  }
  return paths
}

/** The paths from one of a node's ancestors down to it, shortest first. */
export function pathsFrom(root: Ancestor, ancestors: readonly Ancestor[]): KeyPath[] {
  const [target] = ancestors
  const shortest: KeyPath = []
  let forks = false
  for (let at = root; at !== target; at = at.nearest!) {
    const keys = at.nearest && pathKeys(at, at.nearest)
    if (!keys?.length) return []
    forks ||= keys.length > 1 || at.others !== undefined
    shortest.push(keys[0])
  }
  // A target that leads to itself is in a cycle.
  return (forks && !target.nearest && allPaths(root, ancestors)) || [shortest]
}
