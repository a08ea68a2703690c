import { useSelector, useSnapshot } from '@frond/react'
import { getShop } from '../../lib/get-shop'

export function Basket() {
  const shop = getShop()
  const { basket } = useSnapshot(shop)
  const total = useSelector(() => shop.total)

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
    </section>
  )
}
