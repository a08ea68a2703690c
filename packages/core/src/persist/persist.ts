import { last, later } from '../data/builtins.js'
import { addClaim } from '../data/claims.js'
import { misuse } from '../errors/report.js'
import { batch, proxy, toRaw, untracked, type Change } from '../index.js'
import { asPersistError } from './errors.js'
import { createFilter, keyTests, toKeys, watchStored } from './state/filter.js'
import { LIFETIME } from './tabs/edit-log.js'
import { createLiveState } from './state/live.js'
import { checkOptions } from './options.js'
import { watchPage, type PageState } from './storage/page.js'
import { joinTabs, type Tabs } from './tabs/channel.js'
import { createSaver, ORIGIN } from './saver.js'
import { defaultStorage, nowhere, withKeys } from './storage/web-storage.js'
import { createQueue, type Task } from './storage/tasks.js'
import { createTimer } from './storage/timer.js'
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
  checkOptions(store, options)
  const { key, version = 0, migrations = {}, classes } = options
  const { throttle = 100, syncTabs = true, autoload = true, onError = console.error } = options
  const storage = withKeys(options.storage ?? defaultStorage())
  // With nowhere to save to, nothing is listened to, so a server's stores need no disposal.
  const isStored = storage !== nowhere
  const [include, exclude] = [options.include?.map(toKeys), options.exclude?.map(toKeys) ?? []]
  const filter = createFilter(include, exclude)
  const select = filter && ((root: object) => keyTests(filter, root))
  const live = createLiveState(store, { select, classes })
  const release = isStored ? addClaim({ store, operation: 'persist', include, exclude }) : undefined
  const watcher = isStored ? watchStored(store, filter, onEdit) : undefined
  const defaults = live.defaults.data
  const saver = createSaver(live, {
    ...options,
    storage,
    syncTabs,
    version,
    migrations,
    select,
    defaults,
    watcher,
  })
  const enqueue = createQueue()
  const timer = createTimer(catchUp)

  let phase: 'waiting' | 'running' | 'disposed' = 'waiting'
  let page: PageState = 'visible'
  let retryDelay = FIRST_RETRY
  /** Counts the writes to stored paths. */
  let edits = 0
  let editsSaved = 0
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
  let tabs = join()
  const stops = [release, watcher?.stop, isStored ? watchPage(onPageChange) : undefined]
  const isUnsaved = (): boolean => saver.isEdited || saver.isOutdated

  function onEdit(changes?: readonly Change[]): void {
    if (saver.isApplying && changes?.every((change) => change.origin === ORIGIN)) return
    if (changes?.some(({ path }) => typeof last(path) === 'symbol')) live.expectSymbolKeys()
    saver.isEdited = true
    // This may be the load itself. To start a save for it could keep two tabs answering each other for ever.
    if (saver.isApplying && !changes) return
    edits++
    if (phase !== 'running') return
    // A closing page runs no more timers.
    if (page === 'closing') later(saveBeforeLeaving)
    else timer.fireWithin(throttle)
  }

  function onNews(clearTime?: unknown): void {
    if (typeof clearTime === 'number') saver.hearOfClear(clearTime)
    refresh()
  }

  function onPageChange(next: PageState, hasResumed: boolean): void {
    if (page === 'closing' && next !== 'closing') tabs = join()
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
    if (!saver.isAsync || !storage.listKeys) return void (isUnsaved() && catchUp())
    try {
      saver.leave()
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
      if (saver.isUntidy() && phase === 'running') timer.fireWithin(LIFETIME, { keepAlive: false })
      // A read that works says nothing about a save that did not.
      if (saver.isOutdated && toRaw(state).error?.kind === 'storage') return
      retryDelay = FIRST_RETRY
      show(saver.omission)
    } catch (cause) {
      const error = asPersistError(key, cause)
      if (error.kind === 'value') saver.omission = error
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

  function* pushAndAnnounce(): Task {
    if (yield* saver.push()) tabs?.announce()
  }

  function* save(): Task {
    if (!isUnsaved()) return
    timer.cancel()
    editsSaved = edits
    yield* attempt(pushAndAnnounce())
  }

  function* read(): Task {
    yield* attempt(saver.pull())
    // Were every tab to repair a text at once, each would overwrite the others' repairs.
    if ((saver.isOutdated || edits > editsSaved) && phase === 'running') timer.fireWithin(throttle)
  }

  /** A migrated text is saved at once. */
  function* readAndRenew(): Task {
    yield* read()
    if (saver.isOutdated) optional(enqueue(save))
  }

  function refresh(): void {
    if (phase === 'running') optional(enqueue(read))
  }

  /** Does what is due: a save, or else a read, which has failed or will tidy the log. */
  function catchUp(): void {
    if (isUnsaved()) optional(enqueue(save))
    else if (saver.isUntidy() || toRaw(state).error?.kind === 'storage') refresh()
  }

  function load(): Promise<void> {
    if (phase === 'disposed') return Promise.resolve()
    phase = 'running'
    saver.refusal = undefined
    return enqueue(readAndRenew).catch(ignore)
  }

  function flush(): Promise<void> {
    // By the next microtask, a transaction that the caller is in has committed or rolled back.
    const saving = Promise.resolve().then(() => {
      if (phase === 'waiting' && edits > 0) throw misuse('notLoaded', key)
      return phase === 'waiting' ? undefined : enqueue(save)
    })
    return phase === 'waiting' ? saving : optional(saving)
  }

  function clear(): Promise<void> {
    const editsBefore = edits
    if (phase === 'waiting') phase = 'running'
    const clearing = saver.clear()
    function* remove(): Task {
      // Edits that unreadable text has held back are part of the fresh start.
      const wasHeldBack = saver.refusal !== undefined && saver.isEdited
      const time = yield* clearing
      tabs?.announce(time)
      saver.isOutdated = wasHeldBack || edits > editsBefore
      if (saver.isOutdated && phase === 'running') timer.fireWithin(throttle)
    }
    return optional(enqueue(() => attempt(remove())))
  }

  function dispose(): void {
    if (phase === 'disposed') return
    const wasRunning = phase === 'running'
    phase = 'disposed'
    timer.cancel()
    for (const stop of stops) stop?.()
    live.letGo()
    // Nothing is saved before a load.
    saver.isEdited &&= wasRunning
    void enqueue(save)
      .catch(ignore)
      .then(() => {
        tabs?.close()
        endLoading()
      })
  }

  if (autoload) void load()
  return state
}
