// A binding joins one of Frond's signals to a dependency in a framework. Bindings fire together once a change set's
// effects have run, and only where the value differs from the one that the framework saw.

import { effect, signal, untracked as untrackSignals, type Signal } from '@preact/signals-core'
import { attempt, throwAll } from '../data/attempt.js'
import { trackers, untracked, type Binding, type Source, type Tracker } from './trackers.js'

const UNREAD = Symbol()
/** Readers saw different values, so some of them are out of date whatever the value is now. */
const MIXED = Symbol()

const isAbsent = ({ presence }: Source, value: unknown): boolean =>
  presence !== undefined && value === (presence ? false : undefined)

export function bind(source: Source, value: unknown): void {
  for (let index = 0; index < trackers.length; index++) {
    const tracker = trackers[index]
    if (!tracker.isTracking()) continue
    let found = source.bindings
    while (found !== undefined && found.tracker !== tracker) found = found.next
    if (found === undefined) found = createBinding(source, tracker, value)
    else if (!Object.is(found.seen, value)) found.seen = found.seen === UNREAD ? value : MIXED
    found.dependency.track()
  }
}

function createBinding(source: Source, tracker: Tracker, seen: unknown): Binding {
  // The cells of keys that exist are bounded by the data. Absent keys are not, and binding sources run an effect.
  const mustRelease = source.presence === undefined || isAbsent(source, seen)
  const dependency = tracker.createDependency(() => unbind(created), mustRelease)
  const created: Binding = { source, tracker, dependency, seen, isQueued: false, next: source.bindings }
  return (source.bindings = created)
}

function unbind(gone: Binding): void {
  const { source } = gone
  if (source.bindings === gone) {
    source.bindings = gone.next
    if (source.bindings === undefined) source.unbound()
  }
  for (let binding = source.bindings; binding; binding = binding.next)
    if (binding.next === gone) binding.next = gone.next
}

let queued: Binding[] = []
/** Wakes the effect that fires bindings. */
let flush: Signal<number> | undefined
let flushes = 0
let stillArriving = false

export function queueBindings(source: Source): void {
  // A new effect runs at once, so it is made before there is anything to fire.
  flush ??= untrackSignals(startFlushing)
  for (let binding = source.bindings; binding; binding = binding.next) {
    if (!binding.isQueued) queued.push(binding)
    binding.isQueued = true
  }
  if (stillArriving) return
  stillArriving = true
  fireNextRound()
}

function fireNextRound(): void {
  try {
    flush!.value = ++flushes
  } catch {
    // A loop of effects is being stopped. There is no next round, and no more is written in this one.
    stillArriving = false
    untracked(fireBindings)
  }
}

function startFlushing(): Signal<number> {
  const created = signal(0)
  effect(() => {
    void created.value
    // Bindings to computeds arrive from effects in the same round as this one: wait for a round with no news.
    if (!stillArriving) return untracked(fireBindings)
    stillArriving = false
    fireNextRound()
  })
  return created
}

/** Takes a binding off the queue, and says whether its readers are out of date. */
function takeOffQueue(binding: Binding): boolean {
  const value = binding.source.current()
  binding.isQueued = false
  if (Object.is(binding.seen, value)) return false
  // A binding is kept for the readers that come back. If none did since its last trigger, they may all be gone.
  const isSpent = binding.seen === UNREAD || isAbsent(binding.source, value)
  if (isSpent && !binding.dependency.isUsed?.()) unbind(binding)
  binding.seen = UNREAD
  return true
}

function fireBindings(): void {
  const changed = queued
  queued = []
  const due = changed.filter(takeOffQueue)
  // The usual change has one reader, and needs no batch.
  if (due.length === 1) return due[0].dependency.trigger()
  const errors: unknown[] = []
  for (const tracker of trackers) {
    if (!due.some((binding) => binding.tracker === tracker)) continue
    const trigger = (): void => {
      for (const binding of due)
        if (binding.tracker === tracker) attempt(errors, () => binding.dependency.trigger())
    }
    attempt(errors, () => (tracker.batch ? tracker.batch(trigger) : trigger()))
  }
  throwAll(errors)
}
