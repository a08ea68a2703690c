<script setup lang="ts">
import { hydrateStore } from '@frond/core'

const shop = useShop()
const route = useRoute()
const fetchAsUser = useRequestFetch()

// Runs on the server, and in the browser after each navigation. The data travels in the shop, not in the result.
await useAsyncData(
  'shelf',
  async (_nuxt, { signal }) => {
    hydrateStore(shop, await fetchAsUser('/api/shop', { query: route.query, signal }))
    return true
  },
  { watch: [() => route.query] },
)
</script>

<template>
  <div>
    <ShopHeader />
    <main>
      <ShopShelf />
      <!-- The server renders the basket with the page. It hydrates later, when the browser is idle. -->
      <LazyShopBasket hydrate-on-idle />
    </main>
  </div>
</template>
