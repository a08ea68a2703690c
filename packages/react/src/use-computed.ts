import { computed, effect, untracked } from '@frond/core'
import { readPinned } from '@frond/core/adapter'
import { useEffect, useMemo, useState, useSyncExternalStore } from 'react'

/** A result, boxed so that `equals` alone decides whether React sees a change. */
type Kept<T> = { readonly value: T }

/** One hook's subscription. It passes from computed to computed, since an inline function makes one for each render. */
class Subscription<T> {
  /** The last result of the committed computed. */
  kept: Kept<T> | undefined
  #notify: (() => void) | undefined
  #stop: (() => void) | undefined

  readonly subscribe = (notify: () => void): (() => void) => {
    this.#notify = notify
    return () => this.#stop?.()
  }

  follow(result: { readonly value: Kept<T> }): void {
    // The new subscription comes first, or the signals that both use would be dropped and count as changed.
    const stopPrevious = this.#stop
    this.#stop = effect(() => {
      try {
        this.kept = result.value
      } catch {
        // The render throws it again, unless the parent removes the component first, as it does a deleted row.
      }
      untracked(this.#notify!)
    })
    stopPrevious?.()
  }
}

/**
 * The result of `compute`, which may read stores and signals. It keeps its identity while `equals` holds.
 * `computeOnServer` takes its place on a server and during hydration.
 */
export function useComputed<T>(
  compute: (previous?: T) => T,
  equals: (previous: T, next: T) => boolean,
  computeOnServer?: () => T,
): T {
  const [subscription] = useState(() => new Subscription<T>())
  const [result, keep] = useMemo(() => {
    let { kept } = subscription
    const keep = (value: T): Kept<T> =>
      kept && untracked(() => equals(kept!.value, value)) ? kept : (kept = { value })
    return [computed(() => keep(compute(kept?.value))), keep]
  }, [subscription, compute, equals])
  let onServer: Kept<T> | undefined = undefined
  const readOnServer = (): Kept<T> => (computeOnServer ? keep(computeOnServer()) : result.value)
  const { value } = useSyncExternalStore(
    subscription.subscribe,
    () => result.peek(),
    () => (onServer ??= untracked(() => readPinned(readOnServer))),
  )
  useEffect(() => subscription.follow(result), [subscription, result])
  return value
}
