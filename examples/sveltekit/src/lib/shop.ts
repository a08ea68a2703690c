import { proxy } from '@frond/core'
import { persist } from '@frond/core/persist'

export interface Plant {
  id: string
  name: string
  note: string
  price: number
}

/** What the server knows about a request. */
export interface ShopData {
  user: string
  shelf: { id: string; title: string; plants: Plant[] }
  delivery: Promise<string>
}

/** A function, because each request needs a store of its own. */
export const createShop = () =>
  proxy({
    user: '',
    shelf: { id: '', title: '', plants: [] as Plant[] },
    delivery: Promise.resolve(''),

    // Only the browser knows the basket. It is `ready` once the saved one has loaded.
    basket: [] as (Plant & { quantity: number })[],
    ready: false,

    get count(): number {
      return this.basket.reduce((sum, line) => sum + line.quantity, 0)
    },
    get total(): number {
      return this.basket.reduce((sum, line) => sum + line.quantity * line.price, 0)
    },

    add(plant: Plant) {
      const line = this.basket.find(({ id }) => id === plant.id)
      if (line) line.quantity++
      else this.basket.push({ ...plant, quantity: 1 })
    },
    remove(id: string) {
      this.basket = this.basket.filter((line) => line.id !== id)
    },
  })

export type Shop = ReturnType<typeof createShop>

/** In the browser: loads the saved basket, and saves it until the returned function is called. */
export function keepBasket(shop: Shop) {
  const saved = persist(shop, { key: 'basket', include: ['basket'] })
  shop.ready = true
  return saved.dispose
}
