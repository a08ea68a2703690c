// Where in a storage the mutations' texts are.

import { isThenable } from '../data/builtins.js'
import { EDIT_INFIX, UNSAVED } from '../persist/storage/keys.js'
import { wait, type Task } from '../persist/storage/tasks.js'
import { withLock } from '../persist/tabs/lock.js'
import type { StringStorage } from '../persist/types.js'
import { otherFormat } from './errors.js'

export const FORMAT = 1

/** Stands between the outbox's key and a mutation's. */
export const INFIX = '#mutation:'

/** Texts by the keys of their mutations. */
export interface Shelf {
  /** A key with no text is that of a removal which a page has left unfinished. */
  readAll(): Task<Map<string, string | undefined>>
  /** With no text, it removes. */
  write(name: string, text: string | undefined): Task
  /** For a page that may be closing, and cannot wait for a write's turn. The next `write` takes the note's place. */
  leaveNote?(name: string, text: string | undefined): Promise<void>
}

export const shelfIn = (storage: StringStorage, key: string): Shelf =>
  storage.listKeys ? underOwnKeys(storage, key) : inOneText(storage, key)

/** Each mutation has a key of its own, so that no tab writes over another's. */
function underOwnKeys(storage: StringStorage, key: string): Shelf {
  const prefix = key + INFIX
  const notePrefix = `${key}#note${EDIT_INFIX}`
  const noteKey = (name: string): string => notePrefix + name + UNSAVED
  /** A synchronous storage keeps no write waiting, so it gets no notes. */
  let isAsync = false
  /** The notes that are being written. One that arrived after its removal would stay. */
  let noting: Promise<unknown> | undefined

  function* readBetween(start: string, end: string): Task<Map<string, string>> {
    const listing = storage.listKeys!(start)
    isAsync = isThenable(listing)
    const texts = new Map<string, string>()
    for (const found of yield* wait(listing)) {
      const text = yield* wait(storage.getItem(found))
      if (typeof text === 'string') texts.set(found.slice(start.length, found.length - end.length), text)
    }
    return texts
  }

  return {
    *readAll() {
      const texts: Map<string, string | undefined> = yield* readBetween(prefix, '')
      if (!isAsync) return texts
      for (const [name, note] of yield* readBetween(notePrefix, UNSAVED)) texts.set(name, note || undefined)
      return texts
    },
    *write(name, text) {
      yield* wait(
        text === undefined ? storage.removeItem(prefix + name) : storage.setItem(prefix + name, text),
      )
      if (!isAsync) return
      yield* wait(noting)
      yield* wait(storage.removeItem(noteKey(name)))
    },
    async leaveNote(name, text) {
      if (!isAsync) return
      const writing = storage.setItem(noteKey(name), text ?? '')
      noting = Promise.allSettled([noting, writing]).then(() => {})
      await writing
    },
  }
}

/** For a storage that cannot list its keys: one JSON object, which is read again before each write. */
function inOneText(storage: StringStorage, key: string): Shelf {
  let isAsync = false
  function* readAll(): Task<Map<string, string>> {
    const reading = storage.getItem(key)
    isAsync = isThenable(reading)
    const { outbox, mutations } = Object(JSON.parse((yield* wait(reading)) ?? `{"outbox":${FORMAT}}`))
    if (outbox !== FORMAT) throw otherFormat(outbox)
    return new Map(Object.entries(mutations ?? {}))
  }
  function* rewrite(name: string, text: string | undefined): Task {
    const texts = yield* readAll()
    if (text === undefined) texts.delete(name)
    else texts.set(name, text)
    const all = JSON.stringify({ outbox: FORMAT, mutations: Object.fromEntries(texts) })
    yield* wait(texts.size > 0 ? storage.setItem(key, all) : storage.removeItem(key))
  }
  return {
    readAll,
    write: (name, text) => (isAsync ? withLock(key, () => rewrite(name, text)) : rewrite(name, text)),
  }
}
