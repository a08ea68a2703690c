// React Compiler skips code while the objects that it uses keep their identity, and a store always does. An
// observer would show stale data, so this catches a read of a store inside such code. Compiled code has the form
//
//   if (cache[0] !== list) { result = list.map(…); cache[0] = list; cache[1] = result }
//
// so that is any read between a look at one of the cache's slots and a write to the same slot.

import { registerTracker, type Tracker } from '@frond/core/adapter'
import type { Hooks } from './dispatcher.js'

let reads = 0

/** Every read asks each tracker whether it is tracking. This one only counts the questions. */
const readCounter = {
  isTracking() {
    reads++
    return false
  },
} as Tracker

function watchCache(cache: unknown[], name: string): unknown[] {
  registerTracker(readCounter)
  const readsAtLook = new Map<PropertyKey, number>()
  return new Proxy(cache, {
    get(_, slot) {
      readsAtLook.set(slot, reads)
      return Reflect.get(cache, slot)
    },
    set(_, slot, value) {
      if ((readsAtLook.get(slot) ?? reads) === reads) return Reflect.set(cache, slot, value)
      throw new Error(
        `Frond: the observer ${name || 'component'} reads a store in code that React Compiler caches, so it would show stale ` +
          `data. Begin the component, or the hook that reads, with 'use no memo'. Or read with useSnapshot.`,
      )
    },
  })
}

/** On React 18, the compiler's runtime keeps its cache in a `useMemo`, and marks it so. */
const isCache = (value: unknown): value is unknown[] =>
  Array.isArray(value) &&
  Object.getOwnPropertySymbols(value).includes(Symbol.for('react.memo_cache_sentinel'))

/** Hooks whose compiled callers throw when they cache a read of a store. */
export const refuseCachedReads = (hooks: Hooks, name: string): Hooks => ({
  ...hooks,
  useMemoCache: (size) => watchCache(hooks.useMemoCache(size) as unknown[], name),
  useMemo(...args) {
    const value = hooks.useMemo(...args)
    return isCache(value) ? watchCache(value, name) : value
  },
})
