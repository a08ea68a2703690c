// Vue knows its own proxies by their flags. A store answers them as a `shallowReactive` object does, so that
// `ref` and `reactive` hold it as it is, and `watch` and `toRefs` accept it.

import { snapshot, toRaw } from '@frond/core'

/** The last key that a store was asked for and lacked. */
let previousFlag: PropertyKey | undefined

export function answerFlag(store: object, key: PropertyKey): unknown {
  const previous = previousFlag
  previousFlag = key
  switch (key) {
    case '__v_raw':
      return toRaw(store)
    case '__v_isShallow':
      return true
    case '__v_isReactive':
      // `v-for` would read a reactive array's raw items.
      return !Array.isArray(store)
    case '__v_skip':
      // `watch(store)` has found it shallow and will walk one level, but is meant to be deep.
      if (previous === '__v_isShallow') snapshot(store)
      return false
    case '__v_isRef':
    case '__v_isReadonly':
      return false
  }
}

/** Takes off Vue's proxies, such as `readonly(store)`, and stops at a store. */
export function unwrap(value: object): object {
  previousFlag = undefined
  const inner = (value as { __v_raw?: object }).__v_raw
  return inner && !previousFlag ? unwrap(inner) : value
}
