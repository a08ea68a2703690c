import { estimateDelivery, findShelf } from '$lib/server/catalog'
import type { ShopData } from '$lib/shop'
import type { LayoutServerLoad } from './$types'

export const load: LayoutServerLoad = async ({ cookies, url }): Promise<ShopData> => {
  const user = cookies.get('user') ?? 'guest'
  const shelf = await findShelf(url.searchParams.get('shelf'))
  return { user, shelf, delivery: estimateDelivery(user) }
}
