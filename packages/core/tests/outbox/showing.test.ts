import { guard, keyOf, proxy, restore, snapshot, toRaw, transaction, upsert } from '@frond/core'
import { describe, expect, it, vi } from 'vitest'
import { survivorsOf } from '../support/memory.js'
import { brief, changeSetsOf, resultsOf } from '../support/observers.js'
import { issue, newDb, openTracker, settle } from './tracker.js'

describe('the store', () => {
  it('shows each pending mutation on the state that the server has pushed', async () => {
    const { outbox, find, accept, refuse } = openTracker()
    outbox.mutate('like', 1)
    outbox.mutate('like', 1)
    expect(find(1).likes).toBe(2)
    outbox.receive(() => (find(1).likes = 10))
    expect(find(1).likes).toBe(12)
    await refuse()
    expect(find(1).likes).toBe(11)
    await accept()
    expect(find(1).likes).toBe(11)
  })

  it("shows receive the server's state, and returns its result", () => {
    const { outbox, find } = openTracker()
    outbox.mutate('rename', { id: 1, title: 'Mine' })
    expect(outbox.receive(() => find(1).title)).toBe('Issue 1')
    expect(find(1).title).toBe('Mine')
  })

  it('gives way to what the server has said meanwhile when a mutation is refused', async () => {
    const { outbox, find, refuse } = openTracker()
    outbox.mutate('rename', { id: 1, title: 'Mine' })
    outbox.receive(() => (find(1).title = 'Theirs'))
    expect(find(1).title).toBe('Mine')
    await refuse()
    expect(find(1).title).toBe('Theirs')
  })

  it('does not bring back a row that the server has deleted meanwhile', async () => {
    const { db, outbox, titles, refuse, refusals } = openTracker()
    outbox.mutate('remove', 1)
    await settle()
    outbox.receive(() => db.issues.shift())
    await refuse()
    expect(titles()).toEqual(['Issue 2'])
    expect(refusals).toHaveLength(1)
  })

  it.each([
    ['restore', (db: any, rows: any) => restore(db.issues, rows)],
    ['assignment', (db: any, rows: any) => (db.issues = rows)],
  ])('keeps pending mutations through a refetch by %s', async (_, refetch) => {
    const { db, outbox, titles, refuse } = openTracker()
    outbox.mutate('rename', { id: 2, title: 'Mine' })
    outbox.mutate('create', issue('new', 'New'))
    outbox.receive(() => refetch(db, [issue(3), issue(2, 'Theirs')]))
    expect(titles()).toEqual(['Issue 3', 'Mine', 'New'])
    await refuse()
    expect(titles()).toEqual(['Issue 3', 'Theirs', 'New'])
    await refuse()
    expect(titles()).toEqual(['Issue 3', 'Theirs'])
  })

  it('stays as it was when receive throws, or a guard vetoes it', () => {
    const { db, outbox, find } = openTracker()
    outbox.mutate('like', 1)
    const sets = changeSetsOf(db)
    expect(() => outbox.receive(() => ((find(1).likes = 5), JSON.parse('{')))).toThrow(SyntaxError)
    guard(db, () => {
      if (find(1).likes > 100) throw new RangeError('Too many')
    })
    expect(() => outbox.receive(() => (find(1).likes = 101))).toThrow('Too many')
    expect([find(1).likes, sets]).toEqual([1, []])
    outbox.receive(() => (find(1).likes = 5))
    expect(find(1).likes).toBe(6)
  })

  it('forgets a mutation whose transaction is rolled back', async () => {
    const { outbox, find, sent } = openTracker()
    let reply
    expect(() => transaction(() => ((reply = outbox.mutate('like', 1)), JSON.parse('{')))).toThrow()
    await expect(reply).rejects.toThrow('rolled back')
    outbox.receive(() => {})
    expect([find(1).likes, outbox.pending.length, sent]).toEqual([0, 0, []])
  })

  it('takes back what a mutation wrote to another store', async () => {
    const stats = proxy({ edits: 0 })
    const { outbox, refuse } = openTracker({ mutations: { count: { apply: () => stats.edits++ } } })
    outbox.mutate('count')
    outbox.receive(() => {})
    expect(stats.edits).toBe(1)
    await refuse()
    expect(stats.edits).toBe(0)
  })

  it("never writes into another store's object that a mutation has pointed at", () => {
    const users = proxy([{ name: 'Ada' }, { name: 'Bob' }])
    const db = newDb()
    const { outbox } = openTracker({
      db,
      mutations: { pick: { apply: () => (db.selected = users[db.issues[0].likes]) } },
    })
    outbox.mutate('pick')
    outbox.receive(() => (db.issues[0].likes = 1))
    expect(db.selected).toBe(users[1])
    expect(users).toEqual([{ name: 'Ada' }, { name: 'Bob' }])
  })

  it('lets go of a refused row', async () => {
    const { db, outbox, refuse } = openTracker()
    outbox.mutate('create', issue('new'))
    const rows = [db.issues[2]]
    await refuse()
    expect(await survivorsOf(() => rows.splice(0))).toBe(0)
  })
})

describe('a plain write', () => {
  it('stays through pushes, confirmations and refusals', async () => {
    const { db, outbox, find, accept, refuse } = openTracker()
    outbox.mutate('rename', { id: 1, title: 'Mine' })
    outbox.mutate('create', issue('new'))
    db.selected = find(2)
    find(1).isOpen = true
    db.issues.unshift(issue('local'))
    outbox.receive(() => upsert(db.issues, [issue(3)]))
    await accept()
    await refuse()
    expect(db.issues.map((row: any) => row.id)).toEqual(['local', 1, 2, 3])
    expect([db.selected, find(1).isOpen]).toEqual([find(2), true])
  })

  it('stays in a row that a pending mutation has created', async () => {
    const { outbox, find, accept } = openTracker()
    outbox.mutate('create', issue('new'))
    Object.assign(find('new'), { isOpen: true, title: 'Typed' }).tags.push('local')
    outbox.receive(() => find(1).likes++)
    outbox.receive(() => find(1).likes++)
    await accept({ id: 3 })
    expect(find(3)).toEqual({ id: 3, title: 'Typed', likes: 0, tags: ['local'], isOpen: true })
  })

  it.each(['accept', 'refuse'] as const)(
    'stays over what a mutation wrote before it (%s)',
    async (answer) => {
      const db = newDb()
      const tracker = openTracker({ db, mutations: { open: { apply: (id: number) => (db.selected = id) } } })
      tracker.outbox.mutate('open', 1)
      db.selected = 2
      tracker.outbox.receive(() => db.issues[0].likes++)
      tracker.outbox.receive(() => db.issues[0].likes++)
      expect(db.selected).toBe(2)
      await tracker[answer]()
      expect(db.selected).toBe(2)
    },
  )

  it('stays when it removes a row that a pending mutation has created', () => {
    const { db, outbox, titles } = openTracker()
    outbox.mutate('create', issue('new'))
    db.issues.pop()
    outbox.receive(() => db.issues[0].likes++)
    outbox.receive(() => db.issues[0].likes++)
    expect(titles()).toEqual(['Issue 1', 'Issue 2'])
  })
})

describe('running again', () => {
  const ways: [string, () => any, (db: any, row: any) => unknown][] = [
    ['pushed', () => [issue(1)], (db, row) => db.rows.push(row)],
    ['spread into a new array', () => [issue(1)], (db, row) => (db.rows = [...db.rows, row])],
    ['set in a Map', () => new Map([[1, issue(1)]]), (db, row) => db.rows.set(row.id, row)],
    ['added to a Set', () => new Set([issue(1)]), (db, row) => db.rows.add(row)],
    ['put in a record', () => ({ a: issue(1) }), (db, row) => (db.rows[row.id] = row)],
    [
      'spread into a new record',
      () => ({ a: issue(1) }),
      (db, row) => (db.rows = { ...db.rows, [row.id]: row }),
    ],
  ]
  const listed = (rows: any): any[] => (rows.values ? [...rows.values()] : Object.values(rows))

  it.each(ways)('wakes nobody for a row that is %s, which keeps its store', async (_, rows, add) => {
    const db: any = proxy({ rows: rows(), clock: 0 })
    const { outbox, accept } = openTracker({
      db,
      mutations: {
        add: {
          apply: (row: any) => add(db, row),
          confirm: (id: string, row: any) => outbox.rekey(row.id, id),
        },
        tag: { apply: () => listed(db.rows)[1].tags.push('urgent') },
      },
    })
    outbox.mutate('add', issue(outbox.tempId()))
    outbox.mutate('tag')
    const row = listed(db.rows)[1]
    const [key, before] = [keyOf(row), snapshot(db.rows)]
    const reads = resultsOf(() => JSON.stringify(listed(db.rows)))
    const sets = changeSetsOf(db)

    outbox.receive(() => {})
    outbox.receive(() => db.clock++)
    expect(sets.map(brief)).toEqual([['replace clock']])
    expect(reads).toHaveLength(1)
    expect(snapshot(db.rows)).toBe(before)

    await accept('real')
    expect(listed(db.rows)[1]).toBe(row)
    expect([row.id, keyOf(row), row.tags, sets.length]).toEqual(['real', key, ['urgent'], 2])
  })

  it('wakes nobody for a date in an input', () => {
    const { db, outbox } = openTracker()
    outbox.mutate('comment', { at: new Date(5) })
    outbox.mutate('rename', { id: 1, title: new Date(6) })
    const sets = changeSetsOf(db)
    outbox.receive(() => {})
    expect(sets).toEqual([])
  })

  it('is one change set, with only what differs', () => {
    const { db, outbox, find } = openTracker()
    outbox.mutate('like', 1)
    outbox.mutate('rename', { id: 2, title: 'Mine' })
    outbox.mutate('create', issue('new'))
    const sets = changeSetsOf(db)
    outbox.receive(() => ((find(1).likes = 10), (find(2).title = 'Theirs'), db.issues.push(issue(3))))
    expect(sets.map((set) => brief(set).sort())).toEqual([['add issues.2', 'replace issues.0.likes']])
  })

  it('gives a created row the values of the latest run', () => {
    const db = newDb()
    const apply = () =>
      db.issues.push({ id: db.issues.length + 1, after: db.issues.map((row: any) => row.id) })
    const { outbox } = openTracker({ db, mutations: { append: { apply } } })
    outbox.mutate('append')
    const row = db.issues[2]
    outbox.receive(() => db.issues.push(issue(3)))
    expect(db.issues[3]).toBe(row)
    expect(row).toEqual({ id: 4, after: [1, 2, 3] })
    outbox.receive(() => db.issues.pop())
    expect(row).toEqual({ id: 3, after: [1, 2] })
  })

  it("puts a Map's pending row after the one that the server has added", () => {
    const db: any = proxy({ rows: new Map([[1, 'a']]) })
    const { outbox } = openTracker({ db, mutations: { add: { apply: () => db.rows.set('new', 'c') } } })
    outbox.mutate('add')
    outbox.receive(() => db.rows.set(2, 'b'))
    expect([...db.rows.keys()]).toEqual([1, 2, 'new'])
  })

  it('does not go through a Map that has pending rows', () => {
    const db: any = proxy({ rows: new Map([[1, issue(1)]]) })
    const { outbox } = openTracker({
      db,
      mutations: { add: { apply: (row: any) => upsert(db.rows, [row]) } },
    })
    for (const id of ['a', 'b']) outbox.mutate('add', issue(id))
    const walks = (['keys', 'entries', 'forEach'] as const).map((method) => vi.spyOn(Map.prototype, method))
    for (const id of [1, 2, 2, 3]) outbox.receive(() => upsert(db.rows, [issue(id, 'Theirs')]))
    const walked = walks.flatMap(({ mock }) => [...mock.contexts])
    vi.restoreAllMocks()
    expect([walked.includes(toRaw(db.rows)), [...db.rows.keys()]]).toEqual([false, [1, 2, 3, 'a', 'b']])
  })

  it("leaves the caller's input alone", () => {
    const { outbox, find } = openTracker()
    const input = issue('new')
    outbox.mutate('create', input)
    outbox.mutate('like', 'new')
    input.title = 'Changed'
    outbox.receive(() => {})
    expect([input.likes, find('new'), outbox.pending[0].input]).toEqual([
      0,
      { ...issue('new'), likes: 1 },
      issue('new'),
    ])
  })
})

describe('isPending', () => {
  it('holds for what a mutation has made or written in, and wakes only its readers', async () => {
    const db = newDb()
    const { outbox, find, accept } = openTracker({
      db,
      mutations: { tag: { apply: () => db.issues[0].tags.push('urgent') } },
    })
    const [first, second] = [find(1), find(2)].map((row) => resultsOf(() => outbox.isPending(row)))
    outbox.mutate('tag')
    outbox.mutate('create', issue('new'))
    outbox.receive(() => find(2).likes++)
    expect([outbox.isPending(find('new')), outbox.isPending(snapshot(find(1)))]).toEqual([true, true])
    await accept()
    await accept({ id: 3 })
    expect([first, second, outbox.isPending(find(3))]).toEqual([[false, true, false], [false], false])
  })

  it('holds on when the server pushes the value that the mutation writes', () => {
    const { outbox, find } = openTracker()
    outbox.mutate('rename', { id: 1, title: 'Same' })
    outbox.receive(() => (find(1).title = 'Same'))
    expect(outbox.isPending(find(1))).toBe(true)
  })
})
