// Two kinds of array that replace a list when someone else assigns them, though they could be edits of it.

import { matchItems } from '../compare/match-items.js'
import { weakRef, type Weak } from '../data/builtins.js'
import type { Items } from '../data/items.js'
import type { Node } from '../node/node.js'
import type { Entity } from './entity.js'
import type { Place } from './membership.js'
import { forEachChild, isPresent } from './presence.js'

/** By the empty array that someone else assigned, the list that it replaced. */
const clearedLists = new WeakMap<Node, Weak<Entity>>()

export const listClearedBy = (empty: Node): Entity | undefined => clearedLists.get(empty)?.deref()

/** Whether an empty array ends a list, as on signing out. The last row's removal, or a move of all, is an edit. */
export function isCleared(old: Entity, node: Node): boolean {
  if ((node.raw as Items).length > 0 || (old.node.raw as Items).length < 2) return false
  let hasMoved = false
  forEachChild(old.node, (row) => (hasMoved ||= isPresent(row)))
  if (!hasMoved) clearedLists.set(node, weakRef(old))
  return !hasMoved
}

/** Whether as many other numbers replace a point's, say. They are one value, unless an undo could add or remove one. */
export function isNewTuple({ node, list }: Entity, items: Items): boolean {
  const old = node.raw as Items
  const isNumbers = (values: Items): boolean => values.every((value) => typeof value === 'number')
  if (old.length !== items.length || !isNumbers(old) || !isNumbers(items)) return false
  const isSteady = ({ membership, isShown }: Place): boolean =>
    !membership || (isShown && !membership.isAdded.writes)
  if (list?.parts.some((part) => typeof part === 'object' && !isSteady(part))) return false
  return matchItems(old, items).includes(undefined)
}
