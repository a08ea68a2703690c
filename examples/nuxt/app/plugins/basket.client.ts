import { snapshot } from '@frond/core'

export default defineNuxtPlugin(() => {
  const shop = useShop()
  // Loading the saved basket is a write, so it waits until the page has hydrated.
  onNuxtReady(() => keepBasket(shop))
  return { provide: { serverState: snapshot(shop) } }
})
