import { createHistory, keyOf, proxy, snapshot, upsert } from '@frond/core'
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

  it.each([[[]], [{}], [new Map()]])(
    'keeps the stores of rows that pushes name one by one (%o)',
    async (rows) => {
      const db: any = proxy({ rows })
      const add = {
        apply: (ids: string[]) =>
          upsert(
            db.rows,
            ids.map((id) => ({ id })),
          ),
      }
      const { outbox, accept } = openTracker({ db, mutations: { add } })
      const stores = () => [...(db.rows instanceof Map ? db.rows.values() : Object.values(db.rows))]
      const ids = [outbox.tempId(), outbox.tempId(), outbox.tempId()]
      outbox.mutate('add', ids)
      const before = stores()
      outbox.rekey(ids[1], 'b')
      outbox.receive(() => {})
      outbox.rekey(ids[0], 'a')
      await accept()
      expect(before.map(({ id }) => id)).toEqual(['a', 'b', ids[2]])
      expect(stores().map((row) => before.indexOf(row))).toEqual([0, 1, 2])
    },
  )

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

describe('plain steps that name a temporary id', () => {
  const forms: [string, () => any, (ui: any, id: any) => void, (ui: any) => void][] = [
    ['field', () => ({ at: 1 }), (ui, id) => (ui.at = id), (ui) => (ui.at = 2)],
    ['deleted field', () => ({}), (ui, id) => (ui.at = id), (ui) => delete ui.at],
    ['object', () => ({ at: null }), (ui, id) => (ui.at = { on: [id] }), (ui) => (ui.at = null)],
    ['copy', () => ({ at: { n: 0 } }), (ui, id) => (ui.at = { ...ui.at, id }), (ui) => (ui.at = { n: 1 })],
    ['list', () => ({ at: [1] }), (ui, id) => ui.at.push(id), (ui) => ui.at.pop()],
    ['assigned list', () => ({ at: [1] }), (ui, id) => (ui.at = [1, id]), (ui) => (ui.at = [1])],
    ['row', () => ({ at: [] }), (ui, id) => ui.at.push({ on: id }), (ui) => ui.at.pop()],
    ['keyed row', () => ({}), (ui, id) => (ui.at = { on: id }), (ui) => delete ui.at],
    ["Map's value", () => ({ at: new Map() }), (ui, id) => ui.at.set(1, id), (ui) => ui.at.clear()],
    ["Map's key", () => ({ at: new Map() }), (ui, id) => ui.at.set(id, 1), (ui) => ui.at.clear()],
    ['key', () => ({ at: {} }), (ui, id) => (ui.at[id] = true), (ui) => delete ui.at[Object.keys(ui.at)[0]]],
    [
      'keyed object',
      () => ({ at: {} }),
      (ui, id) => (ui.at[id] = {}),
      (ui) => delete ui.at[Object.keys(ui.at)[0]],
    ],
    ['Set', () => ({ at: new Set([1]) }), (ui, id) => ui.at.add(id), (ui) => ui.at.clear()],
  ]

  describe.each([0, 1, 2])('with %i of two applied when the reply comes', (index) => {
    it.each(forms)('are undone and redone with the real one: %s', async (_, create, name, drop) => {
      const { db, outbox, accept } = openTracker()
      const id = outbox.tempId()
      const [ours, expected] = [id, 'real'].map((given, at) => {
        const ui = at === 0 ? ((db.ui = create()), db.ui) : proxy(create())
        const history = createHistory(ui)
        name(ui, given)
        drop(ui)
        history.goTo(index)
        return { ui, history }
      })
      outbox.mutate('create', issue(id))
      await accept({ id: 'real' })
      for (const step of [index, 1, 0, 1, 2, 1]) {
        for (const { history } of [ours, expected]) history.goTo(step)
        expect(snapshot(ours.ui), `at step ${step}`).toEqual(snapshot(expected.ui))
      }
    })
  })
})
