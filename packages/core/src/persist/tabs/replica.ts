// This tab's copy of the stored data: the store, and the base that its writes are measured from. Nothing here
// touches the storage, or waits.

import { later } from '../../data/builtins.js'
import { proxy, ref, toRaw } from '../../index.js'
import { refuse } from '../errors.js'
import type { RemovedPath, Rename, Writers } from '../format/document.js'
import type { LiveState, Reading } from '../state/live.js'
import type { Superset } from '../state/upgrade.js'
import type { Watcher } from '../state/watcher.js'
import { difference, sharedIn } from './difference.js'
import { CLEAR, including, type EditLog, type LoggedEdit } from './edit-log.js'
import { merge } from './merge.js'
import { joinRenames, recentRenames, Renames, renamesNotIn } from './renames.js'

/** Where this tab stands. */
export interface Base {
  /** What the storage held when it was last read or written. `undefined` before the first load. */
  readonly text?: string | null
  /** The edits that the text contains, if a tab wrote it. */
  readonly textWriters?: Writers | undefined
  /** The store's data, without the writes that are in no edit yet. */
  readonly data: object
  /** The data as a capture writes it, if that is known. */
  readonly body?: string | undefined
  /** The edits that the data contains. */
  readonly writers: Writers
  readonly removed?: readonly RemovedPath[] | undefined
  /** The latest changes of id that the data contains. */
  readonly renamed?: readonly Rename[] | undefined
  readonly superset?: Superset | undefined
}

/** What a read of the storage has found. */
export interface News {
  /** It has no `data` if the store stays as it is. */
  readonly base: Partial<Base>
  /** Whether the result has something that the stored text lacks. */
  readonly isAhead: boolean
}

export interface Replica {
  base(): Base
  /** Whether the stored text must be written again: it lacks an edit, or is of an old version. */
  isAhead(): boolean
  /**
   * Makes an edit of the store's new writes, and gives what the store holds. If the storage was just read, it is
   * known whether it has the last edit. If it does not, the two become one, or a full storage would pile them up.
   */
  record(options: { isJustRead: boolean }): Reading
  /** Writes news into the store, beneath its new writes. A guard's veto is thrown. */
  receive(news: News): void
  /** Takes note of a text that this tab has stored. */
  markSaved(saved: Pick<Base, 'text' | 'textWriters' | 'removed'>): void
  /** Takes note that nothing is stored. Unless it `isAhead`, the store is not saved before its next write. */
  markCleared(options: { isAhead: boolean }): void
}

export function createReplica(live: LiveState, watcher: Watcher, log: EditLog, version: number): Replica {
  const { defaults } = live
  /** A store, so that a rollback that takes a load out of the state also takes back that it was loaded. */
  const memory = proxy<{ base: Base }>({
    base: ref({ data: defaults.data, body: defaults.body, writers: {} }),
  })
  let isAhead = false
  /** This tab's latest edit. It keeps the objects with several places in `after`, to spare the next one a search. */
  let latest: { edit: LoggedEdit; before: object; after: object; shared: Set<unknown> } | undefined

  const base = (): Base => toRaw(memory).base

  function update(changes: Partial<Base>): void {
    memory.base = ref({ ...base(), ...changes })
  }

  function record({ isJustRead }: { isJustRead: boolean }): Reading {
    const current = live.read()
    const { text, data, body, writers } = base()
    const newRenames = watcher.renames()
    watcher.reset()
    if (current.body === body) return current
    const last = latest?.after === data ? latest : undefined
    const isJoined = last !== undefined && isJustRead && log.withdraw(last.edit)
    const before = isJoined ? last.before : data
    const renamed = joinRenames(isJoined ? last.edit.renamed : [], newRenames)
    // The first edit of all must be able to stand for the whole text.
    const isWhole = text === null && before === defaults.data
    const [was, now] = isWhole
      ? [before, current.data]
      : difference(before, current, new Renames(renamed, base().renamed), isJoined ? undefined : last?.shared)
    const edit = log.add(log.next(writers, { version, renamed, difference: [was, now, text === undefined] }))
    latest = { edit, before, after: current.data, shared: sharedIn(current) }
    update({
      data: current.data,
      body: current.body,
      writers: including(writers, [edit]),
      renamed: joinRenames(recentRenames(base().renamed), renamed),
    })
    isAhead = true
    return current
  }

  /** The data that has come, with the store's new writes made in it. */
  function withNewWrites(current: Reading, { data, writers }: Base, renames: Renames): object {
    const known = base()
    // Items that are pushed before the first load must not replace the saved ones, which they could not see.
    if (known.text === undefined)
      return merge(known.data, current.data, data, { isExtension: live.sameArrayTest(current), renames })
    if (!watcher.hasNewWrites()) return data
    const isCleared = writers[CLEAR] > (known.writers[CLEAR] ?? 0)
    return merge(known.data, current.data, data, { isEarlier: isCleared, renames })
  }

  function load(changes: Partial<Base>): void {
    const known = base()
    const current = live.read()
    const renames = new Renames(
      [...renamesNotIn(known.renamed, changes.renamed), ...watcher.renames()],
      known.renamed,
    )
    const data = withNewWrites(current, { ...known, ...changes }, renames)
    try {
      watcher.load(known.text === undefined ? 'load' : 'sync', () => {
        live.write(current, data, renames)
        update(changes)
      })
    } catch (error) {
      if (base() === known) throw error
      // The load stands, so this is a listener's error and not a guard's veto.
      later(() => refuse(error as Error))
    }
  }

  return {
    base,
    isAhead: () => isAhead,
    record,
    receive(news) {
      if (news.base.data) load(news.base)
      else update(news.base)
      isAhead ||= news.isAhead
    },
    markSaved(saved) {
      // A page that was hidden during the save has made another edit.
      isAhead = saved.textWriters !== base().writers
      update(saved)
    },
    markCleared(options) {
      const { data, body } = live.read()
      const writers = including(base().writers, log.all())
      memory.base = ref({ text: null, data, body, writers })
      watcher.reset()
      isAhead = options.isAhead
    },
  }
}
