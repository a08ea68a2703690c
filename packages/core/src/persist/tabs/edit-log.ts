// No lock can guard localStorage, since each tab reads its own cache of it, and a closing tab cannot wait for any
// storage. So the stored text may lack an edit. Each edit is therefore also kept for a while under a key of its own,
// which nobody else writes, and the text says which edits it contains. Whoever reads it adds the others, in order.

import { last } from '../../data/builtins.js'
import { isUnsupported } from '../errors.js'
import { capture } from '../format/capture.js'
import { readDocument, writeDocument, type Header, type Rename, type Writers } from '../format/document.js'
import type { Difference } from './difference.js'
import { EDIT_INFIX, UNSAVED } from '../storage/keys.js'
import { wait, type Task } from '../storage/tasks.js'
import type { CodecOptions, StringStorage } from '../types.js'

/** The writer of a `clear()`. Data that contains one counts as containing every earlier edit. */
export const CLEAR = 'clear'
const KEY_ENDING = /^((?:2-)?\w+):(\d{1,15})(:unsaved)?$/
/** How many milliseconds an edit stays in the storage once the text contains it. */
export const LIFETIME = 10_000
const MAX_WRITERS = 16
const MAX_IN_MEMORY = 200
/** How much of the storage the edits that the text contains may take up. */
const MAX_CHARACTERS = 1_000_000

export interface LoggedEdit {
  readonly writer: string
  /** In milliseconds, and later than every edit that its writer knew of. */
  readonly time: number
  /** When this tab first had it, if that is sooner. Clocks can be set. */
  readonly since: number
  /** Whether it was ever in the stored text, as far as is known. */
  isSaved: boolean
  readonly version?: number
  /** Missing if the edit is damaged, or another has taken it in. */
  difference?: Difference | undefined
  readonly renamed?: readonly Rename[] | undefined
  /** Another tab's edit as it is stored, until the fields above are needed. */
  unparsed?: string | undefined
  /** Where it is in the storage, and how many characters it takes. */
  key?: string | undefined
  size?: number
}

export function contains(writers: Writers, { writer, time }: Pick<LoggedEdit, 'writer' | 'time'>): boolean {
  const times = Object.values(writers)
  // A full list has dropped its oldest writers, and contains what they saved.
  const dropped = times.length < MAX_WRITERS ? 0 : Math.min(...times.slice(0, MAX_WRITERS))
  return time <= Math.max(writers[writer] ?? dropped, writers[CLEAR] ?? 0)
}

export function including(writers: Writers, edits: readonly LoggedEdit[]): Writers {
  const all = { ...writers }
  for (const { writer, time } of edits) all[writer] = Math.max(all[writer] ?? 0, time)
  return Object.fromEntries(
    Object.entries(all)
      .sort(([, a], [, b]) => b - a)
      .slice(0, MAX_WRITERS),
  )
}

export interface MissingEdits {
  readonly edits: readonly LoggedEdit[]
  /** Whether they follow a `clear()`, and so are to be made in the defaults. */
  readonly isCleared: boolean
}

/** The latest edits to one key, by any tab. With a storage that cannot list its keys, only this tab's, in memory. */
export interface EditLog {
  all(): readonly LoggedEdit[]
  /** An edit that comes after all that `writers` and the log hold. */
  next(writers: Writers, content: Partial<LoggedEdit>): LoggedEdit
  add(edit: LoggedEdit): LoggedEdit
  /** Takes back an edit that has never reached the storage. Returns whether it was one. */
  withdraw(edit: LoggedEdit): boolean
  /** Notes another tab's `clear()`. Only a storage that cannot list its keys needs that. */
  addClear(time: number): void
  /** Learns of the edits that other tabs have put in the storage, and of those that they have taken out. */
  read(): Task
  /** The edits to make in data that contains those of `writers`. Throws if one needs a class or a type that is not here. */
  missingFrom(writers: Writers, document: Header | undefined): MissingEdits
  /** Puts an edit in the storage, and starts to at once. One that is saved in the text as well may be left out. */
  write(edit: LoggedEdit, options: { isSaved: boolean }): Task
  /** Takes edits out of the storage. Returns whether there were any. */
  remove(isDue: (edit: LoggedEdit) => boolean): Task<boolean>
  /** Takes out the edits that are only there in case the text is overwritten. Returns whether there were any. */
  makeRoom(): Task<boolean>
  /** Whether the storage still has edits that `writers` contains. */
  hasLeftovers(writers: Writers): boolean
  /** Takes note of what the stored text contains, and removes what has been in it for long enough. */
  confirm(writers: Writers): Task
  /** For a text that no tab wrote: it was put there on purpose, and so are the edits that it lacks gone. */
  forgetSaved(): void
}

export function createEditLog(key: string, storage: StringStorage, options: CodecOptions): EditLog {
  const prefix = key + EDIT_INFIX
  // A release that reads only format 1 would take an edit that it cannot read for a damaged one, and drop it. It
  // passes over a key whose writer has a hyphen.
  const self = `2-${Math.random().toString(36).slice(2, 12)}`
  /** Oldest first. */
  let edits: LoggedEdit[] = []
  let pausedUntil = 0

  function add(edit: LoggedEdit): LoggedEdit {
    const spare = edits.length - MAX_IN_MEMORY
    edits = edits.filter((old, at) => at >= spare || old.key || !old.isSaved).concat(edit)
    edits.sort((a, b) => a.time - b.time)
    return edit
  }

  function next(writers: Writers, content: Partial<LoggedEdit>): LoggedEdit {
    const since = Date.now()
    const latest = Object.values(including(writers, edits))[0] ?? 0
    return { writer: self, time: Math.max(since, latest + 1), since, isSaved: false, ...content }
  }

  /** A damaged edit is passed over. */
  function parse(text: string): Partial<LoggedEdit> {
    try {
      const { version, renamed, data } = readDocument(text, options)
      return Array.isArray(data) ? { version, renamed, difference: data as Difference } : {}
    } catch (error) {
      if (isUnsupported(error)) throw error
      return {}
    }
  }

  /** Most edits are in the text already, and are never parsed. */
  function hasDifference(edit: LoggedEdit): boolean {
    if (edit.unparsed) Object.assign(edit, parse(edit.unparsed), { unparsed: undefined })
    return edit.difference !== undefined
  }

  function* read(): Task {
    if (!storage.listKeys) return
    const keys = new Set(yield* wait(storage.listKeys(prefix)))
    for (const edit of edits) if (!keys.delete(edit.key!)) edit.key = undefined
    for (const key of keys) {
      const [, writer, digits, unsaved] = KEY_ENDING.exec(key.slice(prefix.length)) ?? []
      const text = writer && (yield* wait(storage.getItem(key)))
      if (!text) continue
      const time = Number(digits)
      const edit =
        edits.find((old) => old.writer === writer && old.time === time) ??
        add({ writer, time, since: Math.min(time, Date.now()), isSaved: !unsaved, unparsed: text })
      edit.key = key
      edit.size = text.length
    }
  }

  function textOf({ unparsed, version = 0, renamed, difference }: LoggedEdit): string {
    return (
      unparsed ??
      writeDocument({ version, renamed }, capture(difference, { classes: options.classes }), options)
    )
  }

  /** Once an edit is left out, so are the next, or a reader would take it for contained. Its writer has them all. */
  function pause(): void {
    pausedUntil = Date.now() + LIFETIME
  }

  function* write(edit: LoggedEdit, { isSaved }: { isSaved: boolean }): Task {
    const isOptional = isSaved && edit.writer !== CLEAR
    if (!storage.listKeys || edit.key || (isOptional && Date.now() < pausedUntil)) return
    try {
      const text = textOf(edit)
      const used = edits.reduce((sum, old) => sum + (old.key ? old.size! : 0), text.length)
      if (isOptional && used > MAX_CHARACTERS) return pause()
      edit.key = `${prefix}${edit.writer}:${edit.time}${isSaved ? '' : UNSAVED}`
      edit.size = text.length
      yield* wait(storage.setItem(edit.key, text))
    } catch {
      edit.key = undefined
      pause()
    }
  }

  function* remove(isDue: (edit: LoggedEdit) => boolean): Task<boolean> {
    const due = edits.filter((edit) => edit.key && isDue(edit))
    for (const edit of due) {
      yield* wait(storage.removeItem(edit.key!))
      edit.key = undefined
    }
    return due.length > 0
  }

  return {
    add,
    read,
    write,
    remove,
    next,
    withdraw(edit) {
      if (edit.isSaved || edit.key) return false
      edit.difference = undefined
      edit.isSaved = true
      return true
    },
    addClear(time) {
      if (!storage.listKeys) add(next({}, { writer: CLEAR, time, isSaved: true }))
    },
    makeRoom: () => remove((edit) => edit.writer !== CLEAR && !edit.key!.endsWith(UNSAVED)),
    hasLeftovers: (writers) => edits.some((edit) => edit.key && contains(writers, edit)),
    missingFrom(writers, document) {
      // A text that no tab wrote was put there on purpose, and one that is gone was taken away on purpose.
      const isWanted = (edit: LoggedEdit): boolean =>
        (document?.writers !== undefined || !edit.isSaved) && hasDifference(edit)
      // A text is older than a clear() if that was cut short, or if a tab that had not heard of it has just saved.
      const isRecent = edits.some((edit) => edit.key && edit.writer !== CLEAR && contains(writers, edit))
      const missing = edits.filter((edit) => !contains(writers, edit))
      const clear = last(
        missing.filter((edit) => edit.writer === CLEAR && (!document || !edit.isSaved || isRecent)),
      )
      const due = clear ? edits.filter((edit) => edit.time > clear.time) : missing
      return { edits: due.filter(isWanted), isCleared: clear !== undefined }
    },
    all: (): readonly LoggedEdit[] => edits,
    *confirm(writers: Writers): Task {
      for (const edit of edits) edit.isSaved ||= contains(writers, edit)
      const isOld = ({ key, since }: LoggedEdit): boolean =>
        key!.endsWith(UNSAVED) || Date.now() - since >= LIFETIME
      yield* remove((edit) => contains(writers, edit) && isOld(edit))
    },
    forgetSaved(): void {
      edits = edits.filter((edit) => edit.key || !edit.isSaved || edit.writer === CLEAR)
    },
  }
}
