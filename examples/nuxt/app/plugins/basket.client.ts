export default defineNuxtPlugin(() => {
  keepBasket(useShop())
})
