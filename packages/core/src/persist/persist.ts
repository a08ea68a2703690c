import { batch, proxy, subscribe, toRaw, untracked, type Change } from '../index.js'
import { createAlarm } from './alarm.js'
import { asPersistError, notLoaded } from './errors.js'
import { LiveState } from './live.js'
import { checkOptions } from './options.js'
import { joinTabs, watchPage, type PageState } from './platform.js'
import { ORIGIN, Replica } from './replica.js'
import { covers, select } from './selection.js'
import { createQueue, type Steps } from './steps.js'
import { defaultStorage, nowhere } from './storages.js'
import type { PersistError, Persistence, PersistOptions } from './types.js'

const FIRST_RETRY = 1000
const LAST_RETRY = 30_000
/** A write outside the stored paths can still reach stored data through a cycle, so it is checked, seldom. */
const UNSTORED_WRITE_DELAY = 2000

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
  const { key, storage = defaultStorage(), version = 0, migrations = {}, schema, classes } = options
  const { throttle = 100, syncTabs = true, autoload = true, onError = console.error } = options
  const selection = select(options.include, options.exclude)
  const live = new LiveState(store, { selection, classes })
  const shape = { defaults: live.defaults, version, migrations, schema, selection, classes }
  const replica = new Replica(live, { key, storage, syncTabs, ...shape })
  const enqueue = createQueue()
  const alarm = createAlarm(catchUp)

  let phase: 'waiting' | 'running' | 'disposed' = 'waiting'
  let page: PageState = 'visible'
  let retryDelay = FIRST_RETRY
  /** Counts the writes to stored paths. */
  let edits = 0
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

  // With nowhere to save to, nothing is listened to, so a server's stores need no disposal.
  const isStored = storage !== nowhere
  const tabs = isStored && syncTabs ? joinTabs(key, refresh) : undefined
  const stops = isStored ? [subscribe(store, onChanges, true), watchPage(onPageChange)] : []

  function onChanges(changes: readonly Change[]): void {
    const own = changes.filter((change) => !(replica.isApplying && change.origin === ORIGIN))
    if (own.length === 0) return
    replica.isEdited = true
    const isCovered = own.some((change) => covers(selection, change.path))
    if (isCovered) edits++
    if (phase !== 'running') return
    // A closing page runs no more timers.
    if (page === 'closing') queueMicrotask(catchUp)
    else if (isCovered) alarm.ringWithin(throttle)
    else alarm.ringWithin(throttle + UNSTORED_WRITE_DELAY, { keepAlive: false })
  }

  function onPageChange(next: PageState): void {
    page = next
    if (page !== 'visible' && phase === 'running' && replica.isUnsaved) catchUp()
    // A page that was frozen has missed its messages.
    else if (tabs) refresh()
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
  function* attempt(steps: Steps<unknown>): Steps {
    try {
      yield* steps
      // A read that works says nothing about a save that did not.
      if (replica.isOutdated && toRaw(state).error?.kind === 'storage') return
      retryDelay = FIRST_RETRY
      show(replica.omission)
    } catch (cause) {
      const error = asPersistError(key, cause)
      if (error.kind === 'value') replica.omission = error
      if (error.kind === 'storage' && phase === 'running') {
        alarm.ringWithin(retryDelay, { keepAlive: false })
        retryDelay = Math.min(retryDelay * 2, LAST_RETRY)
      }
      show(error)
      throw error
    } finally {
      endLoading()
    }
  }

  function* pushAndAnnounce(): Steps {
    if (yield* replica.push()) tabs?.announce()
  }

  function* save(): Steps {
    if (!replica.isUnsaved) return
    alarm.cancel()
    yield* attempt(pushAndAnnounce())
  }

  function* read(): Steps {
    yield* attempt(replica.pull())
    if (replica.isOutdated) optional(enqueue(save))
    else if (replica.isEdited && phase === 'running') alarm.ringWithin(throttle)
  }

  function refresh(): void {
    if (phase === 'running') optional(enqueue(read))
  }

  /** Does what is due: a save, or else the read that failed. */
  function catchUp(): void {
    if (replica.isUnsaved) optional(enqueue(save))
    else if (toRaw(state).error?.kind === 'storage') refresh()
  }

  function load(): Promise<void> {
    if (phase === 'disposed') return Promise.resolve()
    phase = 'running'
    replica.refusal = undefined
    return enqueue(read).catch(ignore)
  }

  function flush(): Promise<void> {
    // By the next microtask, a transaction that the caller is in has committed or rolled back.
    const saving = Promise.resolve().then(() => {
      if (phase === 'waiting' && edits > 0) throw notLoaded(key)
      return phase === 'waiting' ? undefined : enqueue(save)
    })
    return phase === 'waiting' ? saving : optional(saving)
  }

  function clear(): Promise<void> {
    const editsBefore = edits
    if (phase === 'waiting') phase = 'running'
    function* remove(): Steps {
      // Edits that unreadable text has held back are part of the fresh start.
      const wasHeldBack = replica.refusal !== undefined && replica.isEdited
      yield* replica.clear()
      replica.isOutdated = wasHeldBack || edits > editsBefore
      if (replica.isOutdated && phase === 'running') alarm.ringWithin(throttle)
    }
    return optional(enqueue(() => attempt(remove())))
  }

  function dispose(): void {
    if (phase === 'disposed') return
    const wasRunning = phase === 'running'
    phase = 'disposed'
    alarm.cancel()
    for (const stop of stops) stop()
    live.letGo()
    // Nothing is saved before a load.
    replica.isEdited &&= wasRunning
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
