// Frameworks see stores and Frond's own signals by themselves. These functions show them the rest.

import { effect } from '@preact/signals-core'
import { CONTENTS, trackWhole } from '../signals/cells.js'
import { derivedNode } from '../node/derived.js'
import { requireNode } from '../node/identity.js'
import { extrasOf } from '../node/node.js'
import { bind, queueBindings } from '../signals/bindings.js'
import { holdSignals } from '../signals/hold.js'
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
 * Says that the running computation is about to read an array's items in order, so that one dependency can do for all.
 *
 * @example
 * expectListing(state.todos)
 * for (let i = 0; i < state.todos.length; i++) render(state.todos[i])
 */
export function expectListing(array: readonly unknown[]): void {
  const extras = extrasOf(derivedNode(array) ?? requireNode('expectListing', array))
  const { length } = array
  let next = 0
  // Each read in order depends on all the contents. Should the loop stop early, no reader misses a change.
  extras.continuesListing = (index) => index === next && next++ < length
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

/**
 * Runs `read`, and calls `onStale` once, when something that it read changes. It is for a framework that has no
 * tracker and reads again later: getters and live lists keep their caches until `stop`, so call that after the
 * next read. `result` returns or throws what `read` did.
 *
 * @example
 * const { result, stop } = trackOnce(() => state.total, scheduleRender)
 */
export function trackOnce<T>(read: () => T, onStale: () => void): { result: () => T; stop: () => void } {
  let result!: () => T
  let release: (() => void) | undefined = undefined
  // A framework would miss news that came while it computes, so if `read` writes what it has read, it runs again.
  let isReading = true
  let isStopped = false
  const dispose = effect(() => {
    if (isReading) return void (result = capture(read))
    dispose()
    onStale()
    if (isStopped) return
    // The effect lets go of what it read when this run ends, and its clean-up is called straight afterwards.
    const hold = holdSignals()
    release = hold.release
    return hold.close
  })
  isReading = false
  return {
    result,
    stop() {
      isStopped = true
      dispose()
      release?.()
    },
  }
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
 * An `effect` whose first run the framework tracks too. Start it inside one of the framework's effects. A change to a
 * store or signal then runs `fn` at once, and a change to a prop makes the framework start it again.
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
