import { checkSelector } from '../arguments.js'
import { untracked } from '../signals/trackers.js'
import { select, shallowEqual } from '../observe/selection.js'
import type { Snapshot } from '../types.js'

/**
 * The options of `useSelector`.
 *
 * @example
 * const byId: SelectorOptions<User> = { equals: (a, b) => a.id === b.id }
 */
export interface SelectorOptions<T> {
  /** Whether two results count as the same. By default they are compared one level deep. */
  equals?: (previous: Snapshot<T>, next: Snapshot<T>) => boolean
}

/**
 * Makes the function behind one `useSelector` call. It runs the selector, turns the stores in its result
 * into snapshots, and returns the previous result for as long as the new one equals it.
 *
 * @example
 * const read = selectionReader(() => state.todos.filter((todo) => todo.done))
 * read() === read() // true
 */
export function selectionReader<T>(selector: () => T, options: SelectorOptions<T> = {}): () => Snapshot<T> {
  checkSelector('useSelector', selector, options)
  const { equals = shallowEqual } = options
  let kept: { value: Snapshot<T> } | undefined
  return () => {
    const value = select(selector()) as Snapshot<T>
    if (!kept || !untracked(() => equals(kept!.value, value))) kept = { value }
    return kept.value
  }
}
