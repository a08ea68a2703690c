import { requireOptions, requireSyncFunction } from '../arguments.js'
import { current } from '../change/change-set.js'
import { misuse, warn } from '../errors/report.js'
import { observe } from '../change/observe.js'
import { changesIn, type Notice, type Observer } from '../change/observers.js'
import { withJournal, type Recorded } from '../replay/record.js'
import { noteAssignment } from '../replay/assigned-lists.js'
import { writeKey } from '../change/write-key.js'
import { atomically } from '../change/transaction.js'
import type { KeyWrite } from '../change/writes.js'
import { restore } from '../edit/restore.js'
import { hooks } from '../node/hooks.js'
import { requireNode } from '../node/identity.js'
import { keepKeyOrder } from '../node/order.js'
import { untracked } from '../signals/trackers.js'
import { proxy } from '../proxy/proxy.js'
import { frozenData } from '../snapshot/data.js'
import type { Change } from '../types.js'
import type { HistoryEntry } from './step.js'
import { createTimeline, type Group } from './timeline.js'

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

/** What a history was doing when a write was made. It is told only when the change set ends. */
interface Mode {
  readonly group: Group | undefined
  readonly isIgnoring: boolean
  /** How often it had been cleared. */
  readonly era: number
}

const modeOf = (notice: Notice): Mode => notice.mark as Mode

/** Loads, a server's data, other people's edits and time travel are not the user's to undo. */
const OUTSIDE_ORIGINS: unknown[] = [
  'frond:storage',
  'frond:devtools',
  'frond:sync',
  'frond:hydrate',
  'frond:fork',
]

const isOutside = (change: Change): boolean => OUTSIDE_ORIGINS.includes(change.origin)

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

  const isStep = (change: Change): unknown => !isOutside(change) && (!filter || filter(change))
  const counts = (notice: Notice): boolean => {
    if (cause.isOutside || modeOf(notice).era !== observer.mark.era || notice.write === placement)
      return false
    return notice.changes.length === 0 || notice.changes.some(isStep)
  }
  /** The write that put the history into its own store, as a class field does. It is part of the creation. */
  let placement: KeyWrite | undefined
  /** What the latest change set was a reaction to, and whether that came from outside. */
  let cause = { id: -1, isOutside: false }
  keepKeyOrder()
  current.onLinkedWrite = noteAssignment
  const observer: Observer & { mark: Mode } = {
    role: 'recorder',
    isActive: true,
    mark: { group: undefined, isIgnoring: false, era: 0 },
    notify(notices) {
      for (const { write } of notices) if (write?.type === 'key' && write.after === own) placement ??= write
      if (cause.id !== current.cause)
        cause = { id: current.cause, isOutside: changesIn(notices).some(isOutside) }
      const kept: Notice[] = []
      for (const notice of notices) {
        // `ignore` notes its own writes, and those of an undo are nobody else's.
        if (modeOf(notice).isIgnoring) continue
        if (counts(notice)) kept.push(notice)
        else timeline.noteIgnored(notice.write!)
      }
      const changes = changesIn(kept)
      const action = changes.find(({ action }) => action)?.action
      if (changes.length > 0) timeline.record(kept as Recorded[], action, modeOf(kept[0]).group)
    },
  }
  const stop = observe(root, observer)
  let start = frozenData(root.raw) as object | undefined
  let groupDepth = 0

  const setMode = (mode: Partial<Mode>): void => void (observer.mark = { ...observer.mark, ...mode })

  function ignore<T>(fn: () => T): T {
    const { isIgnoring } = observer.mark
    setMode({ isIgnoring: true })
    try {
      return fn()
    } finally {
      setMode({ isIgnoring })
    }
  }

  /** What effects and listeners write in reaction is ignored too, or it would discard the steps to redo. */
  const perform = (name: string, fn: () => void): void => ignore(() => untracked(() => atomically(fn, name)))

  const travel = (name: string, target: () => number): void =>
    perform(name, () => timeline.travel(Math.max(0, Math.min(target(), state.steps.length)), observer))

  function clear(): void {
    setMode({ era: observer.mark.era + 1 })
    perform('clear', timeline.clear)
  }

  function startGroup(name?: string): void {
    // Wired straight to an event, it gets the event.
    if (groupDepth++ === 0) setMode({ group: { name: typeof name === 'string' ? name : undefined } })
  }

  function endGroup(): void {
    if (groupDepth > 0 && --groupDepth === 0) setMode({ group: undefined })
  }

  function reset(): void {
    if (start) {
      current.revertedIn = current.cause
      restore(store, start)
      if (placement) writeKey(placement.node, placement.key, own)
    }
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
      return withJournal(() => ignore(fn), timeline.noteIgnored)
    },
    clear,
    reset: () => perform('reset', reset),
    dispose() {
      stop()
      clear()
      start = undefined
    },
  }
  observer.stores = [state, proxy(own)]
  hooks.pins?.pinObservers(root)
  return proxy(own)
}
