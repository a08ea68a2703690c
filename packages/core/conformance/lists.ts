import { batch, proxy } from '@frond/core'
import { expect, it } from 'vitest'
import type { Stage } from './stage.js'

interface Row {
  id: number
  title: string
  note: string
}

const createRow = (id: number): Row => ({ id, title: `Row ${id}`, note: '' })

export function describeLists({ render }: Stage): void {
  async function renderList(length: number) {
    const store = proxy({ rows: Array.from({ length }, (_, id) => createRow(id)) })
    const view = await render('List', { store, show: (row) => row.title })
    return { store, view, items: () => [...view.container.querySelectorAll('li')] }
  }

  it('updates one of 1,000 rows for a write to it, and none for a property that no row shows', async () => {
    const { store, view, items } = await renderList(1000)

    expect(await view.updatesAfter(() => (store.rows[500].title = 'Changed'))).toBe(1)
    expect(await view.updatesAfter(() => (store.rows[500].note = 'Unread'))).toBe(0)
    expect(items()).toHaveLength(1000)
    expect(items()[500].textContent).toBe('Changed')
  })

  it('renders only the new row for an insertion, and none for a removal', async () => {
    const { store, view, items } = await renderList(3)

    expect(await view.updatesAfter(() => store.rows.unshift(createRow(9)))).toBe(1)
    expect(await view.updatesAfter(() => store.rows.splice(2, 1))).toBe(0)
    expect(items().map((item) => item.textContent)).toEqual(['Row 9', 'Row 0', 'Row 2'])
  })

  const reorders: Record<string, (store: { rows: Row[] }) => unknown> = {
    reversed: ({ rows }) => rows.reverse(),
    sorted: ({ rows }) => rows.sort((a, b) => (a.id % 2) - (b.id % 2)),
    rotated: ({ rows }) => batch(() => rows.push(rows.shift()!)),
    swapped: ({ rows }) => batch(() => ([rows[0], rows[3]] = [rows[3], rows[0]])),
    'replaced by a reordered copy': (store) => (store.rows = store.rows.toReversed()),
  }

  it.each(Object.keys(reorders))("keeps each row's DOM node when the list is %s", async (name) => {
    const { store, view, items } = await renderList(4)
    const before = items()

    expect(await view.updatesAfter(() => reorders[name](store))).toBe(0)
    const order = store.rows.map((row) => row.id)
    expect(order).not.toEqual([0, 1, 2, 3])
    expect(items().map((item) => before.indexOf(item))).toEqual(order)

    expect(await view.updatesAfter(() => (store.rows[0].title = 'Moved'))).toBe(1)
    expect(items()[0].textContent).toBe('Moved')
  })

  it('empties and fills again', async () => {
    const { store, view, items } = await renderList(3)

    await view.updatesAfter(() => (store.rows.length = 0))
    expect(items()).toEqual([])
    await view.updatesAfter(() => store.rows.push(createRow(5)))
    expect(view.text).toBe('Row 5')
  })
}
