// The public face of persistence, and when it loads and saves.

import { later } from '../data/builtins.js'
import { addClaim } from '../data/claims.js'
import { misuse } from '../errors/report.js'
import { batch, proxy, toRaw, untracked } from '../index.js'
import { asPersistError } from './errors.js'
import { createLoader } from './loader.js'
import { settingsFrom } from './options.js'
import { createSaver } from './saver.js'
import { createLiveState } from './state/live.js'
import { createWatcher } from './state/watcher.js'
import { watchPage, type PageState } from './storage/page.js'
import { createQueue, type Task } from './storage/tasks.js'
import { createTimer } from './storage/timer.js'
import { joinTabs, type Tabs } from './tabs/channel.js'
import { createEditLog, LIFETIME } from './tabs/edit-log.js'
import { createReplica } from './tabs/replica.js'
import type { PersistError, Persistence, PersistOptions } from './types.js'

const FIRST_RETRY = 1000
const LAST_RETRY = 30_000

const ignore = (): void => {}

/** `onError` has heard of the failure, so the caller need not handle it too. */
function optional(promise: Promise<void>): Promise<void> {
  promise.catch(ignore)
  return promise
}

/**
 * Loads a store from a storage, saves its changes, and merges those of other tabs. The state that the store
 * has now is its defaults. A synchronous storage has loaded on return.
 *
 * @example
 * const saved = persist(state, { key: 'todos', exclude: ['draft'] })
 * await saved.ready
 */
export function persist<T extends object>(store: T, options: PersistOptions<NoInfer<T>>): Persistence {
  const settings = settingsFrom(store, options)
  const { key, storage, isStored, include, exclude, throttle, syncTabs, onError } = settings
  const watcher = createWatcher(store, settings.filter)
  const live = createLiveState(store, settings, watcher.hasSymbolKeys)
  const log = createEditLog(key, storage, settings)
  const replica = createReplica(live, watcher, log, settings.version)
  const loader = createLoader(replica, log, { ...settings, defaults: live.defaults.data })
  const saver = createSaver({ live, watcher, log, replica, loader }, settings)
  const enqueue = createQueue()
  const timer = createTimer(onTimer)

  let phase: 'waiting' | 'running' | 'disposed' = 'waiting'
  let page: PageState = 'visible'
  let retryDelay = FIRST_RETRY
  /** The watcher's count when the last save began. */
  let writesSaved = 0
  let endLoading = ignore

  const ready = new Promise<void>((resolve) => (endLoading = resolve))
  const state = proxy({
    status: 'loading' as Persistence['status'],
    error: undefined as PersistError | undefined,
    ready,
    load,
    flush,
    clear,
    dispose,
  })

  const join = (): Tabs | undefined => (isStored && syncTabs ? joinTabs(key, onNews) : undefined)
  const stops = isStored
    ? [
        addClaim({
          store,
          operation: 'persist',
          include,
          exclude,
          isLocal: true,
          whenLoaded: () => (phase === 'running' ? ready : undefined),
          onHiddenWrite: watcher.noteHiddenWrite,
        }),
        watcher.start(onWrite),
        watchPage(onPageChange),
      ]
    : []
  let tabs = join()
  const isUnsaved = (): boolean => watcher.hasNewWrites() || replica.isAhead()
  const isLogUntidy = (): boolean => log.hasLeftovers(replica.base().textWriters ?? {})

  function onWrite(): void {
    if (phase !== 'running') return
    // A closing page runs no more timers.
    if (page === 'closing') later(saveBeforeLeaving)
    else timer.fireWithin(throttle)
  }

  function onTimer(): void {
    // A page that is frozen with the lock in hand is thrown out of the back/forward cache.
    if (page !== 'closing') catchUp()
  }

  function onNews(clearTime?: unknown): void {
    if (typeof clearTime === 'number') log.addClear(clearTime)
    refresh()
  }

  function onPageChange(next: PageState, hasResumed: boolean): void {
    if (page === 'closing' && next !== 'closing') {
      tabs = join()
      if (phase === 'running') timer.fireWithin(throttle)
    }
    page = next
    if (page !== 'visible') saveBeforeLeaving()
    // A page that was frozen has missed its messages.
    if (tabs && (page === 'visible' || hasResumed)) refresh()
    if (page !== 'closing') return
    // A message would throw the page out of the back/forward cache.
    tabs?.close()
    tabs = undefined
  }

  /** A page that is out of sight may be ended at any moment, and waits for nothing. */
  function saveBeforeLeaving(): void {
    if (phase !== 'running') return
    if (storage.isAsync() && storage.listKeys) saveToLog()
    else if (isUnsaved()) catchUp()
  }

  function saveToLog(): void {
    try {
      saver.saveToLog()
      if (isUnsaved()) tabs?.announce()
    } catch (cause) {
      show(asPersistError(key, cause))
    }
  }

  function show(error: PersistError | undefined): void {
    const shown = toRaw(state).error
    const isNew = error?.message !== shown?.message || error?.text !== shown?.text
    try {
      batch(() => {
        state.status = error ? 'error' : 'ready'
        if (isNew) state.error = error
      })
      if (error && isNew) untracked(() => onError(error))
    } catch (fromListener) {
      console.error(fromListener)
    }
  }

  /** Runs a task and shows how it went. After a fault of the storage, it plans another try. */
  function* attempt(task: Task<unknown>): Task {
    try {
      yield* task
      if (isLogUntidy() && phase === 'running') timer.fireWithin(LIFETIME, { keepAlive: false })
      // A read that works says nothing about a save that did not.
      if (replica.isAhead() && toRaw(state).error?.kind === 'storage') return
      retryDelay = FIRST_RETRY
      show(saver.omission())
    } catch (cause) {
      const error = asPersistError(key, cause)
      if (error.kind === 'storage' && phase === 'running') {
        timer.fireWithin(retryDelay, { keepAlive: false })
        retryDelay = Math.min(retryDelay * 2, LAST_RETRY)
      }
      show(error)
      throw error
    } finally {
      endLoading()
    }
  }

  function* saveAndAnnounce(): Task {
    if (yield* saver.save()) tabs?.announce()
  }

  function* save(): Task {
    if (!isUnsaved()) return
    timer.cancel()
    writesSaved = watcher.writeCount()
    yield* attempt(saveAndAnnounce())
  }

  function* read(): Task {
    yield* attempt(loader.load())
    // Were every tab to repair a text at once, each would overwrite the others' repairs.
    if ((replica.isAhead() || watcher.writeCount() > writesSaved) && phase === 'running')
      timer.fireWithin(throttle)
  }

  /** A migrated text is saved at once. */
  function* readAndRenew(): Task {
    yield* read()
    if (replica.isAhead()) optional(enqueue(save))
  }

  function refresh(): void {
    if (phase === 'running') optional(enqueue(read))
  }

  /** Does what is due: a save, or else a read, which has failed or will tidy the log. */
  function catchUp(): void {
    if (isUnsaved()) optional(enqueue(save))
    else if (isLogUntidy() || toRaw(state).error?.kind === 'storage') refresh()
  }

  function load(): Promise<void> {
    if (phase === 'disposed') return Promise.resolve()
    phase = 'running'
    loader.retry()
    return enqueue(readAndRenew).catch(ignore)
  }

  function flush(): Promise<void> {
    // By the next microtask, a transaction that the caller is in has committed or rolled back.
    const saving = Promise.resolve().then(() => {
      if (phase === 'waiting' && watcher.writeCount() > 0) throw misuse('notLoaded', key)
      return phase === 'waiting' ? undefined : enqueue(save)
    })
    return phase === 'waiting' ? saving : optional(saving)
  }

  function clear(): Promise<void> {
    if (phase === 'waiting') phase = 'running'
    const clearing = saver.clear()
    function* remove(): Task {
      const time = yield* clearing
      tabs?.announce(time)
      if (isUnsaved() && phase === 'running') timer.fireWithin(throttle)
    }
    return optional(enqueue(() => attempt(remove())))
  }

  function dispose(): void {
    if (phase === 'disposed') return
    const wasRunning = phase === 'running'
    phase = 'disposed'
    timer.cancel()
    for (const stop of stops) stop()
    live.detach()
    // Nothing is saved before a load.
    if (!wasRunning) watcher.reset()
    void enqueue(save)
      .catch(ignore)
      .then(() => {
        tabs?.close()
        endLoading()
      })
  }

  if (settings.autoload) void load()
  return state
}
