import { computed, DestroyRef, inject, signal, untracked, type Signal } from '@angular/core'
import { untracked as untrackStores } from '@frond/core'
import { readPinned, trackOnce } from '@frond/core/adapter'
import { injectIsHydrating } from './hydration.js'

/** Runs `fn` unseen by Angular and by Frond. */
export const unseen = <T>(fn: () => T): T => untracked(() => untrackStores(fn))

/**
 * An Angular `computed` of `read()` that also follows stores and Frond's signals, until the injection context is
 * destroyed. Like any other it is lazy: `read` may use required inputs, and runs once for a burst of writes.
 */
export function derive<T>(read: () => T): Signal<T> {
  const changes = signal(0)
  // A store may be written to where Angular refuses a write to a signal, as in a template.
  const markStale = (): void => untracked(() => changes.update((count) => count + 1))
  const isHydrating = injectIsHydrating()
  const readNow = (): T => (isHydrating?.() ? readPinned(read) : read())
  let isDestroyed = false
  let stopLast: (() => void) | undefined
  inject(DestroyRef).onDestroy(() => {
    isDestroyed = true
    stopLast?.()
  })

  return computed(() => {
    if (isDestroyed) return unseen(read)
    changes()
    const { result, stop } = trackOnce(readNow, markStale)
    stopLast?.()
    stopLast = stop
    return result()
  })
}
