import { useSyncExternalStore } from 'react'

const subscribe = () => () => {}

/** False on the server and while the calling component hydrates, however late that is. */
export function useIsHydrated() {
  return useSyncExternalStore(
    subscribe,
    () => true,
    () => false,
  )
}
