import { keyOf, proxy, upsert } from '@frond/core'
import { describe, expect, it, vi } from 'vitest'
import { issue, openTracker } from './tracker.js'

describe('rekey', () => {
  it('replaces the id as a value and as a key, in the store and in later inputs', async () => {
    const { db, outbox, sent, accept } = openTracker()
    const id = outbox.tempId()
    outbox.mutate('create', issue(id))
    const naming = (id: any) => ({
      on: id,
      list: [1, id, id],
      set: new Set([id, 1]),
      map: new Map<any, any>([
        [id, id],
        [1, 1],
      ]),
      record: { [id]: true, z: true },
      text: 'tmp_ is only text',
    })
    db.selected = naming(id)
    outbox.mutate('comment', naming(id))
    await accept({ id: 'real' })
    for (const data of [db.selected, db.comments[0], outbox.pending[0].input, sent[1].input]) {
      expect(data).toEqual(naming('real'))
      expect([[...data.set][0], [...data.map.keys()][0], Object.keys(data.record)[0]]).toEqual(
        Array(3).fill('real'),
      )
    }
  })

  it('replaces it in a mutation that is made afterwards', async () => {
    const { outbox, find, sent, accept } = openTracker()
    const id = outbox.tempId()
    outbox.mutate('create', issue(id))
    await accept({ id: 3 })
    outbox.mutate('like', id)
    await accept()
    expect([find(3).likes, sent[1].input]).toEqual([1, 3])
  })

  it("leaves one row, with our store and the server's place, if a push has brought it", async () => {
    const { db, outbox, find, accept } = openTracker()
    const id = outbox.tempId()
    outbox.mutate('create', issue(id, 'New'))
    outbox.mutate('like', id)
    const row = find(id)
    const key = keyOf(row)
    outbox.receive(() => upsert(db.issues, [{ ...issue(3, 'New'), author: 'Ada' }, issue(4)]))
    db.selected = { row: find(3), ids: [3, id] }
    await accept({ id: 3 })
    expect(db.issues.map(({ id }: any) => id)).toEqual([1, 2, 3, 4])
    expect([find(3) === row, keyOf(row), db.selected.row === row, db.selected.ids]).toEqual([
      true,
      key,
      true,
      [3],
    ])
    expect(row).toMatchObject({ author: 'Ada', likes: 1 })
  })

  it.each([
    ['Map', () => new Map(), (rows: any) => [...rows]],
    ['record', () => ({}), Object.entries],
  ])('leaves one row in a %s', async (_, empty, entries) => {
    const db: any = proxy({ rows: empty() })
    const add = {
      apply: (row: any) => upsert(db.rows, [row]),
      confirm: (id: string, row: any) => outbox.rekey(row.id, id),
    }
    const { outbox, accept } = openTracker({ db, mutations: { add } })
    outbox.mutate('add', { id: outbox.tempId(), title: 'New' })
    const [[, row]] = entries(db.rows)
    outbox.receive(() => upsert(db.rows, [{ id: 'real', title: 'Trimmed' }]))
    await accept('real')
    expect(entries(db.rows)).toEqual([['real', { id: 'real', title: 'Trimmed' }]])
    expect(entries(db.rows)[0][1]).toBe(row)
  })

  it('leaves one row when a push names it while its mutation is pending', async () => {
    const { db, outbox, find, accept } = openTracker()
    const id = outbox.tempId()
    outbox.mutate('create', issue(id, 'New'))
    const row = find(id)
    outbox.receive(() => {
      upsert(db.issues, [issue(3, 'New')])
      outbox.rekey(id, 3)
    })
    outbox.receive(() => find(3).likes++)
    expect([db.issues.length, find(3) === row, row.likes]).toEqual([3, true, 1])
    await accept({ id: 3 })
    expect([db.issues.length, find(3) === row, row.likes]).toEqual([3, true, 1])
  })

  it('is not needed for a row whose id the client has chosen', async () => {
    const { db, outbox, accept } = openTracker()
    outbox.mutate('putBack', issue('mine'))
    outbox.receive(() => upsert(db.issues, [issue('mine', 'Trimmed')]))
    await accept()
    expect(db.issues.slice(2)).toEqual([issue('mine', 'Trimmed')])
  })

  it('refuses what is no id, and warns of a number that may mean something else', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    const { outbox } = openTracker()
    expect(() => outbox.rekey('a', undefined)).toThrow('rekey() needs two ids')
    outbox.rekey(77, 78)
    expect(warn.mock.calls[0][0]).toContain('replaces every 77')
    warn.mockRestore()
  })
})
