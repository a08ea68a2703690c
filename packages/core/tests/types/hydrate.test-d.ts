import { hydrateStore, proxy, ref, snapshot } from '@frond/core'
import { expectTypeOf } from 'vitest'

const shop = proxy({
  user: null as { name: string } | null,
  page: { title: '', post: Promise.resolve(1), canvas: ref({ width: 1 }) },
  tags: new Set<string>(),
  add(tag: string) {
    this.tags.add(tag)
  },
})

expectTypeOf(hydrateStore(shop)).toEqualTypeOf<typeof shop>()
hydrateStore(shop, snapshot(shop))
hydrateStore(shop, { user: { name: 'Ada' }, tags: new Set(['new']) })
hydrateStore(shop, { page: { title: 'Ferns' } })
hydrateStore(shop, { page: { title: 'Ferns', post: Promise.resolve(2) } })

// @ts-expect-error -- A property is replaced whole.
hydrateStore(shop, { page: {} })
// @ts-expect-error -- The store has no such property.
hydrateStore(shop, { users: [] })
// @ts-expect-error -- The name is text.
hydrateStore(shop, { user: { name: 1 } })
