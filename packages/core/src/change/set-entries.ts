import { ABSENT, keysIn } from '../graph/entries.js'
import type { Node } from '../graph/node.js'
import { ranksOf } from '../graph/order.js'
import { writeKey } from './write-key.js'
import { slotAt, type Slot } from './writes.js'

/** Small enough that a million keys fit between two ranks. */
const RANK_STEP = 2 ** -20

/** The keys that must go for the rest to be in the wanted order, given that a Map or Set can only append. */
export function keysInTheWay(present: readonly unknown[], wanted: readonly unknown[]): unknown[] {
  let matched = 0
  return present.filter((key) => !(matched < wanted.length && Object.is(key, wanted[matched]) && ++matched))
}

/** Makes a Map or Set hold these raw entries, in this order. Call it inside a change set. */
export function setEntries(node: Node, entries: ReadonlyMap<unknown, unknown> | ReadonlySet<unknown>): void {
  const present = keysIn(node.raw)
  const going = new Set(keysInTheWay(present, keysIn(entries)))
  for (let position = present.length - 1; position >= 0; position--) {
    if (going.has(present[position])) writeKey(node, present[position], ABSENT, { position })
  }
  entries.forEach((value, key) => writeKey(node, key, value))
}

/**
 * Writes an object's properties. A new one goes after the one that is before it in `slots`, and the others stay
 * where they are. Follow with `sortKeys`.
 */
export function writeInOrder(node: Node, slots: ReadonlyMap<unknown, Slot>): void {
  let last: unknown = ABSENT
  slots.forEach((slot, key) => {
    const isNew = slotAt(node, key) === ABSENT
    writeKey(node, key, slot, isNew ? { rank: (ranksOf(node).get(last) ?? 0) + RANK_STEP } : undefined)
    last = key
  })
}
