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
}

export const hooks = {} as Hooks
