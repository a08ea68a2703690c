import { checkSelector, promiseResult, type PromiseResult } from '@frond/core/adapter'
import { useCallback } from 'react'
import { useComputed } from './use-computed.js'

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
  return useComputed(compute, Object.is)
}
