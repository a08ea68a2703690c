// Matches the items of a list in the store with those of a list in the data.

import { forEachReached } from '../adopt/children.js'
import { ABSENT, entryAt } from '../data/entries.js'
import { isObject } from '../data/builtins.js'
import { nodeIn, type Node } from '../node/node.js'

/** The value that identifies an item, or ABSENT. */
export function idOf(item: object, key: PropertyKey): unknown {
  const id = entryAt(item, key)
  return id === undefined || isObject(id) ? ABSENT : id
}

/**
 * Returns a function from an item in the data to its match in an array or Set. An item with an id matches the
 * first unused one with that id. One without matches the one at its position, if that has none either.
 */
export function itemFinder(
  list: Node,
  key: PropertyKey,
  used: ReadonlySet<Node | undefined>,
): (item: object, position: unknown) => Node | undefined {
  const byId = new Map<unknown, Node[]>()
  const byPosition = new Map<unknown, Node>()
  let count = 0
  forEachReached(list, (value, index) => {
    const position = list.kind === 'set' ? count++ : index
    const item = nodeIn(value)
    if (item === undefined || used.has(item)) return
    const id = idOf(item.raw, key)
    if (id === ABSENT) byPosition.set(position, item)
    else if (byId.has(id)) byId.get(id)!.push(item)
    else byId.set(id, [item])
  })
  for (const twins of byId.values()) twins.reverse()
  return (item, position) => {
    const id = idOf(item, key)
    return id === ABSENT ? byPosition.get(position) : byId.get(id)?.pop()
  }
}
