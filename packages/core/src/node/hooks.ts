import type { Signal } from '@preact/signals-core'
import type { Kind } from '../data/kinds.js'
import type { Node } from './node.js'

/** Where higher layers plug into lower ones. Each sets its hooks on first use, so none is bundled unused. */
interface Hooks {
  /** Makes a node of the class that has its kind's traps. Set by proxy/. */
  newNode(raw: object, kind: Kind): Node
  /**
   * Set only while the running writes may yet be undone. Takes a function that puts a cache back as it was, so
   * that undoing them wakes nobody. That function is given the time that is being returned to.
   */
  onRollback?: (restore: (time: number) => void) => void
  /** The rank of a key that is about to be deleted. Set by what can undo a deletion: see order.ts. */
  rankOf?: (node: Node, key: unknown) => number | undefined
  /** Calls `publish`, and tells the subscribers of the promise's holders in the same change set. */
  onSettled?: (promise: Promise<unknown>, holders: Node[], publish: () => void) => void
  /** Makes the change from `before` to `after` in a value that someone else may have changed since. Set by sync/. */
  mergeWrite?: (node: Node, key: unknown, current: unknown, before: unknown, after: unknown) => unknown
  /** Is told where a write that may have readers is about to go. Set in development, as is the next. */
  onDebugWrite?: (node: Node, key: unknown) => void
  /** Is shown a cell or a signal before it is given a value. */
  onWake?: (signal: Signal, value: unknown) => void
  /** Set by the first `hydrateStore`. */
  pins?: {
    /** Whether the running computation is hydrating, and so reads the state that the server rendered. */
    isRead(): boolean
    /** As `isRead`, for a read of a store's key that will be answered from that state. The reader runs again later. */
    takes(store: object, key: PropertyKey): boolean
    /** The snapshot for such a computation, unless the usual one will do. */
    snapshotOf(node: Node): object | undefined
    /** Likewise, where a promise stood. */
    outcomeOf(promise: object): { readonly status: 'pending' } | undefined
    /** Call it when a node gets an observer that has `stores`. */
    pinObservers(node: Node): void
  }
}

export const hooks = {} as Hooks
