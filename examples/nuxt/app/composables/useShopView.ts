import type { Snapshot } from '@frond/core'

/** What a part that hydrates late renders: the server's state until it is mounted, and the live shop after. */
export function useShopView() {
  const shop = useShop()
  const view = shallowRef<Snapshot<Shop>>(import.meta.client ? useNuxtApp().$serverState : shop)
  onMounted(() => (view.value = shop))
  return view
}
