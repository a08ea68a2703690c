// Keeps a store and its stored text in step. The caller runs one task at a time, and decides when.

import { isThenable, later } from '../data/builtins.js'
import { proxy, ref, transaction } from '../index.js'
import { rawValue } from '../node/identity.js'
import { removedDefaults } from './defaults.js'
import { readDocument, writeDocument, type RemovedPath, type Writers } from './document.js'
import { difference } from './edits.js'
import { encode } from './encode.js'
import { asPersistError, refuse, storageFailed, unreadable } from './errors.js'
import { CLEAR, contains, createEditLog, including, UNSAVED, type Edit } from './edit-log.js'
import { withinLimit } from './limits.js'
import type { LiveState } from './live.js'
import { merge } from './merge.js'
import { takeTurn } from './platform.js'
import { run, wait, type Task } from './tasks.js'
import type { PersistError, StringStorage } from './types.js'
import { upgrade, type Shape, type Upgraded } from './upgrade.js'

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
  /** The edits that the data contains. */
  readonly writers: Writers
  readonly removed?: readonly RemovedPath[] | undefined
  readonly surplus?: Upgraded['surplus']
}

interface SaverOptions extends Shape {
  readonly key: string
  readonly storage: StringStorage
  readonly syncTabs: boolean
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

export function createSaver(store: object, live: LiveState, options: SaverOptions): Saver {
  const { key, version = 0, defaults, classes, storage, syncTabs } = options
  function* use<T>(verb: string, call: () => T): Task<Awaited<T>> {
    try {
      const result = call()
      saver.isAsync ||= isThenable(result)
      return yield* wait(result)
    } catch (cause) {
      throw storageFailed(verb, key, cause)
    }
  }
  const log = createEditLog(key, storage, use, classes)
  /** A store, so that a rollback that takes a load out of the state also takes back that it was loaded. */
  const memory = proxy<{ base: Base }>({
    base: ref({ data: defaults, writers: {} }),
  })
  const base = (): Base => (rawValue(memory) as typeof memory).base
  const update = (changes: Partial<Base>): void => void (memory.base = ref({ ...base(), ...changes }))
  /** The text of a save that failed, and of which all or the first part may have been stored all the same. */
  let attempted: string | undefined
  /** A `clear()` that has not ended, and of which other tabs may therefore know nothing. */
  let clearing: Edit | undefined

  /** This tab's latest edit, with the data before and after it. */
  let latest: [edit: Edit, before: object, after: object] | undefined
  const tables = new WeakMap<object, string>()
  const tableOf = (data: object): string =>
    tables.get(data) ?? tables.set(data, encode(data, classes)).get(data)!

  /**
   * Makes an edit of the store's latest writes, and gives its data. Just after a read, it is known whether the latest
   * edit was stored. If it was not, the new one takes it in, or edits would pile up while the storage is full.
   */
  function record(isJustRead?: boolean): object {
    const { data, problem } = live.read()
    const { text, data: known, writers } = base()
    saver.isEdited = false
    saver.omission = problem && asPersistError(key, problem)
    if (tableOf(data) === tableOf(known)) return data
    let before = known
    if (isJustRead && latest?.[2] === known && !latest[0].isSaved && !latest[0].key) {
      before = latest[1]
      Object.assign(latest[0], { text: '', isSaved: true })
    }
    // The first edit of all must be able to stand for the whole text.
    const sides = text === null && before === defaults ? [before, data] : difference(before, data)
    const table = encode([...sides, text === undefined], classes)
    const edit = log.add(log.next(writers, { text: writeDocument({ version }, table) }))
    latest = [edit, before, data]
    update({ data, writers: including(writers, [edit]) })
    saver.isOutdated = true
    return data
  }

  /** Reads a text, and adds the edits that it lacks. Gives no data if that leaves the store as it is. */
  function* open(text: string | null): Task<[next: Partial<Base>, isAhead: boolean]> {
    const known = base()
    const own = known.text === undefined ? undefined : known.data
    const document = text === null ? undefined : readDocument(withinLimit(text, options), classes)
    const contained = document ? (document.writers ?? {}) : known.writers
    const [edits, isCleared] = log.missingFrom(contained, document)
    const place = { text, stored: document?.writers, writers: including(contained, log.all()) }
    if (!document || isCleared) {
      if (!isCleared && edits.length === 0) return [place, false]
      // A closed tab's edit, which may be of an older version, holds all the data if nothing was stored.
      const [first] = own || isCleared ? [] : edits
      const data = first && first.version < version ? first.data[0] : isCleared ? defaults : known.data
      const removed = removedDefaults(defaults, data, {})
      const start = { version: Math.min(first?.version ?? version, version), data, removed }
      const upgraded = yield* upgrade(start, edits, { ...options, schema: undefined })
      return [{ ...place, data: upgraded.data, surplus: undefined }, edits.length > 0 || text !== null]
    }
    const { data, surplus, isAhead } = yield* upgrade(document, edits, options, own)
    // What this release does not store is dropped from the text that it first loads, and carried along after that.
    const isFirstText = !own || (text === known.text && !known.surplus)
    return [
      { ...place, data, removed: document.removed, surplus: isFirstText ? undefined : surplus },
      isAhead,
    ]
  }

  /** Writes data into the store, beneath its unsaved writes. */
  function absorb(next: Partial<Base>, data: object): void {
    const known = base()
    const isFirst = known.text === undefined
    const current = live.read()
    // Items that are pushed before the first load must not replace the saved ones, which they could not see.
    const isExtension = (preset: object, array: object): boolean =>
      isFirst && live.defaults.parts.get(preset)?.source === current.parts.get(array)!.source
    const isEarlier = !isFirst && next.writers![CLEAR] > (known.writers[CLEAR] ?? 0)
    const merged =
      isFirst || saver.isEdited ? merge(known.data, current.data, data, { isExtension, isEarlier }) : data
    saver.isApplying = true
    try {
      const write = (): void => {
        live.write(current, merged)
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
    const text = (yield* use('read', () => storage.getItem(key))) ?? null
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
    const data = record(true)
    if (!saver.isOutdated) return false
    const { stored, writers, removed: before, surplus } = base()
    const whole = surplus ? merge(surplus.part, data, surplus.whole) : data
    const removed = removedDefaults(defaults, whole, store, before)
    const text = withinLimit(writeDocument({ version, removed, writers }, tableOf(whole)), options)
    const unsaved = syncTabs && !isLocked ? log.all().filter((edit) => !edit.isSaved) : []
    // A reader must find an edit no later than a text that has it, and no sooner than the first text that a tab wrote.
    if (stored) for (const edit of unsaved) yield* log.write(edit, true)
    attempted = text
    try {
      yield* use('save', () => storage.setItem(key, text))
    } catch (error) {
      if (!(yield* log.remove((edit) => edit.writer !== CLEAR && !edit.key!.endsWith(UNSAVED)))) throw error
      yield* use('save', () => storage.setItem(key, text))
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
    yield* use('clear', () => storage.removeItem(key))
    const edit = log.add(log.next(base().writers, { writer: CLEAR, isSaved: true }))
    const { data } = live.read()
    const writers = including(base().writers, log.all())
    update({ text: null, stored: undefined, data, writers, removed: undefined, surplus: undefined })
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
      if (!storage.listKeys) log.add(log.next({}, { writer: CLEAR, time, isSaved: true }))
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
