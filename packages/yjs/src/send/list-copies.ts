// An undo that swaps a list's copy for its original may bring back an array that has missed all edits since.

import { matchItems, mergeItems } from '@frond/core/sync'
import type { Entity } from '../graph/entity.js'
import type { Pending } from './pending.js'

/** For a list that a copy has replaced: the copy, and the items that it came with. */
const copies = new WeakMap<object, { readonly copy: object; readonly items: unknown[] }>()

/** Notes that `copy` now stands for `list`. Where an undo has brought it back, returns its items with the edits since. */
export function noteListCopy(
  list: Entity,
  old: object,
  copy: unknown[],
  pending: Pending,
): unknown[] | undefined {
  const record = pending.isReplay ? copies.get(copy) : undefined
  const merged =
    record?.copy === old ? merge(record.items, [...copy], lastItemsOf(list, old, pending)) : undefined
  const addedLater = new Set(pending.written.get(copy)?.splices.flatMap(({ added }) => added))
  copies.set(old, { copy, items: (merged ?? [...copy]).filter((item) => !addedLater.has(item)) })
  return merged
}

/** The items that an array had when it left the store. An undo may have gone on to change it. */
function lastItemsOf(list: Entity, old: object, pending: Pending): unknown[] {
  let items = list.items?.map(({ child }) => child.raw) ?? []
  for (const { index, removed, added } of pending.written.get(old)?.splices ?? [])
    items = items.slice(0, index).concat(added, items.slice(index + removed))
  return items
}

/**
 * The undo may have carried their edits over already. So an item that both sides lack is left out of the base, or
 * what stands in its place would count as its replacement.
 */
function merge(base: unknown[], ours: unknown[], theirs: unknown[]): unknown[] {
  const kept = new Set([...matchItems(base, ours), ...matchItems(base, theirs)])
  const common = base.filter((_, index) => kept.has(index))
  return mergeItems(common, ours, theirs)
}
