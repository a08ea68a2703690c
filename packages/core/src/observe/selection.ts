import { shownValue } from '../node/derived.js'
import { copyGraph } from '../data/copy.js'
import { isObject } from '../data/builtins.js'
import { addToGroup } from '../data/group-by.js'
import { nodeOf } from '../node/node.js'
import { storesIn } from '../snapshot/stores-in.js'
import type { Snapshot } from '../types.js'
import { snapshotOf } from './snapshot.js'

export { shallowEqual } from '../compare/shallow-equal.js'

/** The containers in a result that are on the way to a store. */
function containersOfStores(result: object): Set<object> {
  const found = new Set<object>()
  const holders = new Map<object, object[]>()
  storesIn(result, (holder, raw) => {
    if (nodeOf(raw)) found.add(holder)
    else addToGroup(holders, raw, holder)
  })
  for (const container of found) for (const holder of holders.get(container) ?? []) found.add(holder)
  return found
}

/**
 * A selector's result with a snapshot for each store in it, also inside arrays and objects that the selector
 * has made. The running computation is subscribed to all of those stores, deeply.
 *
 * @example
 * const open = computed(() => select(state.todos.filter((todo) => !todo.done)))
 */
export function select<T>(result: T): Snapshot<T> {
  if (!isObject(result)) return result as Snapshot<T>
  const containers = containersOfStores(result)
  return copyGraph(result, (part, descend) => {
    const raw = shownValue(part) as object
    const node = nodeOf(raw)
    return node ? snapshotOf(node) : containers.has(raw) ? descend(raw) : part
  }) as Snapshot<T>
}
