import { warn } from '../errors/report.js'
import { requireSyncFunction } from '../arguments.js'
import { untracked } from '../signals/trackers.js'
import { batch, current, withContext } from './change-set.js'
import type { Context } from './observers.js'
import { withSavepoint, type Savepoint } from './rollback.js'

/** What changes say about who made them. */
export interface TransactionOptions {
  /** Becomes each change's `action`, unless an outer transaction has a name. */
  name?: string | undefined
  /** Becomes each change's `origin`. */
  origin?: unknown
  /** Is kept by the history entry that it makes, unless an outer transaction has one. */
  meta?: unknown
}

/** A transaction whose function can see its own writes. */
export function atomically<T>(
  fn: (savepoint: Savepoint) => T,
  label?: string | TransactionOptions,
  notes?: Pick<Context, 'caller' | 'detail'>,
): T {
  const { name, origin, meta }: TransactionOptions =
    typeof label === 'string' ? { name: label } : (label ?? {})
  const outer = current.context
  const context = {
    ...outer,
    ...notes,
    action: outer.action ?? name,
    origin: origin ?? outer.origin,
    meta: outer.meta ?? meta,
  }
  return batch(() =>
    withSavepoint((savepoint) => {
      try {
        return withContext(context, () => fn(savepoint))
      } catch (error) {
        savepoint.rollBack()
        throw error
      }
    }),
  )
}

/**
 * Makes all of `fn`'s writes one change set, or none of them. If `fn` throws, every write in every store is
 * undone, nobody is told, and the error is rethrown.
 *
 * @example
 * transaction(() => { from.balance -= 10; to.balance += 10 }, 'transfer')
 */
export function transaction<T>(fn: () => T, label?: string | TransactionOptions): T {
  requireSyncFunction('transaction', fn)
  warn('unknownOptions', 'transaction', label)
  return atomically(() => fn(), label)
}

/**
 * Wraps `fn` so that each call is an untracked transaction. It keeps `this`, the arguments and the result.
 *
 * @example
 * const addTodo = action((title: string) => state.todos.push({ title, done: false }), 'add todo')
 */
export function action<This, Args extends unknown[], Result>(
  fn: (this: This, ...args: Args) => Result,
  label?: string | TransactionOptions,
): (this: This, ...args: Args) => Result {
  requireSyncFunction('action', fn)
  warn('unknownOptions', 'action', label)
  return function (...args) {
    const caller = current.context.caller || fn.name
    return untracked(() => atomically(() => fn.apply(this, args), label, { caller }))
  }
}
