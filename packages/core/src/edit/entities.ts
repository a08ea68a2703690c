// An object with an id is an entity. Others may point at it, so data about another one is never written into it.

import { idOf } from '../compare/match-items.js'
import type { Node } from '../node/node.js'

/** What names an entity: its `key`, or for want of one its `id`. */
export const entityId = (item: unknown, key: PropertyKey): unknown => idOf(item, key) ?? idOf(item)

/** Whether an entity has another id than `data`, which may have none. */
export function hasOtherId(entity: object, data: object, key: PropertyKey): boolean {
  const id = entityId(entity, key)
  return id !== undefined && !Object.is(id, entityId(data, key))
}

/**
 * Whether `holder` only points at `present`, which is kept somewhere else beside `other`, as two items of one list
 * are. That tells the two apart without ids.
 */
export function pointsAtSibling(
  holder: Node,
  present: Node,
  other: Node,
  findParents: (node: Node) => Node[],
): boolean {
  const holdsOther = (parent: Node): boolean => parent !== holder && findParents(other).includes(parent)
  return present !== other && findParents(present).some(holdsOther)
}
