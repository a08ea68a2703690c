// Keeps a query's groups equal to its source. It is made of computeds alone, so it does nothing until it is read,
// is right in the middle of a transaction, and is held by no store while nothing watches it.

import { Computed, effect } from '@preact/signals-core'
import { attempt } from '../data/attempt.js'
import { range, replaceItems } from '../data/items.js'
import { addToGroup } from '../data/group-by.js'
import { offerToHold } from '../signals/hold.js'
import { withoutFrameworks } from '../signals/trackers.js'
import { differenceOf } from './difference.js'
import { Entry, type Failure, type Outcome } from './entry.js'
import { Groups, Place } from './groups.js'
import type { Query } from './query.js'
import { SignalTree } from './signal-tree.js'
import { listRows, type Listing } from './source.js'

const unseenComputed = <T>(compute: () => T): Computed<T> => new Computed(() => withoutFrameworks(compute))

export class Upkeep {
  private readonly query: Query
  private readonly groups = new Groups()
  /** The listing that was last followed, its items as they were then, and an entry for each. */
  private followed: Listing | undefined
  private readonly items: unknown[] = []
  private readonly entries: Entry[] = []
  private readonly failing = new Set<Entry>()
  private readonly tree = new SignalTree<Entry>((entry) => this.apply(entry, entry.value))

  private readonly listing = unseenComputed(() => listRows(this.query.operation, this.query.readSource()))
  private readonly order = unseenComputed(() => this.query.readOrder())
  private readonly version = unseenComputed(() => this.update())
  /** What readers depend on. When the last one leaves, this is told first, while the rows are still subscribed. */
  private readonly outlet = new Computed(() => this.version.value, { unwatched: () => this.linger() })
  private stopLingering: (() => void) | undefined

  constructor(query: Query) {
    this.query = query
  }

  /** The groups as they are now. It subscribes the running effect or computed to any change in them. */
  read(): Groups {
    void this.outlet.value
    return this.groups
  }

  private update(): number {
    // The listing comes first, so that the functions do not run for a row that has gone.
    const listing = this.listing.value
    const compareKeys = this.order.value
    const isReordered = listing !== this.followed && this.follow(listing)
    this.tree.read()
    this.groups.settle(compareKeys, isReordered)
    if (this.failing.size > 0) throw this.firstError()
    return this.groups.version
  }

  private apply(entry: Entry, outcome: Outcome): void {
    const last = entry.applied
    if (outcome === last) return
    if (last instanceof Place) this.groups.remove(last)
    else if (last) this.failing.delete(entry)
    if (outcome instanceof Place) this.groups.add(outcome)
    else if (outcome) this.failing.add(entry)
    entry.applied = outcome
  }

  /** The error of the first failing row, which is the one that `filter` would throw. */
  private firstError(): unknown {
    const first = [...this.failing].reduce((a, b) => (a.position < b.position ? a : b))
    return (first.applied as Failure).error
  }

  /** Makes the entries match a listing. Says whether those that stay have changed their order. */
  private follow(listing: Listing): boolean {
    const { items, entries } = this
    const { start, removed, added } = differenceOf(items, listing.items)
    // Backwards, so that an item that is there several times gives up its entries in their order.
    const spare = new Map<unknown, Entry[]>()
    for (let index = start + removed - 1; index >= start; index--)
      addToGroup(spare, items[index], entries[index])
    const incoming: Entry[] = []
    let lastKept = -1
    let isReordered = false
    for (let index = start; index < start + added; index++) {
      const kept = spare.get(listing.items[index])?.pop()
      incoming.push(kept ?? this.enter(listing.rowAt(index)))
      if (kept === undefined) continue
      isReordered ||= kept.position < lastKept
      lastKept = kept.position
    }
    for (const left of spare.values()) for (const entry of left) this.leave(entry)
    replaceItems(items, start, removed, range(listing.items, start, start + added))
    replaceItems(entries, start, removed, incoming)
    this.renumber(start, start + added)
    this.followed = listing
    return isReordered
  }

  private enter(row: unknown): Entry {
    const entry = new Entry(row, this.query)
    this.tree.add(entry)
    return entry
  }

  private leave(entry: Entry): void {
    this.tree.delete(entry)
    this.apply(entry, undefined)
  }

  /** Gives positions to a range of entries, and to as many after it as it takes to keep them growing. */
  private renumber(start: number, end: number): void {
    const { entries } = this
    let position = start > 0 ? entries[start - 1].position : -1
    for (let index = start; index < end || entries[index]?.position <= position; index++)
      entries[index].position = ++position
  }

  /** Stays subscribed to the rows during a hold (signals/hold.ts). Subscribing anew would cost more than a `filter`. */
  private linger(): void {
    if (this.stopLingering || !offerToHold(this)) return
    this.stopLingering = effect(() => attempt([], () => void this.version.value))
  }

  /** Is called when the hold that took it is released. */
  unbound(): void {
    this.stopLingering?.()
    this.stopLingering = undefined
  }
}
