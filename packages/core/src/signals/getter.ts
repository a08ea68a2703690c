import { explainPrivateAccess } from '../data/private-fields.js'
import { hooks } from '../node/hooks.js'
import { isIterator, isObject } from '../data/builtins.js'
import { storeNode } from '../node/identity.js'
import { extrasOf, nodeOf, type Node } from '../node/node.js'
import { findProperty } from '../data/properties.js'
import { offerToHold } from './hold.js'
import { TrackedComputed } from './signals.js'

declare module '../node/node.js' {
  interface Attachments {
    getter: Getter
  }
}

/** Whether a getter's result can be read only once, so that each reader needs its own. */
export const isSingleUse = (result: unknown): boolean => !storeNode(result) && isIterator(result)

/** A store's getter, as a computed. */
export class Getter {
  /** Whether an effect or a framework depends on it. Otherwise an untracked read simply runs it. */
  isObserved = false
  #computed: TrackedComputed<unknown> | undefined
  /** The same result, never read in a change set that may be rolled back. So a rollback wakes no reader. */
  #committed: TrackedComputed<unknown> | undefined
  /** The latest result, if it was an object that no store held. */
  #loose: object | undefined
  readonly #node: Node
  readonly #get: () => unknown

  constructor(node: Node, get: () => unknown) {
    this.#node = node
    this.#get = get
  }

  /** The cached result. */
  read(store: object): unknown {
    // A result that has been assigned to a store is that store's to change, so it no longer serves as a cache.
    if (this.#loose !== undefined && nodeOf(this.#loose)) this.reset()
    const computed = (this.#computed ??= this.#start(store))
    if (hooks.onRollback) return computed.value
    return (this.#committed ??= new TrackedComputed(() => computed.value)).value
  }

  /** Runs the getter anew, on a store or a snapshot. */
  run(self: object): unknown {
    try {
      return this.#get.call(self)
    } catch (error) {
      throw explainPrivateAccess(error, this.#node.raw)
    }
  }

  #start(store: object): TrackedComputed<unknown> {
    const run = (): unknown => {
      const result = this.run(store)
      if (this.#computed === computed) this.#loose = isObject(result) && !nodeOf(result) ? result : undefined
      return result
    }
    const computed: TrackedComputed<unknown> = new TrackedComputed(run, {
      watched: () => this.#computed === computed && (this.isObserved = true),
      unwatched: () => {
        if (this.#computed !== computed) return
        this.isObserved = false
        this.unbound()
      },
    })
    return computed
  }

  unbound(): void {
    // Snapshots go on observing it: they are the same object for as long as its result is.
    if (!this.isObserved && !this.#node.links?.getterResults && !offerToHold(this)) this.reset()
  }

  /** Forgets the cached result. */
  reset(): void {
    this.#computed = this.#committed = this.#loose = undefined
    this.isObserved = false
  }
}

/** The getter that reading a key would run, if any. */
export function getterFor(node: Node, key: PropertyKey): Getter | undefined {
  let getter = node.extras?.getters?.get(key)
  if (getter !== undefined) return getter
  const get = findProperty(node.raw, key)?.get
  if (get) (extrasOf(node).getters ??= new Map()).set(key, (getter = new Getter(node, get)))
  return getter
}
