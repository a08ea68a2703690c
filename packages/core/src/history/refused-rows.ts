// A commit adds a row, and a later one removes it. Once the first is reverted, the revert of the second must not
// bring that row back. Where both edit one array in place, rebase.ts sees to that. This is for assigned lists.

import { slotAt, type Write } from '../change/writes.js'
import { matchItems } from '../compare/match-items.js'
import { isObject } from '../data/builtins.js'
import { sameList, type Items } from '../data/items.js'
import { presentList } from '../replay/assigned-lists.js'

/** The array that a write's list is in now. */
const listOf = (write: Write): unknown =>
  write.type === 'splice' ? presentList(write).raw : slotAt(write.node, write.key)

const itemsOf = (write: Write): readonly Items[] =>
  write.type === 'splice' ? [write.removed, write.added] : (write.items ?? [[], []])

/** Returns a function that rewrites a later write as if `refused` had put no row, and no copy of one, in its list. */
export function withoutRowsOf(refused: readonly Write[]): (later: Write) => Write {
  const lists = refused.map(listOf)
  return (later) => {
    const list = listOf(later)
    const own = refused.filter((_, index) => lists[index] === list)
    if ([later, ...own].every((write) => write.type === 'splice' && write.node === later.node)) return later
    const [before, after] = [0, 1].map((side) => own.flatMap((write) => itemsOf(write)[side]))
    const sources = matchItems(before, after)
    const originals = new Map<unknown, Items>()
    after.forEach(
      (row, at) => isObject(row) && originals.set(row, at in sources ? [before[sources[at]!]] : []),
    )
    const [removed, added] = itemsOf(later).map((items) =>
      items.flatMap((row) => originals.get(row) ?? [row]),
    )
    if (sameList(removed, itemsOf(later)[0])) return later
    return later.type === 'splice'
      ? { ...later, removed }
      : { ...later, before: removed, items: [removed, added] }
  }
}
