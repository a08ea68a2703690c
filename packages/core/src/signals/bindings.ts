// A tie joins one of Frond's signals to a dependency in a framework. Ties fire together once a change set's
// effects have run, and only where the value differs from the one that the framework saw.

import { effect, signal, untracked as untrackSignals, type Signal } from '@preact/signals-core'
import { attempt, throwAll } from '../data/attempt.js'
import { trackers, untracked, type Dependency, type Tracker } from './trackers.js'

/** Something that frameworks can depend on. */
export interface Source {
  ties: Tie | undefined
  /** Only a key's cell has this. It says whether the cell follows the key's presence, and not its value. */
  readonly presence?: boolean
  /** The value now, read without tracking. */
  current(): unknown
  /** Called when the last tie has gone. */
  untied(): void
}

export interface Tie {
  readonly source: Source
  readonly tracker: Tracker
  readonly dependency: Dependency
  /** The value that the framework's readers saw, or UNREAD after a trigger, or MIXED. */
  seen: unknown
  isQueued: boolean
  /** The same source's tie to another framework. */
  next: Tie | undefined
}

const UNREAD = Symbol()
/** Readers saw different values, so some of them are out of date whatever the value is now. */
const MIXED = Symbol()

const isAbsent = ({ presence }: Source, value: unknown): boolean =>
  presence !== undefined && value === (presence ? false : undefined)

/** Subscribes the running computation of each framework to a source whose value is `value`. */
export function tie(source: Source, value: unknown): void {
  for (let index = 0; index < trackers.length; index++) {
    const tracker = trackers[index]
    if (!tracker.isTracking()) continue
    let found = source.ties
    while (found !== undefined && found.tracker !== tracker) found = found.next
    if (found === undefined) found = createTie(source, tracker, value)
    else if (!Object.is(found.seen, value)) found.seen = found.seen === UNREAD ? value : MIXED
    found.dependency.track()
  }
}

function createTie(source: Source, tracker: Tracker, seen: unknown): Tie {
  // The cells of keys that exist are bounded by the data. Absent keys are not, and other sources run an effect.
  const mustRelease = source.presence === undefined || isAbsent(source, seen)
  const dependency = tracker.createDependency(() => untie(created), mustRelease)
  const created: Tie = { source, tracker, dependency, seen, isQueued: false, next: source.ties }
  return (source.ties = created)
}

function untie(gone: Tie): void {
  const { source } = gone
  if (source.ties === gone) {
    source.ties = gone.next
    if (source.ties === undefined) source.untied()
  }
  for (let other = source.ties; other; other = other.next) if (other.next === gone) other.next = gone.next
}

let queued: Tie[] = []
/** Wakes the effect that fires ties. */
let alarm: Signal<number> | undefined
let rings = 0
let stillArriving = false

/** Notes that a tied source may have changed. Call it inside a batch of signals. */
export function queueBindings(source: Source): void {
  // A new alarm rings at once, so it is made before there is anything to fire.
  alarm ??= untrackSignals(createAlarm)
  for (let other = source.ties; other; other = other.next) {
    if (!other.isQueued) queued.push(other)
    other.isQueued = true
  }
  if (stillArriving) return
  stillArriving = true
  alarm.value = ++rings
}

function createAlarm(): Signal<number> {
  const created = signal(0)
  effect(() => {
    void created.value
    // Ties to computeds arrive from effects in the same round as this one: wait for a round with no news.
    if (!stillArriving) return untracked(fireTies)
    stillArriving = false
    created.value = ++rings
  })
  return created
}

/** Takes a tie off the queue, and says whether its readers are out of date. */
function settle(other: Tie): boolean {
  const value = other.source.current()
  other.isQueued = false
  if (Object.is(other.seen, value)) return false
  // A tie is kept for the readers that come back. If none did since its last trigger, they may all be gone.
  const isSpent = other.seen === UNREAD || isAbsent(other.source, value)
  if (isSpent && !other.dependency.isUsed?.()) untie(other)
  other.seen = UNREAD
  return true
}

function fireTies(): void {
  const changed = queued
  queued = []
  const due = changed.filter(settle)
  const errors: unknown[] = []
  for (const tracker of trackers) {
    if (!due.some((other) => other.tracker === tracker)) continue
    const trigger = (): void => {
      for (const other of due)
        if (other.tracker === tracker) attempt(errors, () => other.dependency.trigger())
    }
    attempt(errors, () => (tracker.batch ? tracker.batch(trigger) : trigger()))
  }
  throwAll(errors)
}
