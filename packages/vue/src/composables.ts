import { proxy, signalAt, snapshot, untracked, type Path, type PathValue, type Snapshot } from '@frond/core'
import {
  checkStore,
  promiseReader,
  selectionReader,
  type PromiseResult,
  type SelectorOptions,
} from '@frond/core/adapter'
import { customRef, shallowRef, toRef, toValue, type MaybeRefOrGetter, type Ref } from 'vue'
import { derive, until } from './derive.js'
import { isHydrating, readLive } from './hydration.js'
import { isTracking } from './probe.js'
import { enableTracking } from './tracker.js'

/**
 * Returns the store itself. Templates, computeds and watchers track the properties that they read from it.
 *
 * @example
 * const state = useStore(store) // <input v-model="state.user.name" />
 */
export function useStore<T extends object>(store: MaybeRefOrGetter<T>): T {
  enableTracking()
  return checkStore('useStore', toValue(store))
}

/**
 * A store that belongs to one component.
 *
 * @example
 * const form = useLocalStore(() => ({ name: '', tags: new Set<string>() }))
 */
export function useLocalStore<T extends object>(init: T | (() => T)): T {
  return useStore(proxy(toValue(init)))
}

/**
 * A readonly ref of the store's snapshot, which is replaced after a change at any depth.
 *
 * @example
 * const todo = useSnapshot(() => props.todo)
 */
export function useSnapshot<T extends object>(store: MaybeRefOrGetter<T>): Readonly<Ref<Snapshot<T>>> {
  return derive(() => snapshot(checkStore('useSnapshot', toValue(store))))
}

/**
 * A readonly ref of a selector's result, which changes only when the result differs. The selector may read
 * stores, signals, props and refs. Stores in its result become snapshots.
 *
 * @example
 * const open = useSelector(() => state.todos.filter((todo) => !todo.done))
 */
export function useSelector<T>(selector: () => T, options?: SelectorOptions<T>): Readonly<Ref<Snapshot<T>>> {
  return derive(selectionReader(selector, options))
}

/**
 * A writable ref of the value at a path. It follows the path when a parent is replaced.
 *
 * @example
 * const name = usePath(state, 'user.name') // <input v-model="name" />
 */
export function usePath<T extends object, const P extends Path<T>>(
  store: MaybeRefOrGetter<T>,
  path: MaybeRefOrGetter<P>,
): Ref<PathValue<T, P>> {
  const target = (): { value: PathValue<T, P> } =>
    signalAt(checkStore('usePath', toValue(store)), toValue(path) as P)
  const current = derive(() => target().value)
  return customRef(() => ({
    get() {
      const { value } = current
      if (isHydrating() && isTracking()) return value
      // Inside a transaction Vue has not been told yet, and `count.value++` must not start from an old value.
      return untracked(() => target().value)
    },
    set: (value) => untracked(() => (target().value = value)),
  }))
}

/**
 * A readonly ref of a promise's `{ status, value, error, latest }`. The selector picks a promise that
 * exists already; it does not start a request. For `<Suspense>`, await the ref: that gives it back once it is
 * no longer pending, also if the promise is replaced meanwhile.
 *
 * @example
 * const post = await usePromise(() => state.post) // <h1>{{ post.latest?.title }}</h1>
 */
export function usePromise<T>(
  selector: () => T,
): Readonly<Ref<PromiseResult<Awaited<T>>>> & PromiseLike<Readonly<Ref<PromiseResult<Awaited<T>>>>> {
  const read = promiseReader(selector)
  // A server that awaited the promise has rendered its result, and not the state that was pinned.
  const isAwaited = shallowRef(false)
  const result = derive(() => (isAwaited.value ? readLive(read) : read()))
  return Object.assign(
    toRef(() => result.value),
    {
      then: (...handlers: []) => {
        isAwaited.value = true
        return until(result, ({ status }) => status !== 'pending').then(...handlers)
      },
    } as PromiseLike<typeof result>,
  )
}
