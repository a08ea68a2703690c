// A row can have lists of its own, as a column has cards. To take it out would take what others have put there.

import { idOf } from '../compare/match-items.js'
import { forEachEntry } from '../data/entries.js'
import { forEachItem } from '../data/items.js'
import { nodeIn } from '../node/node.js'
import { isWithin } from '../parents/parents.js'
import { identityOf } from './address.js'
import { itemsIn } from './hunks.js'
import type { ListOperation } from './operation.js'

/** The ids of a row, of the rows in its lists, and so on down. */
function idsBelow(row: object): unknown[] {
  const rows = new Set([row])
  const add = (item: unknown): unknown => idOf(item) !== undefined && rows.add(item as object)
  for (const holder of rows) forEachEntry(holder, (list) => Array.isArray(list) && forEachItem(list, add))
  return [...rows].map(identityOf)
}

/**
 * Once the operations are made: the ids of the rows that they have taken out of the store with more in them than they
 * knew of. `standIns` has what stood for each in its list.
 */
export function findFilledRows(
  operations: readonly ListOperation[],
  standIns: ReadonlyMap<unknown, unknown>,
): unknown[] {
  const moved = new Set(operations.flatMap(({ hunks }) => itemsIn(hunks, 'added')).map(identityOf))
  return operations.flatMap(({ rows, address, time }) =>
    [...rows].flatMap(([item, snapshot]) => {
      const node = nodeIn(standIns.get(item))
      if (!node?.links || node.links.version <= time || moved.has(idOf(item)) || isWithin(node, address.root))
        return []
      const known = new Set(idsBelow(snapshot))
      return idsBelow(node.raw).every((id) => known.has(id)) ? [] : [idOf(item)]
    }),
  )
}
