// Makes a splice in an array that may have changed since it was recorded.

import { ABSENT } from '../data/entries.js'
import { parentsOf, isAttached } from '../parents/parents.js'
import { edgeBetween } from '../parents/links.js'
import { isObject, last } from '../data/builtins.js'
import { groupBy } from '../data/group-by.js'
import { isLinked, nodeIn, type Node } from '../node/node.js'
import { holdsRun, locateSplice } from './locate-splice.js'
import { setItems } from '../edit/set-items.js'
import { forEachItem, replaceItems, type Items } from '../data/items.js'
import { splice } from '../change/splice.js'
import type { Splice } from '../change/writes.js'
import { idOf } from '../compare/match-items.js'

/** Makes a splice again. A number or text is replaced even if someone else has overwritten it. */
export function redoSplice(record: Splice): void {
  const { node, removed, added, right } = record
  // What was appended is appended again, after whatever has been added since.
  if (removed.length === 0 && right === ABSENT) splice(node, (node.raw as Items).length, 0, added)
  else replay(record, false, true)
}

/** The objects that were missing from the array that a step had put them in, each with that array. */
export type Departures = Map<Node, Node>

/**
 * Takes a splice back. What someone else has overwritten, put back already or moved on is left alone. The splices
 * of one step share `departures`, since a move is a removal and an addition. In half of a swap, even a number or a
 * text is followed to where it is now, or the other half would overwrite it.
 */
export function revertSplice(record: Splice, departures: Departures, isSwap: boolean): void {
  const { node, index, removed, added, time, lost = [] } = record
  /** A row with the same id has since come to stand in its place. Among older rows, ids may simply repeat. */
  const isRefetched = ({ raw }: Node, item: unknown): unknown =>
    idOf(item) === (idOf(raw) ?? raw) && (nodeIn(item)?.links?.born ?? 0) > time
  const isSettled = (child: Node, offset: number): unknown =>
    edgeBetween(node, child) ||
    isRefetched(child, (node.raw as Items)[index + offset]) ||
    hasMovedOn(child, node, departures)
  const settled = new Set<unknown>(lost.filter(isSettled).map(({ raw }) => raw))
  const owed = settled.size > 0 ? removed.filter((item) => !settled.has(item)) : removed
  if (isLinked(node)) {
    forEachItem(added, (item) => {
      const child = nodeIn(item)
      if (child && !edgeBetween(node, child)) departures.set(child, node)
    })
  }
  replay({ ...record, removed: added, added: owed }, isSwap)
}

/** Whether an object that was moved out of `from` has since been removed from that same array, or gone to a third. */
function hasMovedOn(child: Node, from: Node, departures: Departures): unknown {
  const left = departures.get(child)
  return (
    left &&
    (left === from || parentsOf(child).some((holder) => holder.kind === 'array' && isAttached(holder)))
  )
}

/**
 * Where the outgoing items are no longer side by side, or no longer all there, the incoming items take the slots of
 * those that are found, in order, and any more follow the last slot.
 */
function replay(record: Splice, isSwap: boolean, overwrites?: boolean): void {
  const { node, removed, added } = record
  const items = node.raw as Items
  const index = locateSplice(items, record)
  if (holdsRun(items, index, removed)) return splice(node, index, removed.length, added)

  const missing = groupBy(removed, (item) => item)
  /** Returns whether the item was still missing. It may be so several times. */
  const take = (item: unknown): unknown => missing.get(item)?.splice(-1).length
  const slots: number[] = []
  for (let count = 0; count < items.length; count++) {
    const at = (index + count) % items.length
    // A lone primitive that is found elsewhere is more likely a twin than the same item moved.
    if ((isSwap || isObject(items[at]) || removed.length > 1) && take(items[at])) slots.push(at)
  }
  slots.sort((a, b) => a - b)

  // What is still missing was removed or overwritten by someone else. It stays away, and so does its replacement,
  // unless that is half of a swap, which the other half takes out.
  const next = [...items]
  const incoming: unknown[] = []
  for (const [offset, item] of added.entries()) {
    const replaced = removed.length === added.length ? removed[offset] : ABSENT
    if (missing.has(item)) {
      if (!take(item)) incoming.push(item)
    } else if (!missing.get(replaced)?.length || (isSwap && items.includes(item))) {
      incoming.push(item)
    } else if (overwrites && !isObject(replaced) && index + offset < next.length) {
      next[index + offset] = item
    }
  }

  slots.forEach((at, order) => (next[at] = order < incoming.length ? incoming[order] : ABSENT))
  const end = (last(slots) ?? index - 1) + 1
  replaceItems(next, end, 0, incoming.slice(slots.length))
  setItems(
    node,
    next.filter((item) => item !== ABSENT),
  )
}
