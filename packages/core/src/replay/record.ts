// Turns writes into operations. However a list was edited, in place or by assigning a copy, only its net
// difference is kept, so both ways are replayed alike.

import { describeSplice } from '../change/linked-writes.js'
import type { Notice } from '../change/observers.js'
import { atPlaces } from '../change/propagate.js'
import { surroundings } from '../change/splice.js'
import { CONTEXT, type KeyWrite, type Splice, type Surroundings } from '../change/writes.js'
import { editsBetween, idOf, matchItems, type Edit, type Sources } from '../compare/match-items.js'
import { sameItems } from '../compare/shallow-equal.js'
import { isObject, last } from '../data/builtins.js'
import { entryAt } from '../data/entries.js'
import { range, replaceItems, type Items } from '../data/items.js'
import { isRef } from '../data/ref.js'
import { now } from '../node/clock.js'
import { isLinked, nodeIn, snapshotNode, type Node } from '../node/node.js'
import { edgeBetween } from '../parents/links.js'
import type { Change } from '../types.js'
import { addressOf, createAddress, noteRemoved, type Address } from './address.js'
import type { Hunk, Operation } from './operation.js'

/** A write, with the changes that one observer saw in it. Their values are snapshots from that moment. */
export type Observed = Pick<Notice, 'write' | 'changes'>

/** The operations for the writes that have just been made, but for those that `counts` leaves out. */
export function record<T extends Observed>(
  writes: readonly T[],
  root: Node,
  counts: (write: T) => boolean = () => true,
): Operation[] {
  const known = new Map<Node, Address>()
  const written = new Set<Node>()
  const groups: Operation[][] = []
  // Last first, since an object that a copy has replaced gets its address from that copy.
  for (let end = writes.length, start; (start = end - 1) >= 0; end = start) {
    const { write, changes } = writes[start]
    const { node } = write!
    const isIntact =
      write!.type === 'splice' && !written.has(node) && isLinked(node) && isAsLeft(write as Splice)
    written.add(node)
    if (!counts(writes[start])) continue
    const address = changes.length > 0 ? addressOf(node, root, known) : createAddress(node, root)
    const difference = new Difference(known)
    if (write!.type === 'key') {
      difference.ofKeyWrite(address, write as KeyWrite, changes)
    } else {
      const joins = ({ write }: T): boolean => write!.type === 'splice' && write!.node === node
      while (isIntact && start > 0 && joins(writes[start - 1]) && counts(writes[start - 1])) start--
      if (editsWhileOut(writes.slice(start, end))) start = end - 1
      difference.ofSplices(address, writes.slice(start, end))
    }
    groups.push(difference.operations)
  }
  return groups.reverse().flat()
}

/** Whether an array looks as a splice left it. Nobody sees the writes to one that is out of the store. */
function isAsLeft({ node, index, added, around }: Splice): boolean {
  const items = node.raw as Items
  return items.length === around!.length && sameItems(range(items, index, index + added.length), added)
}

/** Whether some splices took an object out and put it back changed, which their net difference would not show. */
function editsWhileOut(splices: readonly Observed[]): boolean {
  const removed = new Map<unknown, unknown>()
  return splices.some(({ changes }) =>
    changes.some(({ previous, value }) => {
      if (isObject(previous)) removed.set(rawOf(previous), previous)
      return (removed.get(rawOf(value)) ?? value) !== value
    }),
  )
}

/** The stretch of an array that some edits have touched: its index, and its items before and after them. */
export function stretchOf(items: Items, edits: readonly Edit[]): [number, Items, Items] {
  let { length } = items
  let [start, tail] = [length, length]
  const reversed = [...edits].reverse()
  for (const { index, added, removed } of reversed) {
    start = Math.min(start, index)
    tail = Math.min(tail, Math.max(length - index - added.length, 0))
    length += removed.length - added.length
  }
  const after = range(items, start, items.length - tail)
  const before = range(after)
  for (const { index, added, removed } of reversed) replaceItems(before, index - start, added.length, removed)
  return [start, before, after]
}

const sourceOf = (part: unknown): Node | undefined =>
  isObject(part) && !isRef(part) ? snapshotNode(part) : undefined

const rawOf = (part: unknown): unknown => sourceOf(part)?.raw ?? part

/** Whether two snapshots are of two plain objects or arrays, of which the second may be a copy of the first. */
function mayBeCopy(before: unknown, after: unknown): boolean {
  const [old, copy] = [sourceOf(before), sourceOf(after)]
  if (!old || !copy || old === copy || old.kind !== copy.kind || idOf(before) !== idOf(after)) return false
  return (old.kind === 'array' || old.kind === 'object') && !old.links!.irregular && !copy.links!.irregular
}

/** As `mayBeCopy`, under a key, which may instead have been pointed from one of the store's objects to another. */
const isCopyAtKey = (before: unknown, after: unknown): boolean =>
  mayBeCopy(before, after) &&
  !(sourceOf(after)!.links!.parents instanceof Map) &&
  (Array.isArray(before) || !isLinked(sourceOf(before)!))

/** The operations for one write, or for a run of splices. */
class Difference {
  operations: Operation[] = []
  /** The copies that have been met, each with a snapshot of what it replaced. */
  readonly #copies = new Map<object, [before: object, parent: Address, key: unknown]>()
  #sharesItems = false
  /** The edits of the first list that was compared, between its snapshots. */
  #shownEdits: Edit[] | undefined
  readonly #known: Map<Node, Address>

  constructor(known: Map<Node, Address>) {
    this.#known = known
  }

  ofKeyWrite(address: Address, { key, before, after, rank }: KeyWrite, changes: readonly Change[]): void {
    const { previous, value } = changes[0] ?? {}
    if (isCopyAtKey(previous, value)) this.#addCopy(previous, value, address, key)
    this.#compareCopies()
    if (Array.isArray(value) && this.#shownEdits) {
      const local = this.#shownEdits.flatMap((edit) => describeSplice(edit, (item) => item))
      const places = changes.map(({ path }) => path)
      changes = atPlaces(local, places)
    } else if (this.#copies.size === 0 || (idOf(value) === undefined && !this.#sharesItems)) {
      // Nothing says that this is the same object, so it is one value.
      this.operations = [{ type: 'key', address, key, before, after, rank }]
    }
    last(this.operations)!.changes = changes
  }

  ofSplices(address: Address, run: readonly Observed[]): void {
    const splices = run.map(({ write }) => write as Splice)
    const changes = run.flatMap((observed) => observed.changes)
    const [{ node, index, removed, added, around }] = splices
    const items = node.raw as Items
    const [start, ...stretch] = run.length > 1 ? stretchOf(items, splices) : [index, removed, added]
    const shown = new Map<unknown, unknown>()
    for (const { previous, value } of changes) shown.set(rawOf(previous), previous).set(rawOf(value), value)
    const [before, after] = stretch.map((list) =>
      list.map((item) => (isObject(item) && shown.get(item)) || item),
    )
    this.#compareItems(
      address,
      before,
      after,
      start,
      run.length > 1 ? surroundings(items, start, stretch[1].length) : around,
    )
    this.#compareCopies()
    last(this.operations)!.changes = changes
  }

  /** Returns false for a copy that was met before, at another place or in a cycle. */
  #addCopy(before: unknown, after: unknown, parent: Address, key: unknown): boolean {
    return (
      !this.#copies.has(after as object) &&
      !!this.#copies.set(after as object, [before as object, parent, key])
    )
  }

  #compareCopies(): void {
    const closings: Operation[] = []
    const time = now()
    for (const [after, [before, parent, key]] of this.#copies) {
      const [old, address] = [before, after].map((part) =>
        createAddress(sourceOf(part)!, parent.root, parent, key),
      )
      this.#known.set(sourceOf(before)!, old)
      this.operations.push({ type: 'open', address, version: old, time })
      closings.push({ type: 'close', address, version: address, time })
      if (Array.isArray(after)) this.#compareItems(address, [...(before as Items)], [...after])
      else this.#compareKeys(address, before, after)
    }
    this.operations = this.operations.concat(closings.reverse())
  }

  #compareKeys(address: Address, old: object, copy: object): void {
    for (const key of new Set([...Object.keys(old), ...Object.keys(copy)])) {
      const [was, is] = [entryAt(old, key), entryAt(copy, key)]
      const [before, after] = [rawOf(was), rawOf(is)]
      if (Object.is(before, after) || (isCopyAtKey(was, is) && this.#addCopy(was, is, address, key))) continue
      this.operations.push({ type: 'key', address, key, before, after, rank: undefined })
    }
  }

  /** `was` and `is` are stretches that begin at `start`, with snapshots for their items where those are known. */
  #compareItems(
    address: Address,
    was: Items,
    is: Items,
    start = 0,
    { left, right, length }: Surroundings = { left: [], right: [], length: is.length },
  ): void {
    const [before, after] = [was.map(rawOf), is.map(rawOf)]
    const identical = matchItems(before, after, { idOf: () => undefined })
    this.#shownEdits ??= editsBetween(was, is, identical)
    // A copied item is the same one to the list, and differs in its own operations.
    const sources = matchItems(before, after).map((from, to) => {
      this.#sharesItems = true
      if (Object.is(before[from!], after[to])) return from
      if (!mayBeCopy(was[from!], is[to]) || !this.#addCopy(was[from!], is[to], address, start + to)) return
      after[to] = before[from!]
      return from
    })
    const hunks = hunksOf(
      simplestEdits(before, after, sources),
      left.concat(after, right),
      left.length,
      start,
    )
    const node = address.node.deref()!
    const added = new Set(hunks.flatMap((hunk) => hunk.added))
    const isRepeated = (item: unknown): boolean =>
      nodeIn(item) !== undefined && (edgeBetween(node, nodeIn(item)!)?.count ?? 0) > (added.has(item) ? 1 : 0)
    const removed = hunks.flatMap((hunk) => hunk.removed)
    for (const item of removed) if (!added.has(item)) noteRemoved(address.list!, item)
    const repeated = new Set([...added, ...removed].filter(isRepeated))
    const lengths = [length + before.length - after.length, length] as const
    this.operations.push({ type: 'list', address, hunks, lengths, time: now(), repeated })
  }
}

/** A swap, a sort or an edit of a tuple is better told place by place than as removals and insertions. */
function simplestEdits(before: Items, after: Items, sources: Sources): Edit[] {
  const edits = editsBetween(before, after, sources)
  if (before.length !== after.length) return edits
  const unchanged = after.map((item, index) =>
    index in before && Object.is(item, before[index]) ? index : undefined,
  )
  const byPlace = editsBetween(before, after, unchanged)
  const sizeOf = (list: Edit[]): number => list.reduce((sum, { added }) => sum + added.length, 0)
  return sizeOf(byPlace) <= 2 * sizeOf(edits) ? byPlace : edits
}

/** The edits' indices count from `offset` in `items`, which is `start` in the whole array. */
function hunksOf(edits: readonly Edit[], items: Items, offset: number, start: number): Hunk[] {
  let [growth, previousEnd] = [0, 0]
  return edits.map(({ index, removed, added }, order) => {
    const at = offset + index
    const next = order + 1 < edits.length ? offset + edits[order + 1].index : Infinity
    const left = items.slice(Math.max(at - CONTEXT, previousEnd), at)
    previousEnd = at + added.length
    const right = items.slice(previousEnd, Math.min(previousEnd + CONTEXT, next))
    const from = start + index - growth
    growth += added.length - removed.length
    return { index: start + index, from, removed, added, left, right }
  })
}
