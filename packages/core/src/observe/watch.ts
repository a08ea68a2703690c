import { checkSelector, requireOptions } from '../arguments.js'
import { misuse, warn } from '../errors/report.js'
import { untracked } from '../signals/trackers.js'
import type { Snapshot } from '../types.js'
import { effect } from './effect.js'
import { select, shallowEqual } from './selection.js'

/** The options of `watch`. */
export interface WatchOptions<T, Immediate extends boolean = boolean> {
  /** Also calls the listener now, with no previous result. */
  immediate?: Immediate
  /** Decides whether two results are the same. The default compares one level deep. */
  equals?: (previous: T, next: T) => boolean
}

/**
 * Calls `listener` after each change set that changes the selector's result. Stores in the result arrive as
 * snapshots, and are watched deeply. Returns the stop function.
 *
 * @example
 * const stop = watch(() => state.user?.name, (name, previous) => console.log(previous, '→', name))
 */
export function watch<T, Immediate extends boolean = false>(
  selector: () => T,
  listener: (next: Snapshot<T>, previous: Snapshot<T> | (Immediate extends true ? undefined : never)) => void,
  options?: WatchOptions<Snapshot<T>, Immediate>,
): () => void {
  checkSelector('watch', selector)
  if (typeof listener !== 'function') throw misuse('badOption', 'watch', 'listener')
  requireOptions('watch', options)
  warn('unknownOptions', 'watch', options)
  const { immediate, equals = shallowEqual } = options ?? {}
  let last: { readonly result: Snapshot<T> } | undefined
  return effect(() => {
    const result = select(selector())
    untracked(() => {
      const previous = last
      if (previous && equals(previous.result, result)) return
      last = { result }
      if (previous || immediate) listener(result, previous?.result as Snapshot<T>)
    })
  })
}
