import { liveGroups, liveList, proxy } from '@frond/core'
import { expect, it, vi } from 'vitest'
import type { Stage } from './stage.js'

const createRow = (id: number) => ({ id, rank: id, title: `${id}`, status: 'todo', done: false, note: '' })

type Row = ReturnType<typeof createRow>

const titles = (rows: readonly Row[] = []): string => rows.map((row) => row.title).join()

function createBoard(length = 3) {
  const db = proxy({ all: Array.from({ length }, (_, id) => createRow(id)) })
  const where = vi.fn((row: Row) => !row.done)
  const open = liveList(() => db.all, { where, sortBy: (row) => row.rank })
  const columns = liveGroups(() => db.all, { by: (row) => row.status })
  return { db, where, open, columns }
}

export function describeLiveLists({ render }: Stage): void {
  it("keeps each row's DOM node, and renders only rows that are new or edited", async () => {
    const { db, open } = createBoard()
    const view = await render('List', { store: proxy({ rows: open }), show: (row) => row.title })
    const items = () => [...view.container.querySelectorAll('li')]
    const before = items()

    expect(await view.updatesAfter(() => (db.all[0].rank = 9))).toBe(0)
    expect(items().map((item) => before.indexOf(item))).toEqual([1, 2, 0])
    expect(await view.updatesAfter(() => (db.all[1].done = true))).toBe(0)
    expect(await view.updatesAfter(() => db.all.push(createRow(3)))).toBe(1)
    expect(await view.updatesAfter(() => (db.all[2].title = 'Two'))).toBe(1)
    expect(view.text).toBe('Two30')
    await view.updatesAfter(() => (db.all = [createRow(7)]))
    expect(view.text).toBe('7')
  })

  it('runs its functions for the edited row only, through any number of renders', async () => {
    const { db, open, where } = createBoard(100)
    const view = await render('Reader', { store: open, show: (rows) => titles(rows.slice(0, 2)) })
    where.mockClear()

    for (const index of [0, 1, 2]) await view.updatesAfter(() => (db.all[index].done = true))
    expect(view.text).toBe('3,4')
    expect(where.mock.calls.map(([row]) => row.id)).toEqual([0, 1, 2])
  })

  it('updates a reader only if what that read has changed', async () => {
    const { db, open } = createBoard()
    const view = await render('Reader', { store: open, show: (rows) => `${rows.length} open` })

    expect(await view.updatesAfter(() => (db.all[0].rank = 9))).toBe(0)
    expect(await view.updatesAfter(() => (db.all[0].note = 'Unread'))).toBe(0)
    expect(await view.updatesAfter(() => (db.all[0].done = true))).toBe(1)
    expect(view.text).toBe('2 open')
  })

  it('follows one group from before it has rows, and no other', async () => {
    const { db, columns } = createBoard()
    const view = await render('Reader', { store: columns, show: (groups) => titles(groups.get('doing')) })

    expect(await view.updatesAfter(() => (db.all[2].status = 'doing'))).toBe(1)
    expect(await view.updatesAfter(() => (db.all[1].status = 'done'))).toBe(0)
    await view.updatesAfter(() => (db.all[0].status = 'doing'))
    expect(view.text).toBe('0,2')
    await view.updatesAfter(() => db.all.splice(0))
    expect(view.text).toBe('')
  })

  it('has snapshots, and can be selected', async () => {
    const { db, open, columns } = createBoard()
    const views = [
      await render('Snapshot', { store: open, show: titles }),
      await render('Selector', { selector: () => open, show: titles }),
      await render('Snapshot', {
        store: columns,
        show: (groups) => [...groups.values()].map(titles).join('|'),
      }),
    ]

    await views[0].updatesAfter(() => Object.assign(db.all[0], { done: true, status: 'done' }))
    await views[0].updatesAfter(() => (db.all[1].title = 'One'))
    expect(views.map((view) => view.text)).toEqual(['One,2', 'One,2', '0|One,2'])
  })

  it('stops following its rows after unmounting', async () => {
    const { db, open, where } = createBoard()
    const view = await render('Reader', { store: open, show: titles })
    await view.unmount()
    where.mockClear()

    await view.updatesAfter(() => (db.all[0].done = true))
    await view.updatesAfter(() => (db.all[1].done = true))
    expect(where).not.toHaveBeenCalled()
  })
}
