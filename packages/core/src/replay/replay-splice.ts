// Makes a splice in an array that may have changed since it was recorded.

import { ABSENT } from '../data/entries.js'
import { parentsOf, isAttached } from '../parents/parents.js'
import { edgeBetween } from '../parents/links.js'
import { isObject } from '../data/builtins.js'
import { isLinked, nodeIn, type Node } from '../node/node.js'
import { holdsRun, locateSplice } from './locate-splice.js'
import { setItems } from '../edit/set-items.js'
import { forEachItem } from '../data/items.js'
import { splice } from '../change/splice.js'
import type { Splice } from '../change/writes.js'
import type { Edit } from '../compare/match-items.js'

type Items = readonly unknown[]

/** Makes a splice again. A number or text is replaced even if someone else has overwritten it. */
export function redoSplice(record: Splice): void {
  const { node, removed, added, right } = record
  // What was appended is appended again, after whatever has been added since.
  if (removed.length === 0 && right === ABSENT) splice(node, (node.raw as Items).length, 0, added)
  else replay(record, true)
}

/** The objects that were missing from the array that a step had put them in, each with that array. */
export type Departures = Map<Node, Node>

/**
 * Takes a splice back. What someone else has overwritten, put back already or moved on is left alone. The splices
 * of one step share `departures`, since a move is a removal and an addition.
 */
export function revertSplice(record: Splice, departures: Departures): void {
  const { node, removed, added, lost = [] } = record
  const isSettled = (child: Node): unknown => edgeBetween(node, child) ?? hasMovedOn(child, node, departures)
  const settled = new Set<unknown>(lost.filter(isSettled).map(({ raw }) => raw))
  const owed = settled.size === 0 ? removed : removed.filter((item) => !settled.has(item))
  if (isLinked(node)) {
    forEachItem(added, (item) => {
      const child = nodeIn(item)
      if (child && !edgeBetween(node, child)) departures.set(child, node)
    })
  }
  replay({ ...record, removed: added, added: owed }, false)
}

/** Whether an object that was moved out of `from` has since been removed from that same array, or gone to a third. */
function hasMovedOn(child: Node, from: Node, departures: Departures): boolean {
  if (!departures.has(child)) return false
  return (
    departures.get(child) === from ||
    parentsOf(child).some((holder) => holder.kind === 'array' && isAttached(holder))
  )
}

function replay(record: Splice, overwrites: boolean): void {
  const { node, removed, added } = record
  const items = node.raw as Items
  const index = locateSplice(items, record)
  if (holdsRun(items, index, removed)) splice(node, index, removed.length, added)
  else setItems(node, spliceScattered(items, { index, removed, added }, overwrites))
}

/** A bag of items, in which one may be several times. */
class Bag {
  readonly #counts = new Map<unknown, number>()

  constructor(items: Items) {
    for (const item of items) this.#counts.set(item, (this.#counts.get(item) ?? 0) + 1)
  }

  has(item: unknown): boolean {
    return Boolean(this.#counts.get(item))
  }

  /** Returns whether the item was there. */
  take(item: unknown): boolean {
    const count = this.#counts.get(item)
    if (count) this.#counts.set(item, count - 1)
    return Boolean(count)
  }
}

/**
 * The array after an edit whose outgoing items are no longer side by side, or no longer all there. The incoming
 * items take the slots of those that are found, in order, and any more follow the last slot.
 */
function spliceScattered(items: Items, { index, removed, added }: Edit, overwrites: boolean): unknown[] {
  const missing = new Bag(removed)
  const slots: number[] = []
  for (let count = 0; count < items.length; count++) {
    const at = (index + count) % items.length
    // A lone primitive that is found elsewhere is more likely a twin than the same item moved.
    if ((isObject(items[at]) || removed.length > 1) && missing.take(items[at])) slots.push(at)
  }
  slots.sort((a, b) => a - b)

  // What is still missing was removed or overwritten by someone else. It stays away, and so does its replacement.
  const next = [...items]
  const outgoing = new Set(removed)
  const incoming: unknown[] = []
  for (const [offset, item] of added.entries()) {
    const replaced = removed.length === added.length ? removed[offset] : ABSENT
    if (outgoing.has(item) ? missing.take(item) : missing.has(replaced)) {
      const isOverwrite = overwrites && !outgoing.has(item) && !isObject(replaced)
      if (isOverwrite && index + offset < next.length) next[index + offset] = item
    } else {
      incoming.push(item)
    }
  }

  slots.forEach((at, order) => (next[at] = order < incoming.length ? incoming[order] : ABSENT))
  const end = slots.length > 0 ? slots[slots.length - 1] + 1 : index
  const all = [...next.slice(0, end), ...incoming.slice(slots.length), ...next.slice(end)]
  return all.filter((item) => item !== ABSENT)
}
