'use client'

import { useShop } from './shop-provider'

export function Shelf() {
  const { shop, view } = useShop()
  const { shelf } = view.page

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
            <button disabled={!view.ready} aria-label={`Add ${plant.name}`} onClick={() => shop.add(plant)}>
              Add
            </button>
          </li>
        ))}
      </ul>
    </section>
  )
}
