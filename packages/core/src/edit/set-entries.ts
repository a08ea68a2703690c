import { toIndex } from '../data/items.js'
import { ABSENT, keysIn } from '../data/entries.js'
import type { Node } from '../node/node.js'
import { ranksOf } from '../node/order.js'
import { sortKeys } from '../change/sort-keys.js'
import { writeKey } from '../change/write-key.js'
import { Property, slotAt, type Slot } from '../change/writes.js'

/** Small enough that a million keys fit between two ranks. */
const RANK_STEP = 2 ** -20

interface Options {
  /** The keys that go unless they are wanted. The default is all of them. */
  readonly present?: readonly unknown[]
  /** Whether a key that is out of order is taken out and added again. The default is true. */
  readonly reorders?: boolean
}

/** Makes an object, Map or Set hold these raw slots, in this order. Call it inside a change set. */
export function setEntries(
  node: Node,
  slots: ReadonlyMap<unknown, Slot> | ReadonlySet<unknown>,
  { present = keysIn(node.raw), reorders = true }: Options = {},
): void {
  const wanted = [...slots.keys()]
  const staying = present.filter((key) => slots.has(key))
  const isInOrder =
    (!reorders && staying.length === wanted.length) || staying.every((key, at) => Object.is(key, wanted[at]))
  const ranks = isInOrder ? undefined : newRanks(node, wanted, reorders)
  for (let position = present.length - 1; position >= 0; position--) {
    const key = present[position]
    if (!slots.has(key) || ranks?.has(key)) writeKey(node, key, ABSENT, { position })
  }
  let position = 0
  slots.forEach((slot, key) => writeKey(node, key, slot, { rank: ranks?.get(key), position: position++ }))
  sortKeys()
}

/** For each key that is new or must move, a rank just above that of the key before it. */
function newRanks(node: Node, wanted: readonly unknown[], reorders: boolean): Map<unknown, number> {
  const known = ranksOf(node)
  const ranks = new Map<unknown, number>()
  let last = 0
  for (const key of wanted) {
    // An object lists its integer keys first and its symbols last, whenever they were added.
    if (node.kind === 'object' && typeof toIndex(key) !== 'string') continue
    const rank = known.get(key)
    if (rank !== undefined && (rank > last || !reorders || slotAt(node, key) instanceof Property)) last = rank
    else ranks.set(key, (last += RANK_STEP))
    known.highest = Math.max(known.highest, Math.ceil(last))
  }
  return ranks
}
