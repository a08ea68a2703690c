// Decides which writes are the user's to undo, and hands those to the timeline.

import { current } from '../change/change-set.js'
import type { Notice } from '../change/observers.js'
import type { KeyWrite } from '../change/writes.js'
import type { StepWrites, Recorder } from '../track/recorders.js'
import type { CustomStep } from '../track/register.js'
import type { Change } from '../types.js'
import type { Label } from './step.js'
import type { Timeline } from './timeline.js'

/** Loads, a server's data, other people's edits and time travel are not the user's to undo. */
const OUTSIDE_ORIGINS: unknown[] = [
  'frond:storage',
  'frond:devtools',
  'frond:sync',
  'frond:hydrate',
  'frond:fork',
  'frond:outbox',
]

export class HistoryRecorder implements Recorder {
  readonly role = 'recorder'
  isActive = true
  stores: readonly object[] = []
  /** How many calls of `ignore` are running. */
  ignoring = 0
  /** Stands for one run of `startGroup` to `endGroup`. */
  group: Label | undefined = undefined
  /** The write that put the history into its own store, as a class field does. It is part of the creation. */
  placement: KeyWrite | undefined = undefined
  /** The latest change set from outside. Reactions to it share its number. */
  private outsideCause = -1
  /** The latest cause whose first change set has ended. What comes from outside after that is a reaction itself. */
  private endedCause = -1
  private readonly timeline: Timeline
  private readonly filter: ((change: Change) => unknown) | undefined
  private readonly isHistory: (value: unknown) => boolean

  constructor(timeline: Timeline, filter: HistoryRecorder['filter'], isHistory: (value: unknown) => boolean) {
    this.timeline = timeline
    this.filter = filter
    this.isHistory = isHistory
  }

  claim(notices: readonly Notice[]): StepWrites | undefined {
    const { filter } = this
    for (const { write } of notices)
      if (write?.type === 'key' && this.isHistory(write.after)) this.placement ??= write
    const isOutside = ({ context }: Notice): boolean => OUTSIDE_ORIGINS.includes(context.origin)
    if (this.endedCause !== current.cause && notices.some(isOutside)) this.outsideCause = current.cause
    if (this.ignoring > 0 || this.outsideCause === current.cause) return undefined
    const counts = (notice: Notice): boolean =>
      notice.write !== undefined &&
      notice.write !== this.placement &&
      !isOutside(notice) &&
      (!filter || notice.changes.length === 0 || notice.changes.some((change) => filter(change)))
    const kept = notices.filter(counts)
    if (!kept.some(({ changes }) => changes.length > 0)) return undefined
    const step = this.timeline.switchFor(this.group)
    for (const notice of kept) notice.mark = step
    return { step, writes: new Set(kept.map(({ write }) => write!)) }
  }

  notify(notices: readonly Notice[]): void {
    this.endedCause = current.cause
    this.timeline.record(notices)
  }

  addStep(step: CustomStep): () => void {
    if (this.ignoring > 0) return () => {}
    // A notice of no write, so that the history is told of the change set's end.
    current.notices!.push({ observer: this, changes: [], write: undefined, mark: undefined, context: {} })
    return this.timeline.addCustom(step, this.group)
  }
}
