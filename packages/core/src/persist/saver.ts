// Keeps a store and its stored text in step. The caller runs one task at a time, and decides when.

import { isThenable, later } from '../data/builtins.js'
import { proxy, ref, transaction } from '../index.js'
import { rawValue } from '../node/identity.js'
import { capture } from './format/capture.js'
import { removedDefaults } from './state/defaults.js'
import { readDocument, writeDocument, type RemovedPath, type Writers } from './format/document.js'
import { difference, sharedIn } from './tabs/edits.js'
import { asPersistError, refuse, storageFailed, unreadable } from './errors.js'
import type { Watcher } from './state/filter.js'
import { CLEAR, contains, createEditLog, including, UNSAVED, type Edit } from './tabs/edit-log.js'
import type { LiveState, Reading } from './state/live.js'
import { merge } from './tabs/merge.js'
import { takeTurn } from './tabs/channel.js'
import { run, wait, type Task } from './storage/tasks.js'
import type { PersistError, StringStorage } from './types.js'
import { upgrade, type Shape, type Upgraded } from './state/upgrade.js'

/** History makes no step of changes with this origin. */
export const ORIGIN = 'frond:storage'

/** Where this tab stands. */
interface Base {
  /** What the storage held when it was last read or written. `undefined` before the first load. */
  readonly text?: string | null
  /** The edits that the text contains, if a tab wrote it. */
  readonly stored?: Writers | undefined
  /** The store's data, but for the writes that are in no edit yet. */
  readonly data: object
  /** The data as a capture writes it, if that is known. */
  readonly body?: string | undefined
  /** The edits that the data contains. */
  readonly writers: Writers
  readonly removed?: readonly RemovedPath[] | undefined
  readonly surplus?: Upgraded['surplus']
}

interface SaverOptions extends Shape {
  readonly key: string
  readonly storage: StringStorage
  readonly syncTabs: boolean
  readonly watcher: Watcher | undefined
}

export interface Saver {
  /** Whether the store may have writes that are in no edit yet. */
  isEdited: boolean
  /** Whether the stored text must be written again even so: it is of an old version, or lacks an edit. */
  isOutdated: boolean
  /** Whether stored data is being written into the store. */
  isApplying: boolean
  isAsync: boolean
  /** Why the stored text cannot be loaded. The same text is not tried again while this is set. */
  refusal?: PersistError | undefined
  /** What the last save could not store. */
  omission?: PersistError | undefined
  /** Whether the storage has edits that are yet to be taken out. */
  isUntidy(): boolean
  /** Brings what is stored into the store. Returns whether there was any news. */
  pull(): Task<boolean>
  /** Reads, merges and writes. Returns whether it wrote. */
  push(): Task<boolean>
  /** Puts all that is not saved in the log, with no read and no wait. For a page that may not run again. */
  leave(): void
  /** Gives the task that removes the text, and returns the time of that. */
  clear(): Task<number>
  /** Takes note of another tab's `clear()`, for a storage that has no log to tell of it. */
  hearOfClear(time: number): void
}

export function createSaver(live: LiveState, options: SaverOptions): Saver {
  const { key, version, defaults, classes, syncTabs, watcher } = options
  const guarded = <T>(verb: string, call: () => T): T => {
    try {
      const result = call()
      saver.isAsync ||= isThenable(result)
      const fail = (cause: unknown): never => refuse(storageFailed(verb, key, cause))
      return (isThenable(result) ? result.then(undefined, fail) : result) as T
    } catch (cause) {
      throw storageFailed(verb, key, cause)
    }
  }
  const { listKeys } = options.storage
  const storage: StringStorage = {
    getItem: (name) => guarded('read', () => options.storage.getItem(name)),
    setItem: (name, text) => guarded('save', () => options.storage.setItem(name, text)),
    removeItem: (name) => guarded('clear', () => options.storage.removeItem(name)),
    listKeys: listKeys && ((prefix) => guarded('read', () => listKeys.call(options.storage, prefix))),
  }
  const log = createEditLog(key, storage, options)
  /** A store, so that a rollback that takes a load out of the state also takes back that it was loaded. */
  const memory = proxy<{ base: Base }>({
    base: ref({ data: defaults, body: live.defaults.body, writers: {} }),
  })
  const base = (): Base => (rawValue(memory) as typeof memory).base
  const update = (changes: Partial<Base>): void => void (memory.base = ref({ ...base(), ...changes }))
  /** The text of a save that failed, and of which all or the first part may have been stored all the same. */
  let attempted: string | undefined
  /** A `clear()` that has not ended, and of which other tabs may therefore know nothing. */
  let clearing: Edit | undefined

  /** For the data of each edit's reading, which saves searching it when it has become the base. */
  const sharedByData = new WeakMap<object, Set<unknown>>()

  /** This tab's latest edit, with the data before and after it. */
  let latest: { edit: Edit; before: object; after: object } | undefined

  /**
   * Makes an edit of the store's latest writes. Just after a read, it is known whether the latest edit was stored.
   * If it was not, the new one takes it in, or edits would pile up while the storage is full.
   */
  function record(isJustRead?: boolean): Reading {
    const current = live.read()
    const { text, data, body, writers } = base()
    saver.isEdited = false
    saver.omission = current.problem && asPersistError(key, current.problem)
    if (current.body === body) return current
    let before = data
    if (isJustRead && latest?.after === data && !latest.edit.isSaved && !latest.edit.key) {
      before = latest.before
      Object.assign(latest.edit, { difference: undefined, isSaved: true })
    }
    // The first edit of all must be able to stand for the whole text.
    const sides =
      text === null && before === defaults
        ? [before, current.data]
        : difference(before, current, sharedByData.get(before))
    sharedByData.set(current.data, sharedIn(current))
    const edit = log.add(log.next(writers, { version, difference: [sides[0], sides[1], text === undefined] }))
    latest = { edit, before, after: current.data }
    update({ data: current.data, body: current.body, writers: including(writers, [edit]) })
    saver.isOutdated = true
    return current
  }

  /** Reads a text, and adds the edits that it lacks. Gives no data if that leaves the store as it is. */
  function* open(text: string | null): Task<[next: Partial<Base>, isAhead: boolean]> {
    const known = base()
    const own = known.text === undefined ? undefined : known.data
    const document = text === null ? undefined : readDocument(text, options)
    const contained = document ? (document.writers ?? {}) : known.writers
    const { edits, isCleared } = log.missingFrom(contained, document)
    const place = { text, stored: document?.writers, writers: including(contained, log.all()) }
    if (!document || isCleared) {
      if (!isCleared && edits.length === 0) return [{ ...place, body: own ? undefined : known.body }, false]
      // A closed tab's edit, which may be of an older version, holds all the data if nothing was stored.
      const [first] = own || isCleared ? [] : edits
      const data =
        first && first.version! < version ? first.difference![0] : isCleared ? defaults : known.data
      const removed = removedDefaults(defaults, data, {})
      const start = { format: 2, version: Math.min(first?.version ?? version, version), data, removed }
      const upgraded = yield* upgrade(start, edits, { ...options, schema: undefined })
      return [
        { ...place, data: upgraded.data, body: undefined, surplus: undefined },
        edits.length > 0 || text !== null,
      ]
    }
    const { data, surplus, isAhead } = yield* upgrade(document, edits, options, own)
    // What this release does not store is dropped from the text that it first loads, and carried along after that.
    const isFirstText = !own || (text === known.text && !known.surplus)
    const body = isAhead ? undefined : document.body
    return [
      { ...place, data, body, removed: document.removed, surplus: isFirstText ? undefined : surplus },
      isAhead,
    ]
  }

  /** Writes data into the store, beneath its unsaved writes. */
  function absorb(next: Partial<Base>, data: object): void {
    const known = base()
    const isFirst = known.text === undefined
    const current = live.read()
    // Items that are pushed before the first load must not replace the saved ones, which they could not see.
    const isExtension = isFirst ? live.sameArrayTest(current) : undefined
    const isEarlier = !isFirst && next.writers![CLEAR] > (known.writers[CLEAR] ?? 0)
    const merged =
      isFirst || saver.isEdited ? merge(known.data, current.data, data, { isExtension, isEarlier }) : data
    saver.isApplying = true
    try {
      const write = (): void => {
        if (watcher) watcher.ignoring(() => live.write(current, merged))
        update(next)
      }
      transaction(write, { name: isFirst ? 'load' : 'sync', origin: ORIGIN })
    } catch (error) {
      if (base() === known) throw error
      // The load stands, so this is a listener's error and not a guard's veto.
      later(() => refuse(error as Error))
    } finally {
      saver.isApplying = false
    }
  }

  function* pull(checkOnly = false): Task<boolean> {
    // In this order, an edit that is taken out of the log meanwhile is found in the text.
    yield* log.read()
    const text = (yield* wait(storage.getItem(key))) ?? null
    if (saver.refusal && saver.refusal.text === (text ?? undefined)) throw saver.refusal
    saver.refusal = undefined
    if (text !== null && attempted?.startsWith(text)) update({ text })
    const hasNews = text !== base().text || log.all().some((edit) => !contains(base().writers, edit))
    try {
      for (let known; hasNews && known !== base();) {
        known = base()
        const [next, isAhead] = yield* open(text)
        // The page was hidden meanwhile, and has made an edit that the result lacks.
        if (known !== base()) continue
        if (!next.data) update(next)
        else if (checkOnly) update({ ...next, data: known.data, surplus: undefined })
        else absorb(next, next.data)
        saver.isOutdated ||= isAhead
        if (!next.stored) log.forgetSaved()
        break
      }
    } catch (cause) {
      throw (saver.refusal = unreadable(key, text, cause))
    }
    yield* log.confirm(base().stored ?? {})
    return hasNews
  }

  function* write(isLocked: boolean): Task<boolean> {
    const current = record(true)
    if (!saver.isOutdated) return false
    const { stored, writers, removed: before, surplus } = base()
    const whole = surplus ? capture(merge(surplus.part, current.data, surplus.whole), { classes }) : current
    const removed = removedDefaults(defaults, whole.data, live.store, before)
    const text = writeDocument(
      { version, removed: removed.length > 0 ? removed : undefined, writers },
      whole,
      options,
    )
    const unsaved = syncTabs && !isLocked ? log.all().filter((edit) => !edit.isSaved) : []
    // A reader must find an edit no later than a text that has it, and no sooner than the first text that a tab wrote.
    if (stored) for (const edit of unsaved) yield* log.write(edit, true)
    attempted = text
    try {
      yield* wait(storage.setItem(key, text))
    } catch (error) {
      if (!(yield* log.remove((edit) => edit.writer !== CLEAR && !edit.key!.endsWith(UNSAVED)))) throw error
      yield* wait(storage.setItem(key, text))
    }
    attempted = undefined
    saver.isOutdated = writers !== base().writers
    update({ text, stored: writers, removed })
    if (!stored) for (const edit of unsaved) yield* log.write(edit, true)
    yield* log.confirm(writers)
    return true
  }

  /** Removes the text and the log, and leaves word of that. Returns its time. */
  function* erase(): Task<number> {
    yield* log.read()
    // A page that has begun to close has left word of this clear(), which must stay until there is other word.
    yield* log.remove((old) => old.writer !== CLEAR || old.isSaved)
    yield* wait(storage.removeItem(key))
    const edit = log.add(log.next(base().writers, { writer: CLEAR, isSaved: true }))
    const { data, body } = live.read()
    const writers = including(base().writers, log.all())
    update({ text: null, stored: undefined, data, body, writers, removed: undefined, surplus: undefined })
    attempted = saver.refusal = saver.omission = undefined
    saver.isEdited = saver.isOutdated = false
    if (syncTabs) yield* log.write(edit, true)
    yield* log.remove((old) => old.time < edit.time)
    return edit.time
  }

  /** Runs a task while no other tab does, where that can be had. */
  function* inTurn<T>(task: (isLocked: boolean) => Task<T>): Task<T> {
    const endTurn = syncTabs && saver.isAsync ? yield* wait(takeTurn(key)) : undefined
    try {
      return yield* task(endTurn !== undefined)
    } finally {
      endTurn?.()
    }
  }

  const saver: Saver = {
    isEdited: false,
    isOutdated: false,
    isApplying: false,
    isAsync: false,
    pull,
    isUntidy: () => log.all().some((edit) => edit.key && contains(base().stored ?? {}, edit)),
    push: () =>
      inTurn(function* (isLocked) {
        const checkOnly = !syncTabs && base().text !== undefined
        // A migration or a schema may take long enough for another save to arrive.
        if (yield* pull(checkOnly)) yield* pull(checkOnly)
        return yield* write(isLocked)
      }),
    leave(): void {
      if (saver.refusal && !clearing) return
      if (saver.isEdited) record()
      for (const edit of clearing ? [clearing, ...log.all()] : log.all())
        if (!edit.isSaved) void run(log.write(edit, false))
    },
    hearOfClear(time: number): void {
      if (!listKeys) log.add(log.next({}, { writer: CLEAR, time, isSaved: true }))
    },
    clear(): Task<number> {
      const asked = (clearing = log.next(base().writers, { writer: CLEAR }))
      return inTurn(function* () {
        try {
          return yield* erase()
        } finally {
          if (clearing === asked) clearing = undefined
        }
      })
    },
  }
  return saver
}
