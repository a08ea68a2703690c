import { misuse, warn } from '../errors/report.js'
import { observe } from '../change/observe.js'
import { changesIn, type Observer } from '../change/observers.js'
import { requireNode } from '../node/identity.js'
import { isObject, later } from '../data/builtins.js'
import type { Change } from '../types.js'

/** After this many microtasks in a row, each caused by a listener's write in the last, the page gets a turn. */
const LONGEST_CHAIN = 10_000

/** The place in such a chain of the listener that is running. */
let chainLength = 0

/** The options of `subscribe`. */
export interface SubscribeOptions {
  /** Calls the listener once for each change set, as it ends, in place of once a microtask. */
  sync?: boolean
  /** Picks the changes to hear of. */
  filter?: (change: Change) => unknown
}

/**
 * Calls `listener` with the changes at any depth of a store, once a microtask. `true` is short for
 * `{ sync: true }`. Returns the unsubscribe function, after which nothing more arrives.
 *
 * @example
 * const stop = subscribe(state, (changes) => console.log(changes.map((change) => change.path)))
 */
export function subscribe(
  store: object,
  listener: (changes: Change[]) => void,
  options: SubscribeOptions | boolean = false,
): () => void {
  const node = requireNode('subscribe', store)
  if (typeof listener !== 'function') throw misuse('badOption', 'subscribe', 'listener')
  warn('unknownOptions', 'subscribe', options)
  const { sync, filter } = isObject(options) ? options : { sync: options, filter: undefined }
  let waiting: Change[] = []
  const flush = (place: number): void => {
    const changes = waiting
    waiting = []
    chainLength = place
    try {
      if (observer.isActive) listener(changes)
    } finally {
      chainLength = 0
    }
  }
  const flushLater = (changes: readonly Change[]): void => {
    const place = chainLength + 1
    if (place <= LONGEST_CHAIN) return later(() => flush(place))
    warn('endlessMicrotasks', changes)
    setTimeout(() => flush(1))
  }
  const observer: Observer = {
    role: 'listener',
    isActive: true,
    notify(notices) {
      const changes = filter ? changesIn(notices).filter((change) => filter(change)) : changesIn(notices)
      if (changes.length === 0) return
      if (sync) return listener(changes)
      if (waiting.length === 0) flushLater(changes)
      for (const change of changes) waiting.push(change)
    },
  }
  return observe(node, observer)
}
