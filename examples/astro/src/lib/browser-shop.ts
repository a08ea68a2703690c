import { restore, snapshot } from '@frond/core'
import { deserialize } from '@frond/core/persist'
import { createShop, keepBasket, type ShopData } from './shop'

const readData = () => deserialize<ShopData>(document.getElementById('shop-data')!.textContent)

/** In the browser: the one store that all islands share. It outlives navigations. */
const shop = createShop(readData())
document.addEventListener('astro:after-swap', () => restore(shop.page, readData()))

// There is no need to wait: no island reads this store before it is mounted.
keepBasket(shop)

export const getShop = () => shop

/** The server made its shop from the same data. */
export const getServerState = () => snapshot(createShop(readData()))
