import { checkSelector } from '../arguments.js'
import { untracked } from '../signals/trackers.js'
import { promiseState, type PromiseState } from '../observe/promise-state.js'
import { shallowEqual } from '../observe/selection.js'

/**
 * What `usePromise` gives: a promise's state, and in `latest` the last good value, which outlasts a refetch.
 *
 * @example
 * const titles = (search: PromiseResult<string[]>) => search.latest ?? []
 */
export type PromiseResult<T> = PromiseState<T> & { readonly latest: T | undefined }

/** The promise that each result was last worked out from. */
const sources = new WeakMap<object, unknown>()

function latestOf(result: PromiseResult<unknown>): unknown {
  // Its promise may have been fulfilled and replaced between two renders.
  const state = promiseState(sources.get(result))
  return state.status === 'fulfilled' ? state.value : result.latest
}

/**
 * The next result of a `usePromise` call, or `previous` itself if nothing differs. It tracks the promise's
 * state. A plain value counts as fulfilled.
 *
 * @example
 * const post = computed((previous) => promiseResult(state.post, previous))
 */
export function promiseResult<T>(
  promise: T,
  previous?: PromiseResult<Awaited<T>>,
): PromiseResult<Awaited<T>> {
  const { status, value, error } = promiseState(promise)
  const latest = status === 'fulfilled' ? value : previous && untracked(() => latestOf(previous))
  const next = { status, value, error, latest } as PromiseResult<Awaited<T>>
  const result = previous && shallowEqual(previous, next) ? previous : next
  sources.set(result, promise)
  return result
}

/**
 * Makes the function behind one `usePromise` call, for a framework that sets a component up once.
 *
 * @example
 * const read = promiseReader(() => state.post)
 * effect(() => render(read().latest))
 */
export function promiseReader<T>(selector: () => T): () => PromiseResult<Awaited<T>> {
  checkSelector('usePromise', selector)
  let result: PromiseResult<Awaited<T>> | undefined
  return () => (result = promiseResult(selector(), result))
}
