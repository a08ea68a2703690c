import { snapshot } from '@frond/core'

export default defineNuxtPlugin((nuxt) => {
  const shop = useShop()
  // Loading the saved basket is a write, so it waits until the page has hydrated.
  nuxt.hooks.hookOnce('app:suspense:resolve', () => void keepBasket(shop))
  return { provide: { serverState: snapshot(shop) } }
})
