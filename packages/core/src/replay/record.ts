// Turns the writes of a change set into operations.

import type { Notice } from '../change/observers.js'
import type { Splice } from '../change/writes.js'
import { sameItems } from '../compare/shallow-equal.js'
import { isObject } from '../data/builtins.js'
import { range, type Items } from '../data/items.js'
import { isLinked, type Node } from '../node/node.js'
import { addressOf, createAddress, identityOf, type Address } from './address.js'
import { withEditedMoves } from './edited-moves.js'
import { Difference, type Counter } from './difference.js'
import { isCopyAtKey, noteFormerKey, rawOf } from './is-copy.js'
import { listBegun } from './keys.js'
import type { Operation } from './operation.js'

/** A write, with the changes that one observer saw in it. Their values are snapshots from that moment. */
export type Observed = Pick<Notice, 'write' | 'changes'>

/** Call it before anything else is written. The writes that `counts` leaves out are someone else's. */
export function record<T extends Observed>(
  writes: readonly T[],
  root: Node,
  counts: (write: T) => boolean = () => true,
): readonly Operation[] {
  const known = new Map<Node, Address>()
  const counters = new Map<Node, Counter>()
  const writtenLater = new Set<Node>()
  const groups: Operation[][] = []
  for (const { write } of writes) noteFormerKey(write!)
  // Last first, since an object that a copy has replaced gets its address from that copy.
  for (let end = writes.length, start; (start = end - 1) >= 0; end = start) {
    const { changes } = writes[start]
    const write = writes[start].write!
    const { node } = write
    const isLast = !writtenLater.has(node)
    writtenLater.add(node)
    if (!counts(writes[start])) continue
    const address = changes.length > 0 ? addressOf(node, root, known) : createAddress(node, root)
    if (write.type === 'key') {
      const { key, before, after, rank } = write
      const isCopy = isCopyAtKey(changes[0]?.previous, changes[0]?.value, address, key)
      const edits = isCopy && new Difference(known, counters).ofAssignment(address, key, changes)
      const newList = listBegun(before, changes[0]?.value)
      groups.push(edits || [{ type: 'key', address, key, before, after, rank, newList, changes }])
      continue
    }
    // Splices in a row count by their net difference, as an assigned array does. The array itself gives that.
    const joins = (other: T): boolean =>
      other.write!.type === 'splice' && other.write!.node === node && counts(other)
    if (isLast && isAsLeft(write)) while (start > 0 && joins(writes[start - 1])) start--
    if (editsWhileOut(writes.slice(start, end))) start = end - 1
    const run = writes.slice(start, end)
    const splices = run.map((observed) => observed.write as Splice)
    groups.push(
      new Difference(known, counters).ofSplices(
        address,
        splices,
        run.flatMap((observed) => observed.changes),
      ),
    )
  }
  return withEditedMoves(groups.length === 1 ? groups[0] : groups.reverse().flat())
}

/** Whether an array looks as a splice left it. Nobody sees the writes to one that is out of the store. */
function isAsLeft({ node, index, added, around }: Splice): boolean {
  const items = node.raw as Items
  return (
    isLinked(node) &&
    items.length === around!.length &&
    sameItems(range(items, index, index + added.length), added)
  )
}

/** Whether some splices took an object out and put it back changed or copied, which their net difference may not show. */
function editsWhileOut(splices: readonly Observed[]): boolean {
  const removed = new Map<unknown, unknown>()
  return splices.some(({ changes }) =>
    changes.some(({ previous, value }) => {
      const left = removed.get(identityOf(rawOf(value))) ?? value
      removed.set(identityOf(rawOf(previous)), previous)
      return isObject(value) && isObject(left) && left !== value
    }),
  )
}
