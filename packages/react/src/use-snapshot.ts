import type { Snapshot } from '@frond/core'
import { checkStore } from '@frond/core/adapter'
import { useDebugValue, useEffect, useMemo, useSyncExternalStore } from 'react'
import { Reader } from './tracking/reader.js'

/**
 * The options of `useSnapshot`.
 *
 * @example
 * const { post } = useSnapshot(state, { suspense: true })
 */
export interface UseSnapshotOptions<Suspense extends boolean = boolean> {
  /** Promises read as their results: a pending one suspends, and a rejected one throws to the error boundary. */
  suspense?: Suspense
  /** `false` tells React of a change a microtask later, which moves the caret in a controlled input. */
  sync?: boolean
}

/**
 * A read-only snapshot of a store. The component renders again when something that was read from it changes,
 * also if a child or a memo did the reading. If you read an object and none of its properties, any change in it counts.
 *
 * @example
 * const { count } = useSnapshot(state)
 * return <button onClick={() => state.count++}>{count}</button>
 */
export function useSnapshot<T extends object, Suspense extends boolean = false>(
  store: T,
  options?: UseSnapshotOptions<Suspense>,
): Snapshot<T, Suspense> {
  const { suspense = false, sync = true } = options ?? {}
  const reader = useMemo(
    () => new Reader(checkStore('useSnapshot', store), suspense, sync),
    [store, suspense, sync],
  )
  let view = reader.latest()
  const rendered = reader.version
  // It comes first, so that React's own look after the commit has nothing left to compare.
  useEffect(() => reader.commit(view, rendered))
  // React calls this before it commits a concurrent render, and renders again at once if that would tear.
  const check = (): number => reader.check(view, rendered)
  useSyncExternalStore(reader.subscribe, check, () => {
    view = reader.pinned()
    return rendered
  })
  useDebugValue(view.snapshot)
  return view.proxy as Snapshot<T, Suspense>
}
