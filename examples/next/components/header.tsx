'use client'

import { useSnapshot } from '@frond/react'
import Link from 'next/link'
import { useShop } from './shop-provider'

const shelves = { ferns: 'Ferns', mosses: 'Mosses' }

export function Header() {
  const { user, count, shelf } = useSnapshot(useShop())

  return (
    <>
      <header>
        <strong>Fern & Moss</strong>
        <span>Hello, {user}</span>
        <output>{count} in the basket</output>
      </header>
      <nav>
        {Object.entries(shelves).map(([id, title]) => (
          <Link key={id} href={`/?shelf=${id}`} aria-current={id === shelf.id ? 'page' : undefined}>
            {title}
          </Link>
        ))}
      </nav>
    </>
  )
}
