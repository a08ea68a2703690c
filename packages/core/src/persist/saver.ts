// Writes to the storage. The caller runs one task at a time, and decides when.

import { readBeneath } from '../data/overlays.js'
import { asPersistError } from './errors.js'
import { capture, type Capture } from './format/capture.js'
import { writeDocument } from './format/document.js'
import type { Loader } from './loader.js'
import { removedDefaults } from './state/defaults.js'
import type { LiveState, Reading } from './state/live.js'
import type { Watcher } from './state/watcher.js'
import type { CheckedStorage } from './storage/checked.js'
import { run, wait, type Task } from './storage/tasks.js'
import { CLEAR, type EditLog, type LoggedEdit } from './tabs/edit-log.js'
import { withLock } from './tabs/lock.js'
import { merge } from './tabs/merge.js'
import { recentRenames } from './tabs/renames.js'
import type { Replica } from './tabs/replica.js'
import type { CodecOptions, PersistError } from './types.js'

interface SaverParts {
  readonly live: LiveState
  readonly watcher: Watcher
  readonly log: EditLog
  readonly replica: Replica
  readonly loader: Loader
}

interface SaverOptions extends CodecOptions {
  readonly key: string
  readonly storage: CheckedStorage
  readonly version: number
  readonly syncTabs: boolean
}

export interface Saver {
  /** Reads, merges and writes. Returns whether it wrote. */
  save(): Task<boolean>
  /** Puts all that is not saved in the log, with no read and no wait. For a page that may not run again. */
  saveToLog(): void
  /** Gives the task that removes the text, and returns the time of that. */
  clear(): Task<number>
  /** What the last save could not store. */
  omission(): PersistError | undefined
}

export function createSaver(
  { live, watcher, log, replica, loader }: SaverParts,
  options: SaverOptions,
): Saver {
  const { key, storage, version, syncTabs, classes } = options
  let omission: PersistError | undefined
  /** A `clear()` that has not ended, and of which other tabs may therefore know nothing. */
  let pendingClear: LoggedEdit | undefined

  /** A lock takes a wait, which a synchronous storage must not have. */
  const inTurn = <T>(task: (isLocked: boolean) => Task<T>): Task<T> =>
    syncTabs && storage.isAsync() ? withLock(key, task) : task(false)

  function record(isJustRead: boolean): Reading {
    const current = replica.record({ isJustRead })
    omission = current.problem && asPersistError(key, current.problem)
    return current
  }

  /** Adds what only a tab of another release stores. */
  function withSuperset(current: Capture): Capture {
    const { superset } = replica.base()
    return superset ? capture(merge(superset.selected, current.data, superset.whole), { classes }) : current
  }

  function* writeText(text: string): Task {
    loader.expectOwn(text)
    try {
      yield* wait(storage.setItem(key, text))
    } catch (error) {
      if (!(yield* log.makeRoom())) throw error
      yield* wait(storage.setItem(key, text))
    }
    loader.expectOwn(undefined)
  }

  function* readAndWrite(isLocked: boolean): Task<boolean> {
    const checkOnly = !syncTabs && replica.base().text !== undefined
    // A migration or a schema may take long enough for another save to arrive.
    if (yield* loader.load({ checkOnly })) yield* loader.load({ checkOnly })
    const current = record(true)
    if (!replica.isAhead()) return false

    const { textWriters, writers, renamed, removed: removedBefore } = replica.base()
    const whole = withSuperset(current)
    const removed = readBeneath(() =>
      removedDefaults(live.defaults.data, whole.data, live.store, removedBefore),
    )
    const text = writeDocument({ version, removed, renamed: recentRenames(renamed), writers }, whole, options)
    // Without a lock, another tab may write over this text.
    const atRisk = syncTabs && !isLocked ? log.all().filter((edit) => !edit.isSaved) : []
    // Readers drop the edits beside a text that no tab wrote, so those follow the first one. Others go ahead of theirs.
    const [ahead, behind] = textWriters ? [atRisk, []] : [[], atRisk]
    for (const edit of ahead) yield* log.write(edit, { isSaved: true })
    yield* writeText(text)
    replica.markSaved({ text, textWriters: writers, removed })
    for (const edit of behind) yield* log.write(edit, { isSaved: true })
    yield* log.confirm(writers)
    return true
  }

  /** Removes the text and the log, but for a mark that tells other tabs of it. Returns the mark's time. */
  function* erase(keepsWrites: () => boolean): Task<number> {
    yield* log.read()
    // A page that has begun to close has left a mark for this clear(). It must stay until there is another.
    yield* log.remove((edit) => edit.writer !== CLEAR || edit.isSaved)
    yield* wait(storage.removeItem(key))
    const mark = log.add(log.next(replica.base().writers, { writer: CLEAR, isSaved: true }))
    replica.markCleared({ isAhead: keepsWrites() })
    loader.retry()
    loader.expectOwn(undefined)
    omission = undefined
    if (syncTabs) yield* log.write(mark, { isSaved: true })
    yield* log.remove((edit) => edit.time < mark.time)
    return mark.time
  }

  function* finishClear(mark: LoggedEdit, keepsWrites: () => boolean): Task<number> {
    try {
      return yield* inTurn(() => erase(keepsWrites))
    } finally {
      if (pendingClear === mark) pendingClear = undefined
    }
  }

  return {
    *save() {
      try {
        return yield* inTurn(readAndWrite)
      } catch (cause) {
        const error = asPersistError(key, cause)
        if (error.kind === 'value') omission = error
        throw error
      }
    },
    saveToLog() {
      if (loader.isRefused() && !pendingClear) return
      if (watcher.hasNewWrites()) record(false)
      const edits = pendingClear ? [pendingClear, ...log.all()] : log.all()
      for (const edit of edits) if (!edit.isSaved) void run(log.write(edit, { isSaved: false }))
    },
    clear() {
      const mark = log.next(replica.base().writers, { writer: CLEAR })
      const writesBefore = watcher.writeCount()
      // Writes since the call, and those that an unreadable text has held back, are part of the fresh start.
      const keepsWrites = (): boolean =>
        watcher.writeCount() > writesBefore || (loader.isRefused() && watcher.hasNewWrites())
      pendingClear = mark
      return finishClear(mark, keepsWrites)
    },
    omission: () => omission,
  }
}
