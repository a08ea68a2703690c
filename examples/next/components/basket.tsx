'use client'

import { usePromise, useSelector, useSnapshot } from '@frond/react'
import { useShop } from './shop-provider'

export function Basket() {
  const shop = useShop()
  const { basket } = useSnapshot(shop)
  const total = useSelector(() => shop.total)
  const delivery = usePromise(() => shop.delivery)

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
      <small>{delivery.latest ?? 'Asking the courier…'}</small>
    </section>
  )
}
