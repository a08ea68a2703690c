'use client'

import dynamic from 'next/dynamic'

/** The server renders the basket with the page. It hydrates later, when its own script has arrived. */
export const LazyBasket = dynamic(() => import('./basket').then(({ Basket }) => Basket), {
  loading: () => <section aria-busy />,
})
