import { computed, DestroyRef, inject, signal, untracked, type Signal } from '@angular/core'
import { effect, untracked as untrackStores } from '@frond/core'
import { readPinned } from '@frond/core/adapter'
import { injectIsHydrating } from './hydration.js'

/** Runs `fn` unseen by Angular and by Frond. */
export const unseen = <T>(fn: () => T): T => untracked(() => untrackStores(fn))

/** An effect that throws is disposed, and a reader that failed must still hear of changes. */
function capture<T>(read: () => T): () => T {
  try {
    const value = read()
    return () => value
  } catch (error) {
    return () => {
      throw error
    }
  }
}

/**
 * An Angular `computed` of `read()` that also follows stores and Frond's signals, until the injection context is
 * destroyed. Like any other it is lazy: `read` may use required inputs, and runs once for a burst of writes.
 */
export function derive<T>(read: () => T): Signal<T> {
  const changes = signal(0)
  const isHydrating = injectIsHydrating()
  const readNow = (): T => (isHydrating?.() ? readPinned(read) : read())
  let isDestroyed = false
  let stop: (() => void) | undefined
  inject(DestroyRef).onDestroy(() => {
    isDestroyed = true
    stop?.()
  })

  return computed(() => {
    if (isDestroyed) return unseen(read)
    changes()
    let outcome!: () => T
    // Angular would miss news that came while it computes, so if `read` writes what it has read, it runs again.
    let isComputing = true
    const stopPrevious = stop
    stop = effect(() => {
      if (isComputing) outcome = capture(readNow)
      // This run only tells Angular, and by reading nothing it ends the subscription until Angular asks again.
      else untracked(() => changes.update((count) => count + 1))
    })
    isComputing = false
    stopPrevious?.()
    return outcome()
  })
}
