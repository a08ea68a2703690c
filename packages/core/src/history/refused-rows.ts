// A commit adds a row, and a later one removes it. Once the first is reverted, the revert of the second must not
// bring that row back. Where both edit one array in place, rebase.ts sees to that. This is for assigned lists.

import { slotAt, type Write } from '../change/writes.js'
import { matchItems } from '../compare/match-items.js'
import { isObject } from '../data/builtins.js'
import { groupBy } from '../data/group-by.js'
import { sameList, type Items } from '../data/items.js'
import { presentList } from '../replay/assigned-lists.js'

/** The array that a write's list is in now, if it is to a list. */
const listOf = (write: Write): unknown =>
  write.type === 'splice' ? presentList(write).raw : write.items && slotAt(write.node, write.key)

const itemsOf = (write: Write): readonly Items[] =>
  write.type === 'splice' ? [write.removed, write.added] : write.items!

/** Rewrites later commits as if `refused` had put no row, and no copy of one, in their lists. */
export function dropRefusedRows(refused: readonly Write[], heirs: readonly Write[][]): void {
  for (const [list, writes] of groupBy(refused, listOf)) {
    if (!list) continue
    const [before, after] = [0, 1].map((side) => writes.flatMap((write) => itemsOf(write)[side]))
    const sources = matchItems(before, after)
    const originals = new Map(after.map((row, at) => [row, at in sources ? [before[sources[at]!]] : []]))
    for (const heir of heirs) {
      heir.forEach((later, index) => {
        if (listOf(later) !== list || (later.type === 'splice' && later.node === writes[0].node)) return
        const [removed, added] = itemsOf(later).map((items) =>
          items.flatMap((row) => (isObject(row) && originals.get(row)) || [row]),
        )
        if (sameList(removed, itemsOf(later)[0])) return
        heir[index] =
          later.type === 'splice'
            ? { ...later, removed }
            : { ...later, before: removed, items: [removed, added] }
      })
    }
  }
}
