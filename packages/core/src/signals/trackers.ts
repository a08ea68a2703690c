import { untracked as untrackSignals, type ReadonlySignal } from '@preact/signals-core'

/**
 * One reactive source in a framework's own system. It stands for one of Frond's signals.
 *
 * @example
 * const [track, trigger] = createSignal(undefined, { equals: false })
 * const dependency: Dependency = { track, trigger }
 */
export interface Dependency {
  /** Subscribes the framework's running computation. */
  track(): void
  /** Tells its subscribers to run again. */
  trigger(): void
  /**
   * Whether it has subscribers now. Frond may forget a dependency as it triggers it, trusting them to read
   * again. A framework that ignores a computation's own writes answers this to keep it.
   */
  isUsed?(): boolean
}

/**
 * What Frond needs from a framework that tracks reads.
 *
 * @example
 * const tracker: Tracker = { isTracking: () => getListener() !== null, createDependency, untracked: untrack }
 */
export interface Tracker {
  /** Whether one of the framework's computations is collecting dependencies now. Called on every read. */
  isTracking(): boolean
  /**
   * Makes a dependency. Call `release` once it has no subscribers, and Frond forgets it. Where that is dear
   * to find out, do it only if `mustRelease`: the others take a little memory until their next change.
   */
  createDependency(release: () => void, mustRelease: boolean): Dependency
  /** Runs `fn` with the running computation's tracking off. Computations inside it must still track. */
  untracked<T>(fn: () => T): T
  /** Runs all the triggers of one change set, for a framework that would otherwise update after each. */
  batch?(fn: () => void): void
  /**
   * Answers a key that the framework probes objects for, when a store lacks it. `undefined` declines. `target` is
   * the object behind the store, to be compared and not read.
   */
  answer?(store: object, key: PropertyKey, target: object): unknown
  /** Whether `key in store` should hold for a key that a store lacks. */
  claims?(key: PropertyKey): boolean
  /** Lets a computation hydrate on the state that `hydrateStore` pinned. */
  hydration?: {
    /** Whether the running computation is taking over HTML from a server. A store's own read says what it is of. */
    isActive(store?: object, key?: PropertyKey): boolean
    /** It has read something that has changed since: have it run again once that HTML is taken over. */
    rerunAfter(): void
  }
}

export const trackers: Tracker[] = []

/** One of Frond's signals, as frameworks depend on it. */
export interface Source {
  /** Set while a framework depends on it. */
  bindings: Binding | undefined
  /** Only a key's cell has this. It says whether the cell follows the key's presence, and not its value. */
  readonly presence?: boolean
  /** The value now, read without tracking. */
  current(): unknown
  /** Called when the last binding has gone. */
  unbound(): void
}

/** Joins a source to a dependency in one framework: see bindings.ts. */
export interface Binding {
  readonly source: Source
  readonly tracker: Tracker
  readonly dependency: Dependency
  /** The value that the framework's readers saw, or UNREAD after a trigger, or MIXED. */
  seen: unknown
  isQueued: boolean
  /** The same source's binding to another framework. */
  next: Binding | undefined
}

interface Frameworks {
  /** Subscribes the running computation of each framework to a source whose value is `value`. */
  bind?(source: Source, value: unknown): void
  /** Notes that a bound source may have changed. Call it inside a batch of signals. */
  queue?(source: Source): void
  /** Reads a signal or a computed, and binds it. */
  read?<T>(signal: ReadonlySignal<T>): T
  /** What the first tracker that knows a key answers. */
  answer?: Tracker['answer']
  claims?: Tracker['claims']
}

/** Filled in when the first tracker is added, so that an app without one bundles none of it. */
export const frameworks: Frameworks = {}

export function isFrameworkTracking(): boolean {
  for (let index = 0; index < trackers.length; index++) if (trackers[index].isTracking()) return true
  return false
}

/** Runs `fn` unseen by the frameworks. Each pauses itself, so its own computations inside `fn` still track. */
export function withoutFrameworks<T>(fn: () => T, from = 0): T {
  for (let index = from; index < trackers.length; index++) {
    if (trackers[index].isTracking()) return trackers[index].untracked(() => withoutFrameworks(fn, index + 1))
  }
  return fn()
}

/**
 * Runs `fn` without subscribing to what it reads, in an effect, a computed or any framework.
 *
 * @example
 * effect(() => save(state.text, untracked(() => state.cursor)))
 */
export function untracked<T>(fn: () => T): T {
  return untrackSignals(trackers.length === 0 ? fn : () => withoutFrameworks(fn))
}
