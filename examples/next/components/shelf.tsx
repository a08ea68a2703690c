'use client'

import { useSnapshot } from '@frond/react'
import { useShop } from './shop-provider'

export function Shelf() {
  const shop = useShop()
  const { shelf, ready } = useSnapshot(shop)

  return (
    <section>
      <h1>{shelf.title}</h1>
      <ul>
        {shelf.plants.map((plant) => (
          <li key={plant.id}>
            <span>
              {plant.name} <small>{plant.note}</small>
            </span>
            <span>€{plant.price}</span>
            <button disabled={!ready} aria-label={`Add ${plant.name}`} onClick={() => shop.add(plant)}>
              Add
            </button>
          </li>
        ))}
      </ul>
    </section>
  )
}
