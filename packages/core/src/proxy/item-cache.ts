// The way from an item to its store leads through two objects that are seldom in the processor's cache. A view that
// maps or filters a long list again and again finds the stores in one array instead.

import type { Edit } from '../compare/match-items.js'
import { copyItems, replaceItems, type Items } from '../data/items.js'
import { extrasOf, nodeIn, type Node } from '../node/node.js'
import { CONTENTS, findCell } from '../signals/cells.js'
import { present } from './stores.js'

declare module '../node/node.js' {
  interface Attachments {
    itemCache: ItemCache
  }
}

const SHORTEST = 100

export class ItemCache {
  private readonly items: unknown[]
  /** Each item's store, or the item itself while that is unknown. */
  private readonly stores: unknown[]

  constructor(items: Items) {
    this.items = copyItems(items)
    this.stores = copyItems(items)
  }

  present(node: Node, index: number, raw: unknown): unknown {
    if (this.items[index] === raw && this.stores[index] !== raw) return this.stores[index]
    const item = present(node, index, raw)
    // Only an item's first parent hint is kept for good. Any other needs each read to renew it.
    if (this.items[index] === raw && nodeIn(raw)?.parentHints === node.asHint) this.stores[index] = item
    return item
  }

  /** Keeps in step with the array, and so lets go of the items that leave it. */
  follow({ index, removed, added }: Edit): void {
    replaceItems(this.items, index, removed.length, added)
    replaceItems(this.stores, index, removed.length, added)
  }
}

/** Call this before a read is tracked. An array gets a cache if it is long, and someone depends on it already. */
export const itemCacheOf = (node: Node): ItemCache | undefined =>
  (node.raw as Items).length >= SHORTEST && findCell(node, CONTENTS)
    ? (extrasOf(node).itemCache ??= new ItemCache(node.raw as Items))
    : undefined
