/** A signal that is dropped when its last reader goes. */
interface Droppable {
  /** Drops it, unless it has a reader again. */
  unbound(): void
}

let retained: Droppable[] | undefined

/** Whether dropping a signal has to wait. If so, its `unbound` is called again later. */
export const isRetained = (signal: Droppable): boolean => retained?.push(signal) !== undefined

/**
 * Keeps the signals that lose their last reader, and getters' cached results, for the next few microtasks. It is
 * for a framework that stops listening before it renders again.
 *
 * @example
 * const unsubscribe = () => (retainSignals(), stop())
 */
export function retainSignals(): void {
  if (retained) return
  retained = []
  // The second `then` comes after a render that is scheduled straight after this call.
  void Promise.resolve().then().then(dropRetained)
}

function dropRetained(): void {
  const signals = retained!
  retained = undefined
  for (const signal of signals) signal.unbound()
}
