// Objects, Maps and Sets only append, so a deleted key cannot simply be put back where it was. Each key gets a
// rank instead: a deletion remembers it in O(1), and the container is sorted once after a replay.

import { keysIn } from '../data/entries.js'
import { extrasOf, type Node } from './node.js'

export class Ranks extends Map<unknown, number> {
  /** The highest rank ever given. */
  highest = 0
  /** No key that is present ranks above this. */
  ceiling = 0

  constructor(keys: readonly unknown[]) {
    super()
    for (const key of keys) this.set(key, (this.ceiling = ++this.highest))
  }
}

/** The nodes whose keys are out of order, part-way through a replay. */
export const unsorted = new Set<Node>()

export const ranksOf = (node: Node): Ranks => (extrasOf(node).ranks ??= new Ranks(keysIn(node.raw)))

/** Ranks a key that has just been added: last, unless it is coming back. */
export function rankKey(node: Node, ranks: Ranks, key: unknown, rank = ++ranks.highest): void {
  if (ranks.size === 0 || rank > ranks.ceiling) ranks.ceiling = rank
  else unsorted.add(node)
  ranks.set(key, rank)
}

/** Where a member stands in a Set, or will once the Set is sorted. */
export function positionOf(set: Node, member: unknown): number {
  let position = 0
  if (unsorted.has(set)) {
    const own = set.ranks!.get(member)!
    for (const rank of set.ranks!.values()) if (rank < own) position++
  } else {
    for (const other of set.raw as Set<unknown>) {
      if (Object.is(other, member)) break
      position++
    }
  }
  return position
}
