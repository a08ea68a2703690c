import { signal, untracked } from '@frond/core'
import { sharedEffect, withSignals } from '@frond/core/adapter'
import { tick } from 'svelte'
import type { Readable } from 'svelte/store'
import { enableTracking } from './tracker.svelte.js'

/**
 * A value for both of Svelte's styles: a store for `$value`, and `value.current` for runes.
 *
 * @example
 * const count: ReadableValue<number> = useSelector(() => state.todos.length)
 */
export interface ReadableValue<T> extends Readable<T> {
  readonly current: T
}

/** Reads through a derived, so that readers run again only when the result differs. */
function cache<T>(read: () => T): () => T {
  const follow = withSignals(read)
  const cached = $derived(follow())
  // With no reader, a derived would subscribe and never be told to let go.
  return () => ($effect.tracking() ? cached : read())
}

/** Svelte's store contract. Subscribers are told at once, which an effect alone would not do. */
function subscribeTo<T>(read: () => T, run: (value: T) => void, invalidate?: () => void): () => void {
  const latest = signal([untracked(read)])
  let isSubscribed = true
  const refresh = (): void => {
    try {
      const value = read()
      if (Object.is(latest.peek()[0], value)) return
      // Going through a signal lets `derived` hear of all that changed before it gets the first new value.
      invalidate?.()
      latest.value = [value]
    } catch {
      // A row whose item was removed is about to be unmounted. Any other error comes again, and surfaces.
      void tick().then(() => isSubscribed && read())
    }
  }
  const stops = [
    latest.subscribe(([value]) => run(value)),
    enableTracking()
      ? $effect.root(() => {
          $effect.pre(() => sharedEffect(refresh))
        })
      : sharedEffect(refresh),
  ]
  return () => {
    isSubscribed = false
    for (const stop of stops) stop()
  }
}

/** The value of `read()`, which follows stores, signals and runes for as long as it has readers. */
export function derive<T>(read: () => T): ReadableValue<T> {
  const current = enableTracking() ? cache(read) : read
  return {
    get current() {
      return current()
    },
    subscribe: (run, invalidate) => subscribeTo(read, run, invalidate),
  }
}
