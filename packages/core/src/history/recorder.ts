import { current } from '../change/change-set.js'
import { changesIn, type Notice, type Observer } from '../change/observers.js'
import type { KeyWrite } from '../change/writes.js'
import { later } from '../data/builtins.js'
import { now } from '../node/clock.js'
import type { Node } from '../node/node.js'
import { keepKeyOrder } from '../node/order.js'
import { followLists } from '../replay/address.js'
import { record } from '../replay/record.js'
import type { Change } from '../types.js'
import { commitLinks } from './commit-link.js'
import type { Group, Timeline } from './timeline.js'

/** What a history was doing when a write was made. It is told only when the change set ends. */
interface Mode {
  group: Group | undefined
  isIgnoring: boolean
  /** Whether it was undoing or redoing. */
  isTravelling: boolean
  /** How often it had been cleared. */
  era: number
}

const modeOf = (notice: Notice): Mode => notice.mark as Mode

/** Loads, other people's edits and time travel are not the user's to undo. */
const OUTSIDE_ORIGINS: unknown[] = ['frond:storage', 'frond:devtools', 'frond:sync', 'frond:hydrate']

const isOutside = (change: Change): boolean => OUTSIDE_ORIGINS.includes(change.origin)

/** Decides which writes become a history's steps. */
export class Recorder implements Observer {
  readonly role = 'recorder'
  isActive = true
  mark: Mode = { group: undefined, isIgnoring: false, isTravelling: false, era: 0 }
  /** The time of the last write that was neither recorded nor an undo or a redo. */
  othersWroteAt = -1
  history: object | undefined
  stores: readonly object[] = []
  /** The write that put the history into its own store, as a class field does. It is part of the creation. */
  placement: KeyWrite | undefined
  /** What the latest change set was a reaction to, and whether that came from outside. */
  #cause = { id: -1, isOutside: false }
  readonly #root: Node
  readonly #timeline: Timeline
  readonly #filter: (change: Change) => unknown

  constructor(root: Node, timeline: Timeline, filter?: (change: Change) => unknown) {
    this.#root = root
    this.#timeline = timeline
    this.#filter = (change) => !isOutside(change) && (!filter || filter(change))
    keepKeyOrder()
    followLists()
  }

  notify(notices: readonly Notice[]): void {
    for (const { write } of notices)
      if (write?.type === 'key' && write.after === this.history) this.placement ??= write
    if (this.#cause.id !== current.cause)
      this.#cause = { id: current.cause, isOutside: changesIn(notices).some(isOutside) }
    const kept = this.#cause.isOutside ? [] : notices.filter((notice) => this.#counts(notice))
    const areAllKept = kept.length === notices.length
    if (!areAllKept && !notices.every((notice) => modeOf(notice).isTravelling)) this.othersWroteAt = now()
    if (!kept.some(({ changes }) => changes.length > 0)) return
    const counted = areAllKept ? undefined : new Set(kept)
    const operations = record(notices, this.#root, (notice) => !counted || counted.has(notice))
    const action = kept.find(({ changes }) => changes[0]?.action)?.changes[0].action
    const commit = commitLinks.get(kept[0].write!)
    const entry = this.#timeline.add(operations, action, modeOf(kept[0]).group, commit)
    commit?.onRevert.push(() => {
      if (!this.mark.isIgnoring) return
      this.#timeline.remove(entry)
      this.othersWroteAt = now()
    })
  }

  #counts(notice: Notice): boolean {
    const { isIgnoring, era } = modeOf(notice)
    if (isIgnoring || era !== this.mark.era || notice.write === this.placement) return false
    return notice.changes.length === 0 || notice.changes.some(this.#filter)
  }

  /** Makes a new mode, since notices keep the old one. */
  setMode<Key extends keyof Mode>(key: Key, value: Mode[Key]): void {
    this.mark = { ...this.mark }
    this.mark[key] = value
  }

  inMode<T>(flag: 'isIgnoring' | 'isTravelling', fn: () => T): T {
    const outer = this.mark[flag]
    this.setMode(flag, true)
    try {
      return fn()
    } finally {
      this.setMode(flag, outer)
    }
  }

  /** Ignores the writes of `fn`, and of the microtasks that it queues, in which most listeners run. */
  ignoreReactions(fn: () => void): void {
    later(() => this.setMode('isIgnoring', true))
    try {
      this.inMode('isIgnoring', fn)
    } finally {
      later(() => this.setMode('isIgnoring', false))
    }
  }
}
