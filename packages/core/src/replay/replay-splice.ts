// Makes a splice in an array that may have changed since it was recorded.

import { ABSENT } from '../data/entries.js'
import { parentsOf, isAttached } from '../parents/parents.js'
import { edgeBetween } from '../parents/links.js'
import { isObject } from '../data/builtins.js'
import { isLinked, nodeIn, type Node } from '../node/node.js'
import { continues, presentList } from './assigned-lists.js'
import { holdsRun, locateSplice } from './locate-splice.js'
import { setItems } from '../edit/set-items.js'
import { forEachItem, type Items } from '../data/items.js'
import { splice } from '../change/splice.js'
import type { Splice } from '../change/writes.js'
import { idOf, matchItems, type Sources } from '../compare/match-items.js'
import { mergeItems } from '../compare/merge-items.js'

/** Makes a splice again. A number or text is replaced even if someone else has overwritten it. */
export function redoSplice(write: Splice): void {
  const record = { ...write, node: presentList(write) }
  const { node, removed, added, right } = record
  const { length } = node.raw as Items
  // What was appended is appended again, after whatever has been added since.
  if (removed.length === 0 && right === ABSENT) return replay(record, [length, record.index === length])
  const [index, isExact] = locateSplice(record)
  const isOverwrite =
    removed.length === added.length && index < length && !removed.some(isObject) && !continues(added, removed)
  replay(record, [index, isExact || isOverwrite])
}

/**
 * Takes a splice back. What someone else has overwritten, put back already or moved on is left alone. A move is a
 * removal and an addition, so the splices of one step share what they find of the objects that it had put in arrays:
 * `departures` has those that were missing, each with that array, and `copies` those that a copy had replaced.
 */
export function revertSplice(
  record: Splice,
  departures: Map<Node, Node>,
  copies: Map<unknown, unknown>,
): void {
  const { removed, added, lost = [] } = record
  const node = presentList(record)
  const items = node.raw as Items
  const isSettled = (child: Node): unknown => edgeBetween(node, child) ?? hasMovedOn(child, node, departures)
  const settled = new Set<unknown>(lost.filter(isSettled).map(({ raw }) => raw))
  let places: Sources | undefined = undefined
  forEachItem(added, (item, index) => {
    const child = nodeIn(item)
    if (!child || !isLinked(node) || edgeBetween(node, child)) return
    if (index in (places ??= matchItems(items, added))) copies.set(item, items[places[index]!])
    else departures.set(child, node)
  })
  // Both methods step through holes, of which there may be billions.
  const owed =
    settled.size + copies.size === 0
      ? removed
      : removed.filter((item) => !settled.has(item)).map((item) => copies.get(item) ?? item)
  replay({ ...record, node, removed: added, added: owed })
}

/** Whether an object that was moved out of `from` has since been removed from that same array, or gone to a third. */
function hasMovedOn(child: Node, from: Node, departures: Map<Node, Node>): boolean {
  if (!departures.has(child)) return false
  return (
    departures.get(child) === from ||
    parentsOf(child).some((holder) => holder.kind === 'array' && isAttached(holder))
  )
}

function replay(record: Splice, [index, isExact] = locateSplice(record)): void {
  const { node, removed, added } = record
  const items = node.raw as Items
  // Where the list has changed, a refetch may have brought what is to be added.
  if (isExact || (holdsRun(items, index, removed) && added.every((item) => idOf(item) === undefined)))
    splice(node, index, removed.length, added)
  // A lone number or text that is found elsewhere is more likely a twin than the same item moved.
  else if (removed.length !== 1 || isObject(removed[0]))
    setItems(node, mergeItems(removed, added, items, index))
  else if (added.length > 1) splice(node, index, 0, added)
}
