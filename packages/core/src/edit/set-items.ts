import { splice } from '../change/splice.js'
import { editsBetween } from '../compare/match-items.js'
import { range, type Items } from '../data/items.js'
import type { Node } from '../node/node.js'

/** Each splice of a long array moves all that follows it, so more than this are made as one. */
const MOST_SPLICES = 100

/** Makes an array hold these raw items. Call it inside a change set. */
export function setItems(node: Node, items: Items): void {
  const present = node.raw as Items
  const edits = editsBetween(present, items)
  if (edits.length > MOST_SPLICES && edits.some(({ removed, added }) => removed.length !== added.length))
    splice(node, 0, present.length, range(items))
  else for (const { index, removed, added } of edits) splice(node, index, removed.length, added)
}
