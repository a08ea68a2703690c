import { later } from '../data/builtins.js'

/** A signal that is dropped when its last reader goes. */
interface Droppable {
  /** Drops it, unless it has a reader again. */
  unbound(): void
}

/** Enough microtasks for a render that is scheduled at once, also from inside a test's `act`. */
const TURNS = 10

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
  let turns = 0
  const wait = (): void => (++turns < TURNS ? later(wait) : dropRetained())
  wait()
}

function dropRetained(): void {
  const signals = retained!
  retained = undefined
  for (const signal of signals) signal.unbound()
}

/** Keeps the signals that lose their last reader between now and `close`, for as long as it takes to call `release`. */
export function holdSignals(): { close(): void; release(): void } {
  const outer = retained
  const held: Droppable[] = (retained = [])
  return {
    close: () => void (retained = outer),
    release: () => held.splice(0).forEach((signal) => signal.unbound()),
  }
}
