// Vue often keeps an object's `toRaw`, as it does with a Map's key, and makes it reactive again when it is read.
// That must give the store back: a proxy of Vue's own over the same data would write behind Frond's back.

import { reactive } from 'vue'

/** Vue's table from each raw object to its reactive proxy. */
let proxies: WeakMap<object, object> | undefined

/** Vue does not export its table, so this watches one look-up in it. Where built-ins are frozen, it finds none. */
export function findVuesProxies(): void {
  const { get } = WeakMap.prototype
  const sample = {}
  const asked: WeakMap<object, object>[] = []
  Reflect.set(WeakMap.prototype, 'get', function (this: WeakMap<object, object>, key: object): unknown {
    asked.push(this)
    return get.call(this, key)
  })
  const proxy = reactive(sample)
  Reflect.set(WeakMap.prototype, 'get', get)
  proxies = asked.find((table) => table.get(sample) === proxy)
}

/** Tells Vue that a store is the proxy of its raw object, unless Vue has one. Returns whether Vue will give it back. */
export function introduce(store: object, raw: object): boolean {
  if (proxies === undefined) return false
  if (!proxies.has(raw)) proxies.set(raw, store)
  return reactive(raw) === store
}
