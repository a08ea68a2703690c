'use client'

import { hydrateStore } from '@frond/core'
import { useLocalStore } from '@frond/react'
import { createContext, use, useEffect, useLayoutEffect, type ReactNode } from 'react'
import { createShop, keepBasket, type Shop, type ShopData } from '@/lib/shop'

const ShopContext = createContext<Shop | null>(null)

export function ShopProvider({ data, children }: { data: ShopData; children: ReactNode }) {
  const shop = useLocalStore(() => hydrateStore(createShop(), data))

  // A navigation keeps this component, and brings it new data.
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
