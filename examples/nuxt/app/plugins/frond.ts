import { hydrateStore, isProxy } from '@frond/core'
import { deserialize, serialize } from '@frond/core/persist'
import { frond } from '@frond/vue'

// Lets `useState` hold a shop: the server sends its data, and the browser makes a shop of that.
export default definePayloadPlugin((nuxt) => {
  nuxt.vueApp.use(frond)
  definePayloadReducer('Shop', (value) => isProxy(value) && 'shelf' in value && serialize(value))
  definePayloadReviver('Shop', (text) => hydrateStore(createShop(), deserialize(text) as ShopData))
})
