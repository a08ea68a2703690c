import { derivedNode } from '../node/derived.js'
import { requireNode } from '../node/identity.js'

/**
 * An argument that can follow props: a value, or a function that returns it.
 *
 * @example
 * const todo: MaybeGetter<Todo> = () => props.todo
 */
export type MaybeGetter<T> = T | (() => T)

/**
 * The value of such an argument now.
 *
 * @example
 * snapshot(toValue(store))
 */
export const toValue = <T>(source: MaybeGetter<T>): T =>
  typeof source === 'function' ? (source as () => T)() : source

/**
 * Returns `store`, or throws an error that names `operation` if it is neither a store nor a live list.
 *
 * @example
 * const useStore = (store) => checkStore('useStore', store)
 */
export function checkStore<T>(operation: string, store: T): T {
  if (!derivedNode(store)) requireNode(operation, store)
  return store
}
