// Frameworks see stores and Frond's own signals by themselves. These functions show them the rest.

import { effect } from '@preact/signals-core'
import { CONTENTS, trackWhole } from '../signals/cells.js'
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
  trackWhole(requireNode('trackContents', store), CONTENTS)
}

/**
 * Runs `read` so that the framework's running computation also depends on the signals that it reads
 * straight from signals-core.
 *
 * @example
 * const doubled = createMemo(() => trackSignals(() => plainSignal.value * 2))
 */
export function trackSignals<T>(read: () => T): T {
  if (!isFrameworkTracking()) return read()
  // The effect runs `read` once. Its second run only tells the framework, and by reading nothing it ends.
  let pending: (() => T) | undefined = read
  let outcome: (() => T) | undefined
  let isStale = false
  const source: Source = {
    bindings: undefined,
    current: () => isStale,
    unbound: effect(() => {
      isStale = !pending
      if (!pending) return queueBindings(source)
      outcome = capture(pending)
      pending = undefined
    }),
  }
  bind(source, false)
  return outcome!()
}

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
