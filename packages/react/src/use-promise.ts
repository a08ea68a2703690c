import { checkSelector, promiseResult, type PromiseResult } from '@frond/core/adapter'
import { useCallback } from 'react'
import { useComputed } from './use-computed.js'

/**
 * React streams such a promise's result apart from the HTML, so the server and the browser learn it at different
 * times. Both take it to be pending until hydration is over.
 */
function isFromServerComponent(value: unknown): boolean {
  const { then, status } = Object(value) as { then?: unknown; status?: unknown }
  return typeof then === 'function' && then !== Promise.prototype.then && typeof status === 'string'
}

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
  return useComputed(compute, Object.is, () => {
    const promise = selector()
    return promiseResult(isFromServerComponent(promise) ? (new Promise(() => {}) as T) : promise)
  })
}
