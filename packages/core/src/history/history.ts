import { requireOptions, requireSyncFunction } from '../arguments.js'
import { current } from '../change/change-set.js'
import { observe } from '../change/observe.js'
import { atomically } from '../change/transaction.js'
import { writeKey } from '../change/write-key.js'
import { restore } from '../edit/restore.js'
import { misuse, warn } from '../errors/report.js'
import { requireNode } from '../node/identity.js'
import { proxy } from '../proxy/proxy.js'
import { untracked } from '../signals/trackers.js'
import { frozenData } from '../snapshot/data.js'
import type { Change } from '../types.js'
import { Recorder } from './recorder.js'
import type { HistoryEntry } from './step.js'
import { createTimeline } from './timeline.js'

export interface HistoryOptions {
  /** How many steps are kept. The default is 100. */
  limit?: number
  /** Joins a change set to the step before it, if they are at most this many milliseconds apart. */
  mergeWithin?: number
  /** Picks the changes to record. The rest are treated as ignored. */
  filter?: (change: Change) => unknown
}

/** A store with an undo history's state, and its methods, which are bound. */
export interface History {
  readonly canUndo: boolean
  readonly canRedo: boolean
  /** The steps, oldest first, with those that have been undone. */
  readonly entries: readonly HistoryEntry[]
  /** How many of the entries are applied: 0 at the start, and `entries.length` with nothing to redo. */
  readonly index: number
  undo(): void
  redo(): void
  /** Undoes or redoes, as one change set, until `index` entries are applied. */
  goTo(index: number): void
  /** Makes one step of all that `fn` writes, and returns its result. */
  group<T>(fn: () => T, name?: string): T
  /** Makes one step of all that is written until `endGroup`. Groups nest, and the outermost one counts. */
  startGroup(name?: string): void
  endGroup(): void
  /** Runs `fn` without recording its writes, and returns its result. */
  ignore<T>(fn: () => T): T
  /** Forgets the steps. */
  clear(): void
  /** Forgets the steps, and returns the store to its state when the history was made. */
  reset(): void
  /** Stops recording, and forgets the steps. */
  dispose(): void
}

/**
 * Records the changes to a store, for undo and redo. One change set is one step, and an undo brings back the
 * same objects.
 *
 * @example
 * const history = createHistory(state.document, { mergeWithin: 500 })
 * undoButton.onclick = history.undo
 */
export function createHistory(store: object, options?: HistoryOptions): History {
  const root = requireNode('createHistory', store)
  requireOptions('createHistory', options)
  warn('unknownOptions', 'createHistory', options)
  const { limit = 100, mergeWithin = 0, filter } = options ?? {}
  if (!(limit >= 0)) throw misuse('badOption', 'createHistory', 'limit')
  if (!(mergeWithin >= 0)) throw misuse('badOption', 'createHistory', 'mergeWithin')
  const timeline = createTimeline(root, limit, mergeWithin)
  const { state } = timeline

  const recorder = new Recorder(root, timeline, filter)
  const stop = observe(root, recorder)
  let start = frozenData(root.raw) as object | undefined
  let groupDepth = 0

  /** What effects and listeners write in reaction is ignored too, or it would discard the steps to redo. */
  const perform = (name: string, fn: () => void): void =>
    recorder.ignoreReactions(() => untracked(() => atomically(fn, name)))

  function travel(name: string, target: () => number): void {
    // The writes of a change set that is still open have not been heard of yet.
    const othersWroteAt = current.isOpen ? Infinity : recorder.othersWroteAt
    const index = (): number => Math.max(0, Math.min(target(), state.steps.length))
    perform(name, () =>
      recorder.inMode('isTravelling', () => timeline.travel(index(), recorder, othersWroteAt)),
    )
  }

  function clear(): void {
    recorder.setMode('era', recorder.mark.era + 1)
    perform('clear', () => timeline.clear())
  }

  function startGroup(name?: string): void {
    // Wired straight to an event, it gets the event.
    if (groupDepth++ === 0) recorder.setMode('group', { name: typeof name === 'string' ? name : undefined })
  }

  function endGroup(): void {
    if (groupDepth > 0 && --groupDepth === 0) recorder.setMode('group', undefined)
  }

  function reset(): void {
    const { placement } = recorder
    if (start) restore(store, start)
    if (start && placement) writeKey(placement.node, placement.key, placement.after)
    clear()
  }

  const own: History = {
    get canUndo() {
      return state.index > 0
    },
    get canRedo() {
      return state.index < state.steps.length
    },
    get entries() {
      return state.steps.map((step) => step.entry())
    },
    get index() {
      return state.index
    },
    undo: () => travel('undo', () => state.index - 1),
    redo: () => travel('redo', () => state.index + 1),
    goTo(index) {
      if (!Number.isInteger(index)) throw misuse('badOption', 'goTo', 'index')
      travel('goTo', () => index)
    },
    group(fn, name) {
      requireSyncFunction('group', fn)
      startGroup(name)
      try {
        return fn()
      } finally {
        endGroup()
      }
    },
    startGroup,
    endGroup,
    ignore(fn) {
      requireSyncFunction('ignore', fn)
      // The journal also has the writes to objects that are out of the store, which no observer sees.
      const outer = current.journal
      const journal = (current.journal ??= [])
      const { length } = journal
      try {
        return recorder.inMode('isIgnoring', fn)
      } finally {
        current.journal = outer
        for (const write of journal.slice(length)) timeline.noteIgnored(write)
      }
    },
    clear,
    reset: () => perform('reset', reset),
    dispose() {
      stop()
      clear()
      start = undefined
    },
  }
  recorder.history = own
  recorder.stores = [state, proxy(own)]
  return proxy(own)
}
