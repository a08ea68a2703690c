// An undo may create a row anew, and the server may give it another id. If the old one is a number, it may also be the
// id of other kinds of row, or a plain quantity. So it is replaced only where it is known to mean that row.

import { sortKeys } from '../change/sort-keys.js'
import { idOf } from '../compare/match-items.js'
import { isPlainObject } from '../data/builtins.js'
import type { Node } from '../node/node.js'
import { pathsBetween } from '../sync/claims.js'
import type { Id } from './ids.js'
import { parentsOf, rekeyRow } from './rekey.js'

/** Gives an input the new id, given the collections that its mutation has written in. */
export type Renaming = (input: unknown, places: ReadonlySet<string>) => unknown

export const isAmbiguous = (id: Id): boolean => /^\d+$/.test(String(id))

/** The paths of the collections among some objects. */
export function placesOf(root: Node, nodes: Iterable<Node>): Set<string> {
  const collections = [...nodes].filter(({ raw }) => idOf(raw) === undefined)
  return new Set(
    collections.flatMap((node) => pathsBetween(root, node).map((path) => path.map(String).join('.'))),
  )
}

/** Gives rows their new id. Call it inside a change set. */
export function renameRows(root: Node, rows: readonly Node[], from: Id, to: Id): Renaming {
  const homes = [...placesOf(root, rows.flatMap(parentsOf))]
  for (const row of rows) rekeyRow(row, from, to)
  sortKeys()
  return (input, places) => {
    if (!homes.some((home) => places.has(home))) return input
    return input === from ? to : isPlainObject(input) && input.id === from ? { ...input, id: to } : input
  }
}
