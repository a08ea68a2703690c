// Hears of the app's writes to the stored part of a store, and tells them from those of a load.

import { isMap, last, type Properties } from '../../data/builtins.js'
import { findProperty } from '../../data/properties.js'
import { effect, isProxy, subscribe, transaction, untracked, type Change } from '../../index.js'
import { rawValue } from '../../node/identity.js'
import { isList } from '../format/data.js'
import type { Rename } from '../format/document.js'
import { isIn, keyIn, type Filter } from './filter.js'
import { createRenameFinder } from './find-renames.js'

/** History makes no step of changes with this origin. */
const ORIGIN = 'frond:storage'

export interface Watcher {
  /** Returns the function that stops watching. `onWrite` is called for each change set that needs a save. */
  start(onWrite: () => void): () => void
  /** How many times `onWrite` has been called. */
  writeCount(): number
  /** Whether the store may have been written since `reset()`. */
  hasNewWrites(): boolean
  /** The ids that have changed since `reset()`. */
  renames(): readonly Rename[]
  /** Whether a key that is a symbol has ever been written. */
  hasSymbolKeys(): boolean
  reset(): void
  /** Takes note of a write that no subscriber hears of. */
  noteHiddenWrite(): void
  /** Runs `write` as a transaction that is no edit. What listeners write in answer to it is one. */
  load(name: string, write: () => void): void
}

export function createWatcher(root: object, rootFilter: Filter | undefined): Watcher {
  /** For each store that is stored whole, the function that unsubscribes. */
  const subscriptions = new Set<{ readonly store: object; stop: () => void }>()
  const findRenames = createRenameFinder()
  let renames: Rename[] = []
  let onWrite: () => void
  let writeCount = 0
  let hasNewWrites = false
  let hasSymbolKeys = false
  let isLoading = false

  function noteWrite(): void {
    hasNewWrites = true
    writeCount++
    onWrite()
  }

  function onChanges(changes: readonly Change[]): void {
    if (isLoading && changes.every((change) => change.origin === ORIGIN)) return
    hasSymbolKeys ||= changes.some(({ path }) => typeof last(path) === 'symbol')
    for (const rename of findRenames(changes)) renames.push(rename)
    noteWrite()
  }

  function watchWhole(store: object): () => void {
    const subscription = { store, stop: subscribe(store, onChanges, true) }
    subscriptions.add(subscription)
    return () => {
      subscriptions.delete(subscription)
      subscription.stop()
    }
  }

  /** Reads the stored keys in an effect, since a subscriber would examine all the others too. */
  function watchPart(store: object, filter: Filter): () => void {
    let isFirstRun = true
    return effect(() => {
      const stops: (() => void)[] = []
      for (const key of storedKeys(store, filter)) {
        const child = isMap(store) ? store.get(key) : (store as Properties)[key as string]
        if (isProxy(child))
          stops.push(untracked(() => watch(child as object, filter.within.get(String(key)))))
      }
      if (isFirstRun) isFirstRun = false
      // An effect cannot tell a load's own writes. To start a save for those could keep two tabs saving for ever.
      else if (isLoading) hasNewWrites = true
      else untracked(noteWrite)
      return () => stops.forEach((stop) => stop())
    })
  }

  const watch = (store: object, filter: Filter | undefined): (() => void) =>
    filter && !isList(store) ? watchPart(store, filter) : watchWhole(store)

  /** With no subscriber, the store need not describe each value that is loaded as a change. */
  function whileUnsubscribed(write: () => void): void {
    for (const { stop } of subscriptions) stop()
    try {
      write()
    } finally {
      for (const subscription of subscriptions)
        subscription.stop = subscribe(subscription.store, onChanges, true)
    }
  }

  return {
    start(listener) {
      onWrite = listener
      return watch(root, rootFilter)
    },
    writeCount: () => writeCount,
    hasNewWrites: () => hasNewWrites,
    renames: () => renames,
    hasSymbolKeys: () => hasSymbolKeys,
    reset() {
      hasNewWrites = false
      renames = []
    },
    noteHiddenWrite() {
      if (!isLoading) noteWrite()
    },
    load(name, write) {
      isLoading = true
      try {
        transaction(() => whileUnsubscribed(write), { name, origin: ORIGIN })
      } finally {
        isLoading = false
      }
    },
  }
}

/** A getter is not stored, so it is left out here, and never runs. */
function storedKeys(store: object, { only, without }: Filter): unknown[] {
  const allKeys = (): unknown[] => (isMap(store) ? [...store.keys()] : Object.keys(store))
  const isGetter = (key: unknown): boolean =>
    !isMap(store) && findProperty(rawValue(store) as object, key as string)?.get !== undefined
  const keys = only ? [...only].map((key) => keyIn(store, key)) : allKeys()
  return keys.filter((key) => !isIn(without, key) && !isGetter(key))
}
