import { misuse, warn } from '../errors/report.js'
import { observe } from '../change/observe.js'
import { changesIn, type Observer } from '../change/observers.js'
import { requireNode } from '../node/identity.js'
import { isObject, later } from '../data/builtins.js'
import type { Change } from '../types.js'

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
  const flush = (): void => {
    const changes = waiting
    waiting = []
    if (observer.isActive) listener(changes)
  }
  const observer: Observer = {
    role: 'listener',
    isActive: true,
    notify(notices) {
      const changes = filter ? changesIn(notices).filter((change) => filter(change)) : changesIn(notices)
      if (changes.length === 0) return
      if (sync) return listener(changes)
      if (waiting.length === 0) later(flush)
      for (const change of changes) waiting.push(change)
    },
  }
  return observe(node, observer)
}
