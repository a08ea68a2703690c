import {
  Computed,
  effect,
  Signal,
  untracked as untrackSignals,
  type ReadonlySignal,
} from '@preact/signals-core'
import { bind, queueBindings } from './bindings.js'
import { frameworks, trackers, type Source, type Tracker } from './trackers.js'

/** The value as signals-core gives it, which defines `value` as an accessor on each prototype. */
const plainValue = <T>(signal: ReadonlySignal<T>): T =>
  Reflect.get((signal instanceof Computed ? Computed : Signal).prototype, 'value', signal)

/** An error counts as a value: readers run again when it goes away. */
function outcomeOf(signal: ReadonlySignal<unknown>): unknown {
  try {
    return plainValue(signal)
  } catch (error) {
    return error
  }
}

/** The signals and computeds that a framework is bound to. An effect watches each for as long as that lasts. */
const sources = new WeakMap<object, Source>()

function watchSignal(signal: ReadonlySignal<unknown>): Source {
  const source: Source = {
    bindings: undefined,
    current: () => untrackSignals(() => outcomeOf(signal)),
    unbound: () => sources.delete(signal) && stop(),
  }
  const stop = untrackSignals(() =>
    effect(() => {
      outcomeOf(signal)
      if (source.bindings) queueBindings(source)
    }),
  )
  sources.set(signal, source)
  return source
}

function read<T>(signal: ReadonlySignal<T>): T {
  const source = sources.get(signal) ?? watchSignal(signal)
  bind(source, source.current())
  return plainValue(signal)
}

function answer(store: object, key: PropertyKey, target: object): unknown {
  for (const tracker of trackers) {
    const given = tracker.answer?.(store, key, target)
    if (given !== undefined) return given
  }
}

const claims = (key: PropertyKey): boolean => trackers.some((tracker) => tracker.claims?.(key))

/**
 * Makes a framework track every store, and Frond's signals. Registering a tracker again does nothing.
 *
 * @example
 * registerTracker({ isTracking, createDependency, untracked })
 */
export function registerTracker(tracker: Tracker): void {
  Object.assign(frameworks, { bind, queue: queueBindings, read, answer, claims })
  if (!trackers.includes(tracker)) trackers.push(tracker)
}
