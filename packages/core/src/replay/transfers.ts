// A move from one list to another is a removal and an insertion, in either order. If someone else has been at the
// item since, inserting it as it was would double it, or undo their edits.

import { sameItems } from '../compare/shallow-equal.js'
import { isObject } from '../data/builtins.js'
import { ABSENT, forEachEntry, keysIn } from '../data/entries.js'
import type { Items } from '../data/items.js'
import { nodeIn, type Node } from '../node/node.js'
import { isAttached, parentsOf } from '../parents/parents.js'
import { identityOf, type Finder } from './address.js'
import { itemsIn } from './hunks.js'
import type { ListOperation } from './operation.js'

/** For the objects that some operations move, what to insert instead: a copy that has replaced one, or ABSENT. */
export function findTransfers(
  operations: readonly ListOperation[],
  touched: ReadonlySet<ListOperation>,
  finder: Finder,
): Map<unknown, unknown> {
  const transfers = new Map<unknown, unknown>()
  if (touched.size === 0) return transfers
  /** By identity: the lists that an object is inserted in, and the first that it is taken from. */
  const arrivals = new Map<unknown, [item: object, list: Node][]>()
  const departures = new Map<unknown, [item: object, list: Node, ListOperation]>()
  const leaving = new Set<object>()
  for (const operation of operations) {
    const list = finder.find(operation.address)
    if (list === undefined) continue
    for (const item of itemsIn(operation.hunks, 'removed').filter(isObject)) {
      const identity = identityOf(item)
      leaving.add(item)
      const hasArrived = arrivals.get(identity)?.some(([, other]) => other === list)
      if (!hasArrived && !departures.has(identity)) departures.set(identity, [item, list, operation])
    }
    for (const item of itemsIn(operation.hunks, 'added').filter(isObject))
      if (!arrivals.get(identityOf(item))?.push([item, list])) arrivals.set(identityOf(item), [[item, list]])
  }

  let listed: Map<unknown, object[]> | undefined
  for (const [identity, [item, from, operation]] of departures) {
    if (!arrivals.has(identity) || !touched.has(operation)) continue
    const present = (from.raw as Items)[finder.indexOf(from, identity)]
    if (present) {
      for (const [arrival] of arrivals.get(identity)!)
        if (leaving.has(arrival)) transfers.set(arrival, present)
    } else {
      listed ??= itemsBelow(operation.address.root)
      const hasMovedOn =
        listed.get(identity)?.some((other) => sameItems(keysIn(other), keysIn(item))) ||
        (nodeIn(item) &&
          parentsOf(nodeIn(item)!).some((parent) => parent.kind === 'array' && isAttached(parent)))
      for (const [arrival, to] of arrivals.get(identity)!)
        if (hasMovedOn || to === from) transfers.set(arrival, ABSENT)
    }
  }
  return transfers
}

/** The objects in all of a store's arrays, by identity. */
function itemsBelow(root: Node): Map<unknown, object[]> {
  const items = new Map<unknown, object[]>()
  const nodes = new Set([root])
  for (const { raw, kind } of nodes) {
    const visit = (value: unknown): void => {
      const child = nodeIn(value)
      if (child) nodes.add(child)
      if (child && kind === 'array' && !items.get(identityOf(value))?.push(child.raw))
        items.set(identityOf(value), [child.raw])
    }
    forEachEntry(raw, visit, true)
  }
  return items
}
