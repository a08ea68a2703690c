// No composable runs in this file: the plugin alone must make Vue know stores.

import { hydrateStore, isProxy, proxy, subscribe } from '@frond/core'
import { deserialize, serialize } from '@frond/core/persist'
import { frond } from '@frond/vue'
import { parse, stringify } from 'devalue-v6'
import { expect, it, vi } from 'vitest'
import { computed, createApp, reactive } from 'vue'

const createShop = () =>
  proxy({
    basket: new Set<string>(),
    get count() {
      return this.basket.size
    },
    add(name: string) {
      this.basket.add(name)
    },
  })

createApp({}).use(frond)

it("lets Vue's state hold a store as it is, and track it", () => {
  const shop = createShop()
  const listener = vi.fn()
  subscribe(shop, listener, { sync: true })
  const state = reactive({ shop })
  const count = computed(() => state.shop.count)
  expect(count.value).toBe(0)

  state.shop.add('Fern')
  expect(state.shop).toBe(shop)
  expect(count.value).toBe(1)
  expect(listener).toHaveBeenCalledOnce()
})

it("lets a store travel in a payload such as Nuxt's", () => {
  const payload = reactive({ shop: createShop() })
  payload.shop.add('Fern')

  const text = stringify(payload, { Shop: (value) => isProxy(value) && serialize(value) })
  const { shop } = reactive(parse(text, { Shop: (data) => hydrateStore(createShop(), deserialize(data)) }))
  shop.add('Moss')
  expect(shop.count).toBe(2)
})
