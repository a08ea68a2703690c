import { requireOptions, requireSyncFunction } from '../arguments.js'
import { batch } from '../change/change-set.js'
import { observe } from '../change/observe.js'
import { atomically } from '../change/transaction.js'
import { writeKey } from '../change/write-key.js'
import { isPlainObject, later } from '../data/builtins.js'
import { restore } from '../edit/restore.js'
import { misuse, warn } from '../errors/report.js'
import { hooks } from '../node/hooks.js'
import { requireNode } from '../node/identity.js'
import { proxy } from '../proxy/proxy.js'
import { untracked } from '../signals/trackers.js'
import { frozenData } from '../snapshot/data.js'
import { flush, inMode, track } from '../track/pending.js'
import type { Change } from '../types.js'
import { HistoryRecorder } from './recorder.js'
import type { HistoryEntry } from './step.js'
import { Timeline } from './timeline.js'

/** A group's name, or its name and what its entry is to keep. */
type GroupLabel = string | { name?: string | undefined; meta?: unknown }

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
  /** Returns the entry that it has undone, if any. */
  undo(): HistoryEntry | undefined
  /** Returns the entry that it has redone, if any. */
  redo(): HistoryEntry | undefined
  /** Undoes or redoes, as one change set, until `index` entries are applied. */
  goTo(index: number): void
  /** Makes one step of all that `fn` writes, and returns its result. */
  group<T>(fn: () => T, label?: GroupLabel): T
  /** Makes one step of all that is written until `endGroup`. Groups nest, and the outermost one counts. */
  startGroup(label?: GroupLabel): void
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
  const timeline = new Timeline(root, limit, mergeWithin)
  const { state } = timeline
  const recorder = new HistoryRecorder(timeline, filter, (value) => value === own)
  track(root)
  const stop = observe(root, recorder)
  let start = frozenData(root.raw) as object | undefined
  let groupDepth = 0

  function ignore<T>(fn: () => T): T {
    flush()
    recorder.ignoring++
    try {
      return inMode({ isIgnored: true }, fn)
    } finally {
      try {
        if (recorder.ignoring === 1 && timeline.hasReverts) batch(() => timeline.dropRefusedSteps())
      } finally {
        recorder.ignoring--
      }
    }
  }

  /** What effects and listeners write in reaction is ignored too, or it would discard the steps to redo. */
  function perform<T>(name: string, fn: () => T, detail?: string): T {
    // Most listeners run in a microtask, which `fn` queues between these two.
    later(() => recorder.ignoring++)
    try {
      return ignore(() => untracked(() => atomically(fn, name, { detail })))
    } finally {
      later(() => recorder.ignoring--)
    }
  }

  function move(name: string, by: -1 | 1): HistoryEntry | undefined {
    const step = untracked(() => state.steps[by < 0 ? state.index - 1 : state.index])
    return perform(name, () => timeline.travel(state.index + by), step?.name)
  }

  const clear = (): void => ignore(() => untracked(() => atomically(() => timeline.clear(), 'clear')))

  function startGroup(label?: GroupLabel): void {
    if (groupDepth++ > 0) return
    flush()
    // Wired straight to an event, it gets the event.
    const { name, meta } = isPlainObject(label) ? label : { name: label, meta: undefined }
    recorder.group = { name: typeof name === 'string' ? name : undefined, meta }
  }

  function endGroup(): void {
    if (groupDepth === 0 || --groupDepth > 0) return
    flush()
    recorder.group = undefined
  }

  function restoreStart(): void {
    const { placement } = recorder
    if (start) restore(store, start)
    if (start && placement) writeKey(placement.node, placement.key, own)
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
    undo: () => move('undo', -1),
    redo: () => move('redo', 1),
    goTo(index) {
      if (!Number.isInteger(index)) throw misuse('badOption', 'goTo', 'index')
      perform('goTo', () => timeline.travel(index))
    },
    group(fn, label) {
      requireSyncFunction('group', fn)
      startGroup(label)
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
      return ignore(fn)
    },
    clear,
    reset: () =>
      perform('reset', () => {
        inMode({ isReplay: true }, restoreStart)
        timeline.clear()
      }),
    dispose() {
      stop()
      clear()
      start = undefined
    },
  }
  recorder.stores = [state, proxy(own)]
  hooks.pins?.pinObservers(root)
  return proxy(own)
}
