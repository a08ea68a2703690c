import type { Node } from '../node/node.js'
import { range, sameItem } from '../data/items.js'
import { splice } from '../change/splice.js'
import type { Edit } from '../change/writes.js'

type Items = readonly unknown[]

/** Each splice of a long array moves all that follows it, so past this many the rest is done in one. */
const MOST_EDITS = 100

/** A few edits that, in order, turn one list into another. What was inserted, removed or moved alone gets its own. */
export function editsBetween(before: Items, after: Items): Edit[] {
  const edits: Edit[] = []
  let from = 0
  let to = 0
  let fromEnd = before.length
  let toEnd = after.length
  const agree = (ahead = 0, aheadAfter = 0): boolean =>
    from + ahead < fromEnd &&
    to + aheadAfter < toEnd &&
    sameItem(before, from + ahead, after, to + aheadAfter)
  const skipAgreed = (): void => {
    for (; agree(); from++) to++
  }
  skipAgreed()
  for (; from < fromEnd && to < toEnd && sameItem(before, fromEnd - 1, after, toEnd - 1); fromEnd--) toEnd--
  const old = new Set(range(before, from, fromEnd))
  const kept = new Set(range(after, to, toEnd))
  while (from < fromEnd || to < toEnd) {
    const [start, index] = [from, to]
    while (from < fromEnd && !kept.has(before[from])) from++
    while (to < toEnd && !old.has(after[to])) to++
    const isMove = from === start && to === index
    if (edits.length >= MOST_EDITS || from === fromEnd || to === toEnd) [from, to] = [fromEnd, toEnd]
    else if (isMove && agree(1, 0)) from++
    else if (isMove && agree(0, 1)) to++
    else if (isMove) [from, to] = [from + 1, to + 1]
    edits.push({ index, removed: range(before, start, from), added: range(after, index, to) })
    skipAgreed()
  }
  return edits
}

/** Makes an array hold these raw items. Call it inside a change set. */
export function setItems(node: Node, items: Items): void {
  for (const { index, removed, added } of editsBetween(node.raw as Items, items)) {
    splice(node, index, removed.length, added)
  }
}
