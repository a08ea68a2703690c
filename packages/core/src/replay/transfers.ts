// A row may have gone to any list since an operation was recorded, and a move is a removal and an insertion, in
// either order. Each list is edited by itself, so it is here that a row is kept from being lost or doubled.

import { isObject } from '../data/builtins.js'
import { ABSENT, entryAt, forEachEntry, keysIn } from '../data/entries.js'
import type { Items } from '../data/items.js'
import { isLinked, nodeIn, type Node } from '../node/node.js'
import { edgeBetween } from '../parents/links.js'
import { isWithin, parentsOf } from '../parents/parents.js'
import { identityOf, unchangedSince, type Finder } from './address.js'
import { itemsIn } from './hunks.js'
import type { ListOperation } from './operation.js'

/** What some operations do with one row and its copies. */
interface Transfer {
  /** Its first insertion, and whether that very object is in a list already. */
  arrival?: [item: object, ListOperation, isListed: boolean]
  /** How many more times it is inserted than removed. */
  gain: number
  /** What stands for it in a list that it is to be taken from. */
  present?: unknown
  /** The same in a list that has left the store, which counts only if the row never leaves that list. */
  presentOutside?: unknown
  /** How many of its removals are yet to find it. A list may only get it from an earlier operation. */
  misses: number
  /** The list that it is taken from and put back in, if it meets no other. */
  home: Node | false | undefined
  /** Whether it is last put in a list that is out of the store, and may stay out. */
  isAtRisk?: boolean
}

/** By identity. */
export type Transfers = Map<unknown, Transfer>

/** Also returns, for each object to be removed, what stands for it in its list by now. */
export function findTransfers(
  operations: readonly ListOperation[],
  finder: Finder,
): [Transfers, Map<unknown, unknown>] {
  const transfers: Transfers = new Map()
  const standIns = new Map<unknown, unknown>()
  /** A row stands for one object at most. Any other with its id is a version that the operations bring in themselves. */
  const claimed = new Set<unknown>()
  for (const operation of operations) {
    const { address, hunks } = operation
    const list = finder.find(address) ?? address.node.deref()
    // A row that goes to a list outside the store counts as removed, and one that comes from there as added.
    if (!address.parent && list !== address.root) continue
    const isInStore = list && isWithin(list, address.root)
    const transferOf = (item: object, home: Transfer['home']): Transfer => {
      const transfer = transfers.get(identityOf(item)) ?? { gain: 0, misses: 0, home }
      if (transfer.home !== list) transfer.home = false
      transfers.set(identityOf(item), transfer)
      return transfer
    }
    for (const item of itemsIn(hunks, 'removed').filter(isObject)) {
      const transfer = transferOf(item, list)
      const isHeld = list && nodeIn(item) && edgeBetween(list, nodeIn(item)!)
      const present = isHeld ? item : list && (list.raw as Items)[finder.indexOf(list, identityOf(item))]
      if (!standIns.get(item) && !claimed.has(present)) standIns.set(item, present)
      claimed.add(present)
      transfer.gain--
      transfer.misses++
      transfer.isAtRisk = false
      transfer[isInStore ? 'present' : 'presentOutside'] ??= present
    }
    for (const item of itemsIn(hunks, 'added').filter(isObject)) {
      const transfer = transferOf(item, false)
      transfer.gain++
      transfer.isAtRisk = !isInStore
      transfer.arrival ??= [item, operation, isListed(nodeIn(item), address.root)]
    }
  }
  return [transfers, standIns]
}

const isListed = (node: Node | undefined, root: Node): boolean =>
  node !== undefined &&
  isLinked(node) &&
  parentsOf(node).some((parent) => parent.kind === 'array' && isWithin(parent, root))

/** Call it with what an operation has taken out of a list in the store. */
export function noteTaken(transfers: Transfers, items: Items): void {
  for (const item of items) {
    const transfer = transfers.get(identityOf(item))
    if (transfer) transfer.misses--
  }
}

type Place = [row: object, list: Node]

/** Once the operations are made, from `start` on: the identities of the rows that they have lost or doubled. */
export function findStrays(transfers: Transfers, oldest: ListOperation, start: number): Set<unknown> {
  const strays = new Set<unknown>()
  if (![...transfers.values()].some(({ arrival }) => arrival)) return strays
  const places = placesBelow(oldest.address.root, oldest.time)
  /** The lists that have other rows in common, so that one more says nothing. */
  const overlapping = new Set<Node>()
  places.forEach(([[row, list], ...others], identity) => {
    for (const [other, otherList] of others)
      if (!transfers.has(identity) && areAlike(row, other)) overlapping.add(list).add(otherList)
  })
  transfers.forEach((transfer, identity) => {
    const { arrival, gain, misses, home, isAtRisk } = transfer
    const present = transfer.present ?? (home && transfer.presentOutside)
    if (!arrival || gain < 0) return
    const [item, operation, wasListed] = arrival
    const found = (places.get(identity) ?? []).filter(([row]) => row === present || areAlike(row, item))
    // A row that was only removed may always have had a namesake, which is no reason to keep it out.
    const twins = found.filter(
      ([row, list]) =>
        row === item || !(overlapping.has(list) || unchangedSince(nodeIn(row)!) <= operation.time),
    )
    const isBack =
      twins.length > gain &&
      twins.some(([row]) => (row === item ? wasListed : nodeIn(row)!.links!.version <= start))
    const isShared = operation.shared.has(item)
    // A row that only changes its place in one list is doubled no more than it was.
    const isDoubled = (): boolean =>
      found.length > 1 && !(isShared && operation.hunks.some(({ removed }) => removed.includes(item)))
    const isLost = isAtRisk && !home && found.length === 0
    const isExtra = gain > 0 ? isBack && !isShared : misses > 0 && (home || isDoubled())
    if (present ? isLost : isExtra) strays.add(identity)
  })
  return strays
}

/** Rows of two kinds may have one id. Two versions of a row have the same keys, but for some plain values in one. */
export function areAlike(a: object, b: object): boolean {
  const extras = (one: object, other: object): unknown[] =>
    keysIn(one)
      .filter((key) => entryAt(other, key) === ABSENT)
      .map((key) => entryAt(one, key))
  const both = [extras(a, b), extras(b, a)]
  return both.some(({ length }) => length === 0) && !both.flat().some(isObject)
}

/** By identity, the objects in those of a store's arrays that have been written since some time. */
function placesBelow(root: Node, time: number): Map<unknown, Place[]> {
  const places = new Map<unknown, Place[]>()
  const nodes = new Set([root])
  for (const node of nodes) {
    const visit = (value: unknown): void => {
      const child = nodeIn(value)
      if (!child?.links) return
      if (child.links.version > time) nodes.add(child)
      const place: Place = [child.raw, node]
      if (node.kind === 'array' && !places.get(identityOf(value))?.push(place))
        places.set(identityOf(value), [place])
    }
    forEachEntry(node.raw, visit, true)
  }
  return places
}
