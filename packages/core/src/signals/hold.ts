// A cell, a getter's result and a live list's rows are dropped when their last reader goes. A framework may stop
// listening and then render again, and a hold saves it from building all that anew.

/** A signal that is dropped when its last reader goes. */
interface Droppable {
  /** Drops it, unless it has a reader again. */
  unbound(): void
}

/**
 * What `holdSignals` returns.
 *
 * @example
 * const hold: Hold = holdSignals()
 */
export interface Hold {
  /** Takes no more signals, and keeps those that it has. */
  readonly close: () => void
  /** Closes the hold, and drops those of its signals that still have no reader. */
  readonly release: () => void
}

/** The signals of each open hold, oldest first. */
const open = new Set<Droppable[]>()
let newest: Droppable[] | undefined

/** Gives a signal to an open hold, and says whether there was one. If so, its `unbound` is called again later. */
export const offerToHold = (signal: Droppable): boolean => newest?.push(signal) !== undefined

/**
 * Keeps the signals that lose their last reader from now on, and getters' cached results, until `release`. It is for
 * a framework that stops listening before it renders again.
 *
 * @example
 * const { release } = holdSignals()
 * unsubscribe()
 * afterNextRender(release)
 */
export function holdSignals(): Hold {
  const held: Droppable[] = []
  open.add(held)
  newest = held
  function close(): void {
    open.delete(held)
    newest = [...open].pop()
  }
  function release(): void {
    close()
    for (const signal of held.splice(0)) signal.unbound()
  }
  return { close, release }
}
