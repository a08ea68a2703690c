import { extrasOf, type Node } from './node.js'
import { findProperty } from './properties.js'
import { TrackedComputed } from './signals.js'

/** A store's getter, as a computed. */
export class Getter {
  /** Whether an effect or a framework depends on it. Otherwise an untracked read simply runs it. */
  isObserved = false
  #computed: TrackedComputed<unknown> | undefined
  readonly #node: Node
  readonly #get: () => unknown

  constructor(node: Node, get: () => unknown) {
    this.#node = node
    this.#get = get
  }

  /** The cached result. */
  read(store: object): unknown {
    if (this.#computed !== undefined) return this.#computed.value
    const computed: TrackedComputed<unknown> = new TrackedComputed(() => this.#get.call(store), {
      watched: () => this.#computed === computed && (this.isObserved = true),
      unwatched: () => {
        if (this.#computed !== computed) return
        this.isObserved = false
        // Snapshots go on observing it: they are the same object for as long as its result is.
        if (!this.#node.links?.derived) this.reset()
      },
    })
    return (this.#computed = computed).value
  }

  /** Forgets the cached result. */
  reset(): void {
    this.#computed = undefined
    this.isObserved = false
  }
}

/** The getter that reading a key would run, if any. */
export function getterFor(node: Node, key: PropertyKey): Getter | undefined {
  let getter = node.getters?.get(key)
  if (getter !== undefined) return getter
  const get = findProperty(node.raw, key)?.get
  if (get) (extrasOf(node).getters ??= new Map()).set(key, (getter = new Getter(node, get)))
  return getter
}
