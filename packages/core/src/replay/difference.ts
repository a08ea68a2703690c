// However an object was edited, in place or by putting a copy in its place, only the difference is kept. So both
// ways are replayed alike. The objects are read from the changes' snapshots, which later writes have not altered.

import { atPlaces, describeSplice } from '../change/describe.js'
import { surroundings } from '../change/splice.js'
import type { Splice, Surroundings } from '../change/writes.js'
import { editsBetween, idOf, matchItems, type Edit } from '../compare/match-items.js'
import { isCollection, isObject, last } from '../data/builtins.js'
import { entryAt, forEachEntry } from '../data/entries.js'
import { copyItems, forEachItem, type Items } from '../data/items.js'
import { now } from '../node/clock.js'
import { isLinked, nodeIn, type Node } from '../node/node.js'
import { isKnownElsewhere } from '../node/parent-hints.js'
import { edgeBetween, forEachParent } from '../parents/links.js'
import { isWithin } from '../parents/parents.js'
import type { Change } from '../types.js'
import { createAddress, forgetCopy, noteCopy, noteRemoved, type Address } from './address.js'
import { isKeptApart } from './copies.js'
import { hunksBetween, itemsIn, stretchOf } from './hunks.js'
import { belongsTo, isCopyAtKey, mayBeCopy, rawOf, sourceOf } from './is-copy.js'
import { listBegun } from './keys.js'
import type { CopyOperation, Operation } from './operation.js'

export type Counter = (item: unknown) => number

/** Counts the places at which a list holds an object. One that has left the store has no edges to ask. */
function counterIn(list: Node): Counter {
  if (isLinked(list)) return (item) => (nodeIn(item) && edgeBetween(list, nodeIn(item)!)?.count) ?? 0
  const counts = new Map<unknown, number>()
  forEachItem(list.raw as Items, (item) => isObject(item) && counts.set(item, (counts.get(item) ?? 0) + 1))
  return (item) => counts.get(item) ?? 0
}

/** Works out the operations for one assigned copy, or for some splices in a row. */
export class Difference {
  readonly #operations: Operation[] = []
  /** The snapshots of the copies that have been met, each with that of what it replaced. */
  readonly #copies = new Map<unknown, [before: unknown, parent: Address, key: unknown]>()
  readonly #addresses: Map<Node, Address>
  readonly #counters: Map<Node, Counter>
  #sharesParts = false
  #sharesValues = false
  /** The edits of the first list that was compared, with snapshots for items. */
  #firstEdits: Edit[] | undefined

  /** The differences of one change set share both maps. */
  constructor(addresses = new Map<Node, Address>(), counters = new Map<Node, Counter>()) {
    this.#counters = counters
    this.#addresses = addresses
  }

  /** Nothing, unless the values are arrays, or have an id or an entry in common, or one is empty. */
  ofAssignment(parent: Address, key: unknown, changes: readonly Change[]): Operation[] | undefined {
    const [{ previous, value }] = changes
    this.#addCopy(previous, value, parent, key)
    const operations = this.#finish(changes)
    if (!Array.isArray(value)) {
      if (idOf(value) !== undefined || this.#sharesParts) return operations
      for (const end of [operations[0], last(operations)]) (end as CopyOperation).isGuess = true
      const [old, copy] = [sourceOf(previous)!, sourceOf(value)!]
      return this.#sharesValues && belongsTo(copy, key) && !isKnownElsewhere(old)
        ? operations
        : void forgetCopy(old)
    }
    // Edits of the old array would also show wherever else that still is.
    if (isWithin(sourceOf(previous)!, parent.root)) return operations
    const local = this.#firstEdits!.flatMap((edit) => describeSplice(edit, (item) => item))
    const places = changes.map(({ path }) => path)
    last(operations)!.changes = atPlaces(local, places)
    return operations
  }

  /** For a row that gives way to its copy, in a list that some other operation puts it in. */
  ofRow(list: Address, before: unknown, after: unknown): Operation[] {
    this.#addCopy(before, after, list, 0)
    return this.#finish()
  }

  /** For two snapshots of one object. */
  ofKeys(address: Address, before: object, after: object): Operation[] {
    this.#compareKeys(address, before, after)
    return this.#finish()
  }

  ofSplices(address: Address, splices: readonly Splice[], changes: readonly Change[]): Operation[] {
    const [{ node, index, removed, added, around }] = splices
    const items = node.raw as Items
    const isOne = splices.length === 1
    const [start, before, after] = isOne ? [index, removed, added] : stretchOf(items, splices)
    const snapshots = new Map<unknown, unknown>()
    for (const { previous, value } of changes)
      snapshots.set(rawOf(previous), previous).set(rawOf(value), value)
    const [was, is] = [before, after].map((list) =>
      list.map((item) => (isObject(item) && snapshots.get(item)) || item),
    )
    this.#compareItems(address, was, is, start, isOne ? around! : surroundings(items, start, after.length))
    return this.#finish(changes)
  }

  /** Returns false for a copy that was met before, at another place or in a cycle. */
  #addCopy(before: unknown, after: unknown, parent: Address, key: unknown): boolean {
    if (this.#copies.has(after)) return false
    this.#copies.set(after, [before, parent, key])
    return true
  }

  /** Compares the copies, and those that are met on the way. */
  #finish(changes?: readonly Change[]): Operation[] {
    const closings: Operation[] = []
    for (const [is, [was, parent, key]] of this.#copies) {
      noteCopy(sourceOf(was)!, sourceOf(is)!)
      const [old, address] = [was, is].map((part) => createAddress(sourceOf(part)!, parent.root, parent, key))
      this.#addresses.set(sourceOf(was)!, old)
      this.#operations.push({ type: 'open', address, version: old, length: (was as Items).length })
      closings.push({ type: 'close', address, version: address, length: (is as Items).length })
      if (Array.isArray(is))
        this.#compareItems(address, copyItems(was as Items), copyItems(is), 0, {
          left: [],
          right: [],
          length: is.length,
        })
      else this.#compareKeys(address, was as object, is as object)
    }
    const operations = this.#operations.concat(closings.reverse())
    if (changes) last(operations)!.changes = changes
    return operations
  }

  #compareKeys(address: Address, old: object, copy: object): void {
    const [olds, copies] = [old, copy].map((version) => {
      const entries = new Map<unknown, unknown>()
      forEachEntry(version, (value, key) => entries.set(rawOf(key), value))
      return entries
    })
    this.#sharesValues ||= olds.size === 0 || copies.size === 0
    for (const key of new Set([...olds.keys(), ...copies.keys()])) {
      if (!isCollection(old) && isKeptApart(key as PropertyKey, sourceOf(old)!, sourceOf(copy)!)) continue
      const [was, is] = [entryAt(olds, key), entryAt(copies, key)]
      const [before, after] = [rawOf(was), rawOf(is)]
      this.#sharesValues ||= Object.is(before, after)
      this.#sharesParts ||= before === after && sourceOf(is) !== undefined
      if (
        Object.is(before, after) ||
        (isCopyAtKey(was, is, address, key) && this.#addCopy(was, is, address, key))
      )
        continue
      this.#operations.push({
        type: 'key',
        address,
        key,
        before,
        after,
        rank: undefined,
        newList: listBegun(before, is),
      })
    }
  }

  /** `was` and `is` are the stretch that begins at `start`, with snapshots for its items where those are known. */
  #compareItems(address: Address, was: Items, is: Items, start: number, around: Surroundings): void {
    const [before, after] = [was.map(rawOf), is.map(rawOf)]
    const matches = matchItems(before, after)
    const identical = matches.map((from, to) => (Object.is(before[from!], after[to]) ? from : undefined))
    this.#firstEdits ??= editsBetween(was, is, identical)
    this.#sharesParts ||= was.length === 0 || is.length === 0 || matches.some((from) => from !== undefined)
    // To the list, a copied item is the same one. How it differs is in operations of its own.
    const sources = matches.map((from, to) => {
      if (!mayBeCopy(was[from!], is[to]) || !this.#addCopy(was[from!], is[to], address, start + to))
        return identical[to]
      after[to] = before[from!]
      return from
    })
    const hunks = hunksBetween(before, after, sources, start, around)
    const [removed, added] = [itemsIn(hunks, 'removed'), new Set(itemsIn(hunks, 'added'))]
    const list = address.node.deref()!
    const countOf = this.#counters.get(list) ?? counterIn(list)
    this.#counters.set(list, countOf)
    const repeated = new Set(
      [...added, ...removed].filter((item) => countOf(item) > (added.has(item) ? 1 : 0)),
    )
    for (const item of removed)
      if (!added.has(item) && nodeIn(item)) noteRemoved(address.list!, nodeIn(item)!)
    const shared = new Set(repeated)
    for (const item of [...removed, ...added]) {
      const isOtherList = (to: Node): boolean =>
        to.kind === 'array' && !(to === list && added.has(item)) && isWithin(to, address.root)
      if (nodeIn(item)) forEachParent(nodeIn(item)!, (to) => isOtherList(to) && shared.add(item))
    }
    const rows = new Map<unknown, object>()
    const gone = new Set(removed)
    const noteRow = (item: unknown, part: unknown): unknown =>
      item !== part &&
      gone.has(item) !== added.has(item) &&
      idOf(item) !== undefined &&
      rows.set(item, part as object)
    before.forEach((item, at) => noteRow(item, was[at]))
    after.forEach((item, at) => noteRow(item, is[at]))
    const lengths = [around.length + before.length - after.length, around.length] as const
    this.#operations.push({ type: 'list', address, hunks, lengths, time: now(), repeated, shared, rows })
  }
}
