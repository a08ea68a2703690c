// A row may have gone to any list since an operation was recorded, and a move is a removal and an insertion, in
// either order. Each list is edited by itself, so it is here that a row is kept from being lost or doubled.

import { isObject } from '../data/builtins.js'
import type { Items } from '../data/items.js'
import { isLinked, nodeIn, type Node } from '../node/node.js'
import { ancestorsOf } from '../parents/ancestors.js'
import { edgeBetween } from '../parents/links.js'
import { isWithin, parentsOf } from '../parents/parents.js'
import { identityOf } from './address.js'
import type { Finder } from './finder.js'
import { itemsIn } from './hunks.js'
import type { ListOperation } from './operation.js'
import { areAlike, Places } from './places.js'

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
  /** Whether it is last put in a list that is out of the store, or inside the row itself. */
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
    const above = new Set(isInStore ? ancestorsOf(list).map(({ node }) => identityOf(node.raw)) : [])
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
      transfer.isAtRisk = !isInStore || above.has(identityOf(item))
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

/** Once the operations are made, from `start` on: the identities of the rows that they have lost or doubled. */
export function findStrays(transfers: Transfers, oldest: ListOperation, start: number): Set<unknown> {
  const strays = new Set<unknown>()
  if (![...transfers.values()].some(({ arrival }) => arrival)) return strays
  const places = new Places(oldest.address.root, oldest.time, transfers)
  transfers.forEach((transfer, identity) => {
    const { arrival, gain, misses, home, isAtRisk } = transfer
    const present = transfer.present ?? (home && transfer.presentOutside)
    if (!arrival || gain < 0) return
    const [item, operation, wasListed] = arrival
    const versions = [item, operation.rows.get(item) ?? item]
    const found = places
      .of(identity)
      .filter(([row]) => row === present || versions.some((version) => areAlike(row, version)))
    // A row that was only removed may always have had a namesake, which is no reason to keep it out.
    const twins = found.filter((place) => place[0] === item || places.isNewer(place, operation.time))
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
