import { hydrateStore } from '@frond/core'
import { deserialize } from '@frond/core/persist'
import { createShop, keepBasket, type ShopData } from './shop'

/** In the browser: the one store that all islands share. It outlives navigations. */
export const shop = createShop()

function takeData() {
  hydrateStore(shop, deserialize(document.getElementById('shop-data')!.textContent) as ShopData)
}

takeData()
document.addEventListener('astro:after-swap', takeData)
keepBasket(shop)
