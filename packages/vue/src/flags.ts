// Vue knows its own proxies by their flags. A store answers them as a `shallowReactive` object does, so that
// `ref` and `reactive` hold it as it is, and `watch` and `toRefs` accept it.

import { canProxy, snapshot, toRaw } from '@frond/core'
import { expectListing } from '@frond/core/adapter'
import { introduce } from './known-proxies.js'
import { currentSubscriber } from './probe.js'

/**
 * The last flag that Vue asked any store for. Vue does not say why it asks, so this is how `answerFlag` recognises the
 * start of a `watch`, and how `unwrap` learns that it was a store that answered `__v_raw`.
 */
let previousFlag: PropertyKey | undefined

/** The watchers that were given a store and no depth to walk it to. */
const plainWatchers = new WeakSet<object>()

export function answerFlag(store: object, key: PropertyKey, raw: object): unknown {
  const previous = previousFlag
  previousFlag = key
  switch (key) {
    case '__v_raw':
      introduce(store, raw)
      // A live list has no raw data, and `raw` is then the same list without Vue's flags.
      return canProxy(raw) ? toRaw(store) : raw
    case '__v_isShallow':
      // `watch` would walk one level of a shallow store, whatever its options say.
      return !(currentSubscriber() && introduce(store, raw))
    case '__v_isReactive':
      // `v-for` would read a reactive array's raw items. Told that it is none, it reads the store by index.
      if (Array.isArray(store) && currentSubscriber()) expectListing(store)
      return !Array.isArray(store)
    case '__v_skip':
      return previous === '__v_isShallow' ? startWalk(store, raw) : endsWalk(store)
    case '__v_isRef':
    case '__v_isReadonly':
      return false
  }
}

/** `watch(store)` asks whether the store is shallow, and then at once whether to skip it. */
function startWalk(store: object, raw: object): false {
  const watcher = currentSubscriber()
  if (watcher && introduce(store, raw)) plainWatchers.add(watcher)
  // The store has answered that it is shallow, so Vue stops after one level. A snapshot subscribes to the rest.
  else snapshot(store)
  return false
}

/** A plain watcher that goes below the first level is deep. A snapshot follows all of that with one dependency. */
function endsWalk(store: object): boolean {
  const isDeep = plainWatchers.has(currentSubscriber()!)
  if (isDeep) snapshot(store)
  return isDeep
}

/** Takes off Vue's proxies, such as `readonly(store)`, and stops at a store. */
export function unwrap(value: object): object {
  previousFlag = undefined
  const inner = (value as { __v_raw?: object }).__v_raw
  return inner && !previousFlag ? unwrap(inner) : value
}
