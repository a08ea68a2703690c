'use client'

import { hydrateStore } from '@frond/core'
import { useLocalStore } from '@frond/react'
import { createContext, use, useEffect, useLayoutEffect, type ReactNode } from 'react'
import { createShop, keepBasket, type Shop, type ShopData } from '@/lib/shop'

const ShopContext = createContext<Shop | null>(null)

export function ShopProvider({ data, children }: { data: ShopData; children: ReactNode }) {
  const shop = useLocalStore(() => hydrateStore(createShop(), data))

  // A new query string keeps this component, and brings it new data. To keep it across paths, put it in a layout.
  useLayoutEffect(() => {
    hydrateStore(shop, data)
  }, [shop, data])

  useEffect(() => keepBasket(shop), [shop])

  return <ShopContext value={shop}>{children}</ShopContext>
}

export function useShop() {
  const shop = use(ShopContext)
  if (!shop) throw new Error('useShop needs a <ShopProvider> above it.')
  return shop
}
