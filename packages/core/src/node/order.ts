// Objects, Maps and Sets only append, so a deleted key cannot simply be put back where it was. Each key gets a
// rank instead: a deletion remembers it in O(1), and the container is sorted once after a replay.

import { last } from '../data/builtins.js'
import { toIndex } from '../data/items.js'
import { keysIn } from '../data/entries.js'
import { hooks } from './hooks.js'
import { extrasOf, type Node } from './node.js'

declare module './node.js' {
  interface Attachments {
    ranks: Ranks
  }
}

/** The nodes whose keys are out of order, part-way through a replay. */
export const unsorted = new Set<Node>()

const MOST_CEILINGS = 1000

export class Ranks extends Map<unknown, number> {
  /** The highest rank ever given. */
  highest = 0
  /**
   * The ranks of the latest keys that went last, rising. No key that is present ranks above the top one. So the last
   * keys can be taken out and put back without a sort.
   */
  private ceilings: number[] = []

  /** Ranks a key that has just been added: last, unless it is coming back. */
  add(node: Node, key: unknown, rank = ++this.highest): void {
    const ceiling = this.size === 0 ? undefined : last(this.ceilings)
    if (ceiling === undefined) {
      this.ceilings = [rank]
    } else if (rank > ceiling) {
      this.ceilings.push(rank)
      if (this.ceilings.length > 2 * MOST_CEILINGS) this.ceilings.splice(0, MOST_CEILINGS)
    } else {
      this.ceilings = [ceiling]
      unsorted.add(node)
    }
    this.set(key, rank)
  }

  override delete(key: unknown): boolean {
    if (this.ceilings.length > 1 && this.get(key) === last(this.ceilings)) this.ceilings.pop()
    return super.delete(key)
  }

  /** Where a key will stand once its node is sorted, or `undefined` if it is sorted now. */
  futurePosition(node: Node, key: unknown): number | undefined {
    if (!unsorted.has(node)) return undefined
    const own = this.get(key)!
    let position = 0
    for (const rank of this.values()) if (rank < own) position++
    return position
  }
}

export function ranksOf(node: Node): Ranks {
  if (node.ranks) return node.ranks
  const ranks = (extrasOf(node).ranks = new Ranks())
  for (const key of keysIn(node.raw)) ranks.add(node, key)
  return ranks
}

/** An object lists its integer keys in numeric order, whenever they were added, so those need no rank. */
const rankOf = (node: Node, key: unknown): number | undefined =>
  node.kind !== 'object' || toIndex(key) === key ? ranksOf(node).get(key) : undefined

/** From now on, a deletion that might be undone remembers where its key stood. */
export function keepKeyOrder(): void {
  hooks.rankOf = rankOf
}
