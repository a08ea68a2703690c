import { proxy, signalAt, snapshot, untracked, type Path, type PathValue, type Snapshot } from '@frond/core'
import {
  checkStore,
  promiseReader,
  selectionReader,
  toValue,
  type MaybeGetter,
  type PromiseResult,
  type SelectorOptions,
} from '@frond/core/adapter'
import type { Writable } from 'svelte/store'
import { derive, type ReadableValue } from './derive.svelte.js'
import { enableTracking } from './tracker.svelte.js'

/**
 * A value that can be written in both of Svelte's styles: `$value = next` and `value.current = next`.
 *
 * @example
 * const name: WritableValue<string> = usePath(state, 'user.name')
 */
export interface WritableValue<T> extends Writable<T> {
  current: T
}

/**
 * Returns the store itself. Templates, deriveds and effects track the properties that they read from it.
 *
 * @example
 * const app = useStore(store) // <input bind:value={app.user.name} />
 */
export function useStore<T extends object>(store: MaybeGetter<T>): T {
  enableTracking()
  return checkStore('useStore', toValue(store))
}

/**
 * A store that belongs to one component.
 *
 * @example
 * const form = useLocalStore(() => ({ name: '', tags: new Set<string>() }))
 */
export function useLocalStore<T extends object>(init: MaybeGetter<T>): T {
  return useStore(proxy(toValue(init)))
}

/**
 * The store's snapshot, which is replaced after a change at any depth.
 *
 * @example
 * const frozen = useSnapshot(() => todo) // {$frozen.title} or {frozen.current.title}
 */
export function useSnapshot<T extends object>(store: MaybeGetter<T>): ReadableValue<Snapshot<T>> {
  return derive(() => snapshot(checkStore('useSnapshot', toValue(store))))
}

/**
 * A selector's result, which changes only when the result differs. The selector may read stores, signals,
 * props and runes. Stores in its result become snapshots.
 *
 * @example
 * const open = useSelector(() => app.todos.filter((todo) => !todo.done))
 */
export function useSelector<T>(selector: () => T, options?: SelectorOptions<T>): ReadableValue<Snapshot<T>> {
  return derive(selectionReader(selector, options))
}

/**
 * The value at a path, for reading and writing. It follows the path when a parent is replaced.
 *
 * @example
 * const name = usePath(app, 'user.name') // <input bind:value={$name} />
 */
export function usePath<T extends object, const P extends Path<T>>(
  store: MaybeGetter<T>,
  path: MaybeGetter<P>,
): WritableValue<PathValue<T, P>> {
  type Value = PathValue<T, P>
  const target = (): { value: Value } => signalAt(checkStore('usePath', toValue(store)), toValue(path))
  const readable = derive(() => target().value)
  const update = (change: (value: Value) => Value): void =>
    untracked(() => void (target().value = change(target().value)))
  const set = (value: Value): void => update(() => value)
  return {
    subscribe: readable.subscribe,
    update,
    set,
    get current() {
      return readable.current
    },
    set current(value) {
      set(value)
    },
  }
}

/**
 * A promise's `{ status, value, error, latest }`. The selector picks a promise that exists already; it does
 * not start a request.
 *
 * @example
 * const post = usePromise(() => app.post) // <h1>{$post.latest?.title}</h1>
 */
export function usePromise<T>(selector: () => T): ReadableValue<PromiseResult<Awaited<T>>> {
  return derive(promiseReader(selector))
}
