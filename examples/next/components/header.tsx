'use client'

import Link from 'next/link'
import { useShop } from './shop-provider'

const shelves = { ferns: 'Ferns', mosses: 'Mosses' }

export function Header() {
  const { page, count } = useShop().view

  return (
    <>
      <header>
        <strong>Fern & Moss</strong>
        <span>Hello, {page.user}</span>
        <output>{count} in the basket</output>
      </header>
      <nav>
        {Object.entries(shelves).map(([id, title]) => (
          <Link key={id} href={`/?shelf=${id}`} aria-current={id === page.shelf.id ? 'page' : undefined}>
            {title}
          </Link>
        ))}
      </nav>
    </>
  )
}
