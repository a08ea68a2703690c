import { rawValue } from '../node/identity.js'
import { copyGraph } from '../data/copy.js'
import { isObject } from '../data/builtins.js'
import { nodeOf } from '../node/node.js'
import { storesIn } from '../snapshot/stores-in.js'
import type { Snapshot } from '../types.js'
import { snapshotOf } from './snapshot.js'

export { shallowEqual } from '../compare/shallow-equal.js'

/**
 * A selector's result with a snapshot for each store in it, also inside arrays and objects that the selector
 * has made. The running computation is subscribed to all of those stores, deeply.
 *
 * @example
 * const open = computed(() => select(state.todos.filter((todo) => !todo.done)))
 */
export function select<T>(result: T): Snapshot<T> {
  if (!isObject(result)) return result as Snapshot<T>
  const { containers } = storesIn(result)
  return copyGraph(result, (part, descend) => {
    const raw = rawValue(part) as object
    const node = nodeOf(raw)
    return node ? snapshotOf(node) : containers.has(raw) ? descend(raw) : part
  }) as Snapshot<T>
}
