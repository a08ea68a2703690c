import { proxy, signalAt, snapshot, untracked, type Path, type PathValue, type Snapshot } from '@frond/core'
import {
  checkStore,
  promiseReader,
  selectionReader,
  toValue,
  withSignals,
  type MaybeGetter,
  type PromiseResult,
  type SelectorOptions,
} from '@frond/core/adapter'
import { createMemo, untrack, type Accessor } from 'solid-js'
import { enableTracking } from './tracker.js'

/** A memo of `read()` that follows stores, signals and Solid's own state until its owner is disposed. */
function derive<T>(read: () => T): Accessor<T> {
  enableTracking()
  const follow = withSignals(read)
  // Boxed, because Solid 2 would wait for a promise that a memo returns.
  const box = createMemo((previous?: [T]): [T] => {
    const value = follow()
    return previous && Object.is(previous[0], value) ? previous : [value]
  })
  return () => box()[0]
}

/**
 * Returns the store itself. JSX, memos and effects track the properties that they read from it.
 *
 * @example
 * const state = useStore(store) // <For each={state.todos}>{(todo) => <li>{todo.title}</li>}</For>
 */
export function useStore<T extends object>(store: MaybeGetter<T>): T {
  enableTracking()
  return checkStore(
    'useStore',
    untrack(() => toValue(store)),
  )
}

/**
 * A store that belongs to one component.
 *
 * @example
 * const form = useLocalStore(() => ({ name: '', tags: new Set<string>() }))
 */
export function useLocalStore<T extends object>(init: MaybeGetter<T>): T {
  return useStore(() => proxy(toValue(init)))
}

/**
 * An accessor of the store's snapshot, which is replaced after a change at any depth.
 *
 * @example
 * const todo = useSnapshot(() => props.todo)
 */
export function useSnapshot<T extends object>(store: MaybeGetter<T>): Accessor<Snapshot<T>> {
  return derive(() => snapshot(checkStore('useSnapshot', toValue(store))))
}

/**
 * An accessor of a selector's result, which changes only when the result differs. The selector may read
 * stores, signals of either library, and props. Stores in its result become snapshots.
 *
 * @example
 * const open = useSelector(() => state.todos.filter((todo) => !todo.done))
 */
export function useSelector<T>(selector: () => T, options?: SelectorOptions<T>): Accessor<Snapshot<T>> {
  return derive(selectionReader(selector, options))
}

/**
 * A getter and a setter for the value at a path. They follow the path when a parent is replaced. As with a
 * signal, the setter also takes a function from the current value to the next.
 *
 * @example
 * const [name, setName] = usePath(state, 'user.name')
 */
export function usePath<T extends object, const P extends Path<T>>(
  store: MaybeGetter<T>,
  path: MaybeGetter<P>,
): [
  get: Accessor<PathValue<T, P>>,
  set: (next: PathValue<T, P> | ((value: PathValue<T, P>) => PathValue<T, P>)) => void,
] {
  const target = (): { value: PathValue<T, P> } =>
    signalAt(checkStore('usePath', toValue(store)), toValue(path))
  return [
    derive(() => target().value),
    (next) => untracked(() => void (target().value = next instanceof Function ? next(target().value) : next)),
  ]
}

/**
 * An accessor of a promise's `{ status, value, error, latest }`. The selector picks a promise that exists
 * already; it does not start a request.
 *
 * @example
 * const post = usePromise(() => state.post) // <h1>{post().latest?.title}</h1>
 */
export function usePromise<T>(selector: () => T): Accessor<PromiseResult<Awaited<T>>> {
  return derive(promiseReader(selector))
}
