// A tie joins one of Frond's signals to a dependency in a framework. Ties fire together once a change set's
// effects have run, and only where the value differs from the one that the framework saw.

import { effect, signal, untracked as untrackSignals, type Signal } from '@preact/signals-core'
import { attempt, throwAll } from './attempt.js'
import { trackers, untracked, type Dependency, type Tracker } from './trackers.js'

/** Something that frameworks can depend on. */
export interface Source {
  ties: Tie | undefined
  /** Whether a tie outlives its trigger by one change, so that a computed stays cached until it is read again. */
  readonly lingers: boolean
  /** Only a key's cell has this. It says whether the cell follows the key's presence, and not its value. */
  readonly presence?: boolean
  /** The value now, read without tracking. */
  current(): unknown
  /** Called when the last tie has gone. */
  untied(): void
}

export interface Tie {
  readonly tracker: Tracker
  readonly dependency: Dependency
  /** The value that the framework's readers saw, or UNREAD after a trigger, or MIXED. */
  seen: unknown
  next: Tie | undefined
}

const UNREAD = Symbol()
/** Readers saw different values, so some of them are out of date whatever the value is now. */
const MIXED = Symbol()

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
  const mustRelease = source.presence === undefined || seen === (source.presence ? false : undefined)
  const dependency = tracker.createDependency(() => untie(source, created), mustRelease)
  const created: Tie = { tracker, dependency, seen, next: source.ties }
  return (source.ties = created)
}

function untie(source: Source, gone: Tie): void {
  if (source.ties === gone) {
    source.ties = gone.next
    if (source.ties === undefined) source.untied()
  }
  for (let other = source.ties; other; other = other.next) if (other.next === gone) other.next = gone.next
}

let changed: Source[] = []
/** Wakes the effect that fires ties. */
let alarm: Signal<number> | undefined
let stillArriving = false

/** Notes that a tied source may have changed. Call it inside a batch of signals. */
export function queueTies(source: Source): void {
  changed.push(source)
  if (stillArriving) return
  alarm ??= untrackSignals(createAlarm)
  stillArriving = true
  alarm.value = alarm.peek() + 1
}

function createAlarm(): Signal<number> {
  const created = signal(0)
  effect(() => {
    const rings = created.value
    // Ties to computeds arrive from effects in the same round as this one: wait for a round with no news.
    if (!stillArriving) return untracked(fireTies)
    stillArriving = false
    created.value = rings + 1
  })
  return created
}

function fireTies(): void {
  const sources = changed
  changed = []
  const due: Tie[] = []
  for (const source of new Set(sources)) {
    const value = source.current()
    for (let other = source.ties; other; other = other.next) {
      if (Object.is(other.seen, value)) continue
      if (other.seen !== UNREAD) due.push(other)
      if (other.seen === UNREAD || !source.lingers) untie(source, other)
      other.seen = UNREAD
    }
  }
  const errors: unknown[] = []
  for (const tracker of trackers) {
    const own = due.filter((other) => other.tracker === tracker)
    const trigger = (): void => own.forEach((other) => attempt(errors, () => other.dependency.trigger()))
    if (own.length > 0) attempt(errors, () => (tracker.batch ? tracker.batch(trigger) : trigger()))
  }
  throwAll(errors)
}
