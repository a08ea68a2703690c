// Two cases in which a key holds what an operation expects, and writing it would still lose or double a row.

import { slotAt } from '../change/writes.js'
import { deepEqual } from '../compare/deep-equal.js'
import { ABSENT } from '../data/entries.js'
import type { Items } from '../data/items.js'
import { nodeIn } from '../node/node.js'
import { isWithin } from '../parents/parents.js'
import { identityOf } from './address.js'
import type { Finder } from './finder.js'
import { rawOf, sourceOf } from './is-copy.js'
import type { KeyOperation, Operation } from './operation.js'

/** The `newList` of a write, given a snapshot of its value. */
export const listBegun = (before: unknown, after: unknown): Items | undefined =>
  (before ?? ABSENT) === ABSENT && sourceOf(after)?.kind === 'array' ? (after as Items) : undefined

/** What others have put in a list that an operation began, and is now to take away. */
export function addedToNewList({ newList }: KeyOperation, list: unknown): Items {
  const links = nodeIn(list)?.links
  if (!newList || !Array.isArray(list) || !links || (!links.stale && links.snapshot === newList)) return []
  const own = newList.map(rawOf)
  const identities = new Set(own.map(identityOf))
  return deepEqual(own, list) ? [] : list.filter((item) => !identities.has(identityOf(item)))
}

/** Of the moves between Maps, Sets or records, the insertions of the rows that others have moved on since. */
export function findMovedOn(operations: readonly Operation[], finder: Finder): Set<Operation> {
  const keyed = operations.filter((operation) => operation.type === 'key')
  /** The first operation to take each row from a key. */
  const removals = new Map<unknown, KeyOperation>()
  for (const operation of [...keyed].reverse())
    if (operation.after === ABSENT && nodeIn(operation.before)) removals.set(operation.before, operation)
  const insertions = keyed.filter(({ before, after }) => before === ABSENT && removals.has(after))
  /** A row that only passes through a place is not there yet. */
  const passing = new Set(
    insertions
      .filter(({ address, after }) => address.node.deref() === removals.get(after)!.address.node.deref())
      .map(({ after }) => after),
  )
  return new Set(
    insertions.filter(({ key, after }) => {
      const { address, key: from } = removals.get(after)!
      if (from !== key || !address.parent || passing.has(after)) return false
      const source = finder.find(address)
      return source && slotAt(source, key) === ABSENT && isWithin(nodeIn(after)!, address.root)
    }),
  )
}
