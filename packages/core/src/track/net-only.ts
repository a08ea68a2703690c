import type { Savepoint } from '../change/rollback.js'
import { sortKeys } from '../change/sort-keys.js'
import { splice } from '../change/splice.js'
import { atomically } from '../change/transaction.js'
import { writeKey } from '../change/write-key.js'
import { keyOf, type KeyWrite, type Splice, type Write } from '../change/writes.js'
import { editsBetween } from '../compare/match-items.js'
import { ABSENT } from '../data/entries.js'
import { groupBy } from '../data/group-by.js'
import type { Items } from '../data/items.js'
import type { Node } from '../node/node.js'
import { netEdits, netKeyEdit } from './difference.js'
import { flush, inMode } from './pending.js'
import { sparingModel } from './undoable.js'

/**
 * Runs `fn` as a transaction, and then makes it as if only its net result had been written. What ends as it began
 * wakes nobody and keeps its snapshot. The model keeps all that it has been told.
 */
export function netOnly<T>(fn: (savepoint: Savepoint) => T): T {
  return atomically(() => {
    flush()
    return atomically((savepoint) => {
      const result = fn(savepoint)
      flush()
      const byNode = groupBy(savepoint.writes(), ({ node }) => node)
      const redos = [...byNode].flatMap(([node, writes]) => netWrites(node, writes))
      sparingModel(savepoint.rollBack)
      inMode({ shown: [] }, () => redos.forEach((redo) => redo()))
      sortKeys()
      return result
    })
  })
}

/** Functions that take a node from its state before the writes to its present one. */
function netWrites(node: Node, writes: Write[]): (() => void)[] {
  const rankOf = ([key]: [unknown, unknown]): number => node.ranks?.get(key) ?? 0
  // In this order, the keys need no sorting afterwards.
  const byKey = [...groupBy(writes, keyOf)].sort((a, b) => rankOf(a) - rankOf(b))
  return byKey.flatMap(([key, ofKey]) => {
    if (key === ABSENT) {
      return netEdits(node.raw as Items, ofKey as Splice[]).flatMap(({ index: start, removed, added }) =>
        editsBetween(removed, added).map(
          (edit) => () => splice(node, start + edit.index, edit.removed.length, edit.added),
        ),
      )
    }
    const { after, rank: oldRank } = netKeyEdit(ofKey as KeyWrite[])
    const rank = node.ranks?.get(key)
    return () => {
      if (oldRank !== undefined && oldRank !== rank) writeKey(node, key, ABSENT)
      writeKey(node, key, after, { rank })
    }
  })
}
