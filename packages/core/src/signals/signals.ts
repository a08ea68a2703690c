// The signals of signals-core, made known to the frameworks.

import { warn } from '../errors/report.js'
import {
  Computed,
  effect as signalEffect,
  Signal,
  untracked as untrackSignals,
  type EffectOptions,
  type ReadonlySignal,
  type SignalOptions,
} from '@preact/signals-core'
import { later } from '../data/builtins.js'
import { hooks } from '../node/hooks.js'
import { comparable, fromComparable } from './comparable.js'
import { requireStack } from './stack.js'
import { frameworks, isFrameworkTracking, trackers, untracked, withoutFrameworks } from './trackers.js'

warn('secondCopy')

export class TrackedSignal<T> extends Signal<T> {
  override get value(): T {
    return fromComparable(frameworks.read && isFrameworkTracking() ? frameworks.read(this) : super.value) as T
  }

  override set value(value: T) {
    requireStack(1)
    hooks.onWake?.(this, value)
    super.value = comparable(value) as T
  }

  override peek(): T {
    return untracked(() => this.value)
  }

  override subscribe(listener: (value: T) => void): () => void {
    return subscribeTo(this, listener)
  }
}

export class TrackedComputed<T> extends Computed<T> {
  declare private readonly compute: () => T

  constructor(compute: () => T, options?: SignalOptions<T>) {
    super(() => comparable(withoutFrameworks(compute)) as T, options)
    this.compute = compute
  }

  override get value(): T {
    // The cache is for the live state.
    if (hooks.pins?.isRead()) return this.compute()
    return fromComparable(frameworks.read && isFrameworkTracking() ? frameworks.read(this) : super.value) as T
  }

  override peek(): T {
    return untracked(() => this.value)
  }

  override subscribe(listener: (value: T) => void): () => void {
    return subscribeTo(this, listener)
  }
}

function subscribeTo<T>(source: ReadonlySignal<T>, listener: (value: T) => void): () => void {
  return runEffect(() => {
    const { value } = source
    untrackSignals(() => listener(value))
  })
}

/** Preact renders a signal as text if its `constructor` is unset, which @preact/signals does on `Signal` alone. */
const INHERITED_CONSTRUCTOR = { get: (): unknown => Signal.prototype.constructor, configurable: true }

/** Makes a signal pass for signals-core's own. Not on the class: Babel's subclasses need its `constructor`. */
export const asPlainSignal = <S extends ReadonlySignal<unknown>>(made: S): S =>
  Object.defineProperty(made, 'constructor', INHERITED_CONSTRUCTOR)

/** signals-core calls `unwatched` as it ends an effect, where a throw would leave its batch open for good. */
function withSafeHooks<T>(options: SignalOptions<T> | undefined): SignalOptions<T> | undefined {
  if (!options?.unwatched) return options
  return {
    ...options,
    unwatched() {
      try {
        options.unwatched!.call(this)
      } catch (error) {
        later(() => {
          throw error
        })
      }
    },
  }
}

/**
 * A signal that templates track as they do a store.
 *
 * @example
 * const query = signal('')
 * query.value = 'fern'
 */
export function signal<T>(value: T, options?: SignalOptions<T>): Signal<T>
export function signal<T = undefined>(): Signal<T | undefined>
export function signal<T>(value?: T, options?: SignalOptions<T | undefined>): Signal<T | undefined> {
  return asPlainSignal(new TrackedSignal(comparable(value) as T | undefined, withSafeHooks(options)))
}

/**
 * A lazy, cached value worked out from stores and signals. Templates track it as one dependency.
 *
 * @example
 * const open = computed(() => state.todos.filter((todo) => !todo.done).length)
 */
export function computed<T>(compute: () => T, options?: SignalOptions<T>): ReadonlySignal<T> {
  return asPlainSignal(new TrackedComputed(compute, withSafeHooks(options)))
}

export type EffectBody = Parameters<typeof signalEffect>[0]
export type StopEffect = ReturnType<typeof signalEffect>

/** Goes from `runEffect` to that effect's first run, which keeps it. A closure for each would take more memory. */
let startingBody: EffectBody | undefined

function runBody(this: { dispose(): void; body?: EffectBody | undefined }): ReturnType<EffectBody> {
  const body = (this.body ??= startingBody)!
  startingBody = undefined
  return trackers.length === 0 ? body.call(this) : runUnseen(body, this)
}

/** A write inside a framework's computation runs effects there, and their reads are not that computation's. */
function runUnseen(body: EffectBody, self: { dispose(): void }): ReturnType<EffectBody> {
  const cleanUp = withoutFrameworks(() => body.call(self))
  return typeof cleanUp === 'function' ? () => withoutFrameworks(cleanUp) : undefined
}

/** Use `effect`, which adds what debugging needs. */
export function runEffect(fn: EffectBody, options?: EffectOptions): StopEffect {
  requireStack(3)
  startingBody = fn
  return signalEffect(runBody, options)
}
