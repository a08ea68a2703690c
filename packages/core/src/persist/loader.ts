// Brings what is stored into the store: the text, and the edits in the log that it lacks.

import { unreadable } from './errors.js'
import { FORMAT, readDocument, type StoredDocument } from './format/document.js'
import { removedDefaults } from './state/defaults.js'
import { upgrade, type UpgradeOptions } from './state/upgrade.js'
import { wait, type Task } from './storage/tasks.js'
import { contains, including, type EditLog, type MissingEdits } from './tabs/edit-log.js'
import type { Base, News, Replica } from './tabs/replica.js'
import type { PersistError, StringStorage } from './types.js'

export interface LoaderOptions extends UpgradeOptions {
  readonly key: string
  readonly storage: StringStorage
}

export interface Loader {
  /**
   * Returns whether there was any news. With `checkOnly` the store stays as it is, and the text is only found fit to
   * be replaced.
   */
  load(options?: { checkOnly: boolean }): Task<boolean>
  /** Whether the stored text was found unreadable. The same text is not tried again until `retry()`. */
  isRefused(): boolean
  retry(): void
  /** Names the text of a save that is under way. If that fails, all or the start of it may be stored all the same. */
  expectOwn(text: string | undefined): void
}

export function createLoader(replica: Replica, log: EditLog, options: LoaderOptions): Loader {
  const { key, storage } = options
  let refusal: PersistError | undefined
  let ownText: string | undefined

  function* readNews(text: string | null, known: Base): Task<News> {
    const document = text === null ? undefined : readDocument(text, options)
    const contained = document ? (document.writers ?? {}) : known.writers
    const missing = log.missingFrom(contained, document)
    const place = { text, textWriters: document?.writers, writers: including(contained, log.all()) }
    const { base, isAhead } = yield* document && !missing.isCleared
      ? fromDocument(document, missing, known, text === known.text, options)
      : fromLogAlone(missing, known, options)
    // A text that is older than a clear() must be replaced.
    return { base: { ...place, ...base }, isAhead: isAhead || (missing.isCleared && text !== null) }
  }

  function* receive(text: string | null, checkOnly: boolean): Task {
    let known: Base
    let news: News
    // If the page is hidden during a migration, it makes an edit that the result lacks.
    do {
      known = replica.base()
      news = yield* readNews(text, known)
    } while (known !== replica.base())
    const { data, ...withoutData } = news.base
    replica.receive(checkOnly && data ? { ...news, base: { ...withoutData, superset: undefined } } : news)
    if (!news.base.textWriters) log.forgetSaved()
  }

  return {
    *load({ checkOnly } = { checkOnly: false }) {
      // In this order, an edit that is taken out of the log meanwhile is found in the text.
      yield* log.read()
      const text = (yield* wait(storage.getItem(key))) ?? null
      if (refusal && refusal.text === (text ?? undefined)) throw refusal
      refusal = undefined
      if (text !== null && ownText?.startsWith(text)) replica.receive({ base: { text }, isAhead: false })
      const known = replica.base()
      const hasNews = text !== known.text || log.all().some((edit) => !contains(known.writers, edit))
      try {
        if (hasNews) yield* receive(text, checkOnly)
      } catch (cause) {
        refusal = unreadable(key, text, cause)
        throw refusal
      }
      yield* log.confirm(replica.base().textWriters ?? {})
      return hasNews
    },
    isRefused: () => refusal !== undefined,
    retry() {
      refusal = undefined
    },
    expectOwn(text) {
      ownText = text
    },
  }
}

function* fromDocument(
  document: StoredDocument,
  { edits }: MissingEdits,
  known: Base,
  isKnownText: boolean,
  options: UpgradeOptions,
): Task<News> {
  const hasLoaded = known.text !== undefined
  const own = hasLoaded ? known.data : undefined
  const { data, renamed, superset, isAhead } = yield* upgrade(document, edits, options, own)
  // What this release does not store is dropped from the text that it first loads. In a later text it comes from a
  // tab of another release, and is carried along.
  const isFirstText = !hasLoaded || (isKnownText && !known.superset)
  const body = isAhead ? undefined : document.body
  return {
    base: { data, body, renamed, removed: document.removed, superset: isFirstText ? undefined : superset },
    isAhead,
  }
}

/** For when nothing is stored, or nothing that counts. */
function* fromLogAlone({ edits, isCleared }: MissingEdits, known: Base, options: UpgradeOptions): Task<News> {
  const { defaults, version } = options
  const hasLoaded = known.text !== undefined
  if (!isCleared && edits.length === 0) return { base: hasLoaded ? { body: undefined } : {}, isAhead: false }
  // The first edit of a closed tab starts from its defaults, which may be those of an older version.
  const first = hasLoaded || isCleared ? undefined : edits[0]
  const current = { version, data: isCleared ? defaults : known.data }
  const start =
    first && first.version! < version ? { version: first.version!, data: first.difference![0] } : current
  const document = { ...start, format: FORMAT, removed: removedDefaults(defaults, start.data, {}) }
  const { data, renamed } = yield* upgrade(document, edits, { ...options, schema: undefined })
  return { base: { data, body: undefined, renamed, superset: undefined }, isAhead: edits.length > 0 }
}
