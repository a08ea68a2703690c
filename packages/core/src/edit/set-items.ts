import { splice } from '../change/splice.js'
import { editsBetween, type Edit } from '../compare/match-items.js'
import { range, replaceItems, type Items } from '../data/items.js'
import type { Node } from '../node/node.js'

/** Each splice of a long array moves all that follows it, so more than this are made as one. */
const MOST_SPLICES = 100

/** Makes some edits in an array, in their order. Call it inside a change set. */
export function spliceAll(node: Node, edits: readonly Edit[]): void {
  if (edits.length <= MOST_SPLICES || edits.every(({ removed, added }) => removed.length === added.length))
    return edits.forEach(({ index, removed, added }) => splice(node, index, removed.length, added))
  const items = range(node.raw as Items)
  const result: unknown[] = []
  const append = (part: Items): void => replaceItems(result, result.length, 0, part)
  let read = 0
  for (const { index, removed, added } of edits) {
    append(items.slice(read, (read += index - result.length)))
    append(added)
    read += removed.length
  }
  append(items.slice(read))
  splice(node, 0, items.length, result)
}

/** Makes an array hold these raw items. Call it inside a change set. */
export const setItems = (node: Node, items: Items): void =>
  spliceAll(node, editsBetween(node.raw as Items, items))
