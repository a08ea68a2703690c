// Frameworks see stores and Frond's own signals by themselves. These functions show them the rest.

import { effect } from '@preact/signals-core'
import { CONTENTS, trackWhole } from '../signals/cells.js'
import { derivedNode } from '../node/derived.js'
import { requireNode } from '../node/identity.js'
import { bind, queueBindings } from '../signals/bindings.js'
import { isFrameworkTracking, withoutFrameworks, type Source } from '../signals/trackers.js'

/**
 * Subscribes the running computation to the entries of an array, Map or Set, as iterating over it does.
 *
 * @example
 * trackContents(state.todos) // runs again after a push or a sort, and not after an edit inside a todo
 */
export function trackContents(store: object): void {
  if (derivedNode(store)) (store as Set<unknown>).values()
  else trackWhole(requireNode('trackContents', store), CONTENTS)
}

/**
 * Wraps `read` for a framework's memo, so that the memo also depends on the signals that it reads straight from
 * signals-core. All its runs share one dependency.
 *
 * @example
 * const doubled = createMemo(withSignals(() => plainSignal.value * 2))
 */
export function withSignals<T>(read: () => T): () => T {
  let changes = 0
  let stop: (() => void) | undefined
  const source: Source = { bindings: undefined, current: () => changes, unbound: () => stop!() }
  return () => {
    if (!isFrameworkTracking()) return read()
    let outcome: (() => T) | undefined
    const stopPrevious = stop
    // The effect runs `read` once. Its second run only tells the framework, and by reading nothing it ends.
    stop = effect(() => {
      if (outcome === undefined) return void (outcome = capture(read))
      changes++
      queueBindings(source)
    })
    stopPrevious?.()
    bind(source, changes)
    return outcome!()
  }
}

/**
 * Runs `read` once, as `withSignals` would.
 *
 * @example
 * const doubled = createMemo(() => trackSignals(() => plainSignal.value * 2))
 */
export const trackSignals = <T>(read: () => T): T => withSignals(read)()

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
 * An `effect` whose first run is also seen by the framework's running computation. Started from a framework's
 * effect, it runs straight after a change to a store or signal, and starts afresh after one to a prop.
 *
 * @example
 * $effect.pre(() => sharedEffect(() => publish(state.todos[index])))
 */
export function sharedEffect(fn: () => void): () => void {
  let isFirst = true
  return effect(() => {
    if (isFirst) fn()
    else withoutFrameworks(fn)
    isFirst = false
  })
}
