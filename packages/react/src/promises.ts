import { promiseState, snapshot, untracked, type PromiseState } from '@frond/core'
import { isPromise } from './builtins.js'
import { onChange } from './on-change.js'

const outcomeOf = (promise: Promise<unknown>): PromiseState<unknown> =>
  untracked(() => ({ ...promiseState(promise) }))

/** Puts a settled promise's outcome where React's `use` looks first, so that it need not suspend to find out. */
export function exposeOutcome<T>(value: T): T {
  if (isPromise(value)) {
    const { status, value: result, error } = outcomeOf(value)
    if (status !== 'pending' && Object.isExtensible(value)) {
      Object.assign(value, status === 'fulfilled' ? { status, value: result } : { status, reason: error })
    }
  }
  return value
}

/** A promise's result. Until there is one, this suspends the component; an error goes to its boundary. */
export function resultOf(promise: Promise<unknown>, store: object): unknown {
  const { status, value, error } = outcomeOf(promise)
  if (status === 'fulfilled') return value
  throw status === 'rejected' ? error : nextChance(promise, store)
}

/** For each pending promise and each store that it is read through, what suspended renders are waiting on. */
const chances = new WeakMap<Promise<unknown>, Map<object, Promise<void>>>()

/**
 * Resolves when the promise settles or the store changes. A component that suspends before it has mounted has
 * no subscription, so this is all that can wake it when the promise is replaced. React does not say when it
 * gives such a render up: all of them share one wait, which holds no component.
 */
function nextChance(promise: Promise<unknown>, store: object): Promise<void> {
  const byStore = chances.get(promise) ?? new Map<object, Promise<void>>()
  chances.set(promise, byStore)
  const wait = (resolve: () => void): unknown =>
    onChange(
      () => [snapshot(store), promiseState(promise).status],
      () => {
        byStore.delete(store)
        resolve()
      },
    )
  const chance = byStore.get(store) ?? new Promise(wait)
  byStore.set(store, chance)
  return chance
}
