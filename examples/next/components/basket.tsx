'use client'

import { usePromise } from '@frond/react'
import { useIsHydrated } from '@/lib/use-is-hydrated'
import { useShop } from './shop-provider'

export function Basket() {
  const { shop, view } = useShop()
  const { basket, total } = view
  const delivery = usePromise(() => shop.page.delivery)
  // The promise may settle between the server's render and hydration, so neither shows its result.
  const estimate = useIsHydrated() ? delivery.latest : undefined

  return (
    <section aria-label="Basket">
      <h2>Your basket</h2>
      <ul>
        {basket.map((line) => (
          <li key={line.id}>
            <span>
              {line.quantity} × {line.name}
            </span>
            <button aria-label={`Remove ${line.name}`} onClick={() => shop.remove(line.id)}>
              Remove
            </button>
          </li>
        ))}
      </ul>
      <p>{basket.length > 0 ? `Total: €${total}` : 'Nothing here yet.'}</p>
      <small>{estimate ?? 'Asking the courier…'}</small>
    </section>
  )
}
