import { untracked } from '@frond/core'
import { checkSelector, promiseResult, type PromiseResult } from '@frond/core/adapter'
import { isPromise } from './builtins.js'
import { useCallback, useSyncExternalStore } from './react.js'
import { useComputed } from './use-computed.js'

/**
 * React streams such a promise's result apart from the HTML, so the server and the browser learn it at different
 * times. Both take it to be pending until hydration is over.
 */
const isFromServerComponent = (value: unknown): boolean =>
  isPromise(value) && value.then !== Promise.prototype.then && 'status' in value

const subscribeToNothing = () => (): void => {}

/**
 * The state of a promise, without suspending. `latest` is the last good value, kept during a refetch. The
 * selector picks a promise that already exists: it runs on every render, so it is no place to start a request.
 *
 * @example
 * const { status, latest } = usePromise(() => state.results)
 */
export function usePromise<T>(selector: () => T): PromiseResult<Awaited<T>> {
  checkSelector('usePromise', selector)
  const compute = useCallback(
    (previous?: PromiseResult<Awaited<T>>) => promiseResult(selector(), previous),
    [selector],
  )
  const result = useComputed(compute, Object.is)
  const isHeldBack = useSyncExternalStore(
    subscribeToNothing,
    () => false,
    () => isFromServerComponent(untracked(selector)),
  )
  return isHeldBack ? promiseResult(new Promise(() => {}) as T) : result
}
