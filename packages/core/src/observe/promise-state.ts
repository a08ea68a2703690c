import { isPromise, isThenable } from '../data/builtins.js'
import { hooks } from '../node/hooks.js'
import { followPromise, type Outcome } from '../signals/promises.js'
import { proxy } from '../proxy/proxy.js'

/** Where a promise stands. Checking `status` narrows the other two. */
export type PromiseState<T> =
  | { readonly status: 'pending'; readonly value: undefined; readonly error: undefined }
  | { readonly status: 'fulfilled'; readonly value: T; readonly error: undefined }
  | { readonly status: 'rejected'; readonly value: undefined; readonly error: unknown }

const states = new WeakMap<object, object>()

/** Getters give the result as it is, where a property would adopt it. */
const stateOf = (outcome: () => Outcome): object =>
  proxy({
    get status() {
      return outcome().status
    },
    get value() {
      return outcome().value
    },
    get error() {
      return outcome().error
    },
  })

/**
 * A promise's reactive `{ status, value, error }`. A plain value counts as fulfilled.
 *
 * @example
 * effect(() => { if (promiseState(state.post).status === 'pending') showSpinner() })
 */
export function promiseState<T>(promise: T): PromiseState<Awaited<T>>
export function promiseState(promise: unknown): object {
  if (!isThenable(promise)) return stateOf(() => ({ status: 'fulfilled', value: promise }))
  if (!states.has(promise)) {
    const outcome = followPromise(isPromise(promise) ? promise : Promise.resolve(promise))
    states.set(
      promise,
      stateOf(() => hooks.pins?.outcomeOf(promise) ?? outcome.value),
    )
  }
  return states.get(promise)!
}
