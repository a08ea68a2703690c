// Vue knows its own proxies by their flags. A store answers them as a `shallowReactive` object does, so that
// `ref` and `reactive` hold it as it is, and `watch` and `toRefs` accept it.

import { snapshot, toRaw } from '@frond/core'

/** The last key that a store was asked for and lacked. */
let previousFlag: PropertyKey | undefined

export function answerFlag(store: object, key: PropertyKey): unknown {
  const previous = previousFlag
  previousFlag = key
  if (key === '__v_raw') return toRaw(store)
  if (key === '__v_isShallow') return true
  // `v-for` would read a reactive array's raw items.
  if (key === '__v_isReactive') return !Array.isArray(store)
  // `watch(store)` has found it shallow and will walk one level, but is meant to be deep.
  if (key === '__v_skip' && previous === '__v_isShallow') snapshot(store)
  if (key === '__v_skip' || key === '__v_isRef' || key === '__v_isReadonly') return false
}

/** Takes off Vue's proxies, such as `readonly(store)`, and stops at a store. */
export function unwrap(value: object): object {
  previousFlag = undefined
  const inner = (value as { __v_raw?: object }).__v_raw
  return inner && !previousFlag ? unwrap(inner) : value
}
