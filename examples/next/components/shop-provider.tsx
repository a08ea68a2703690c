'use client'

import { restore, snapshot, type Snapshot } from '@frond/core'
import { useSnapshot } from '@frond/react'
import { createContext, use, useEffect, useLayoutEffect, useState, type ReactNode } from 'react'
import { createShop, keepBasket, type Shop, type ShopData } from '@/lib/shop'
import { useIsHydrated } from '@/lib/use-is-hydrated'

const ShopContext = createContext<{ shop: Shop; serverState: Snapshot<Shop> } | null>(null)

export function ShopProvider({ data, children }: { data: ShopData; children: ReactNode }) {
  const [context] = useState(() => {
    const shop = createShop(data)
    return { shop, serverState: snapshot(shop) }
  })
  const { shop } = context

  // A new query string keeps this component, and brings it new data. To keep it across paths, put it in a layout.
  useLayoutEffect(() => restore(shop.page, data), [shop, data])

  useEffect(() => keepBasket(shop), [shop])

  return <ShopContext value={context}>{children}</ShopContext>
}

/** Write to `shop`, and render `view`: the server's state while the component hydrates, and the live one after. */
export function useShop() {
  const context = use(ShopContext)
  if (!context) throw new Error('useShop needs a <ShopProvider> above it.')
  const { shop, serverState } = context
  const live = useSnapshot(shop)
  return { shop, view: useIsHydrated() ? live : serverState }
}
