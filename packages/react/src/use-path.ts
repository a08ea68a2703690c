import { signalAt, untracked, type Path, type Snapshot, type PathValue } from '@frond/core'
import { checkStore, shallowEqual } from '@frond/core/adapter'
import { useCallback, useMemo, type Dispatch, type SetStateAction } from 'react'
import { useComputed } from './use-computed.js'
import { useSelector } from './use-selector.js'

/**
 * The value at a path and its setter, as `useState` gives them. The value is `undefined` while a parent is
 * missing. The setter takes a value or an updater, and stays the same while the store and the path do.
 *
 * @example
 * const [name, setName] = usePath(state, 'user.name')
 * return <input value={name} onChange={(event) => setName(event.target.value)} />
 */
export function usePath<T extends object, const P extends Path<T>>(
  store: T,
  path: P,
): [value: Snapshot<PathValue<T, P>>, set: Dispatch<SetStateAction<PathValue<T, P>>>] {
  type Value = PathValue<T, P>
  // An array written inline is a new one on each render.
  const stablePath = useComputed(() => path, shallowEqual)
  const target = useMemo(() => signalAt(checkStore('usePath', store), stablePath), [store, stablePath])
  const read = useCallback(() => target.value, [target])
  const set = useCallback(
    (next: SetStateAction<Value>) => {
      target.value =
        typeof next === 'function' ? untracked(() => (next as (value: Value) => Value)(target.value)) : next
    },
    [target],
  )
  return [useSelector(read, { equals: Object.is }), set]
}
