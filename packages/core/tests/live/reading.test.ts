import { inspect } from 'node:util'
import { clone, liveGroups, liveList, proxy, remove, snapshot, toRaw, touch } from '@frond/core'
import { describe, expect, it } from 'vitest'
import { resultsOf } from '../support/observers.js'
import { ids, issue, issues, tracker } from './issues.js'

describe('a live list', () => {
  it('is an array of the rows’ own stores', () => {
    const { db, open } = tracker(3)
    db.issues[0].rank = 9
    expect(Array.isArray(open) && open instanceof Array).toBe(true)
    expect(open[0]).toBe(db.issues[1])
    expect([open.length, open[3], 2 in open, 3 in open]).toEqual([3, undefined, true, false])
    expect(Object.keys(open)).toEqual(['0', '1', '2'])
    expect(JSON.stringify(open)).toBe(JSON.stringify([1, 2, 0].map((index) => db.issues[index])))
    expect(open).toEqual([issue(1), issue(2), issue(0, { rank: 9 })])
  })

  it.each([
    ['at', -1],
    ['at', 1.5],
    ['at', -9],
    ['slice'],
    ['slice', 1],
    ['slice', 0, 0],
    ['slice', -3, -1],
    ['concat', [7]],
    ['join', '+'],
    ['toReversed'],
    ['with', 0, 7],
    ['indexOf', 3, 1],
    ['lastIndexOf', 3],
    ['findLast', (n) => n < 3],
    ['map', (n, index, all) => [n, index, all.length]],
    ['reduce', (sum, n) => sum + n],
  ])('answers %s(%s) as an array does', (name, ...args) => {
    const list = liveList(proxy([3, 1, 3, 2]), { sortBy: (n) => n })
    const expected = [1, 2, 3, 3][name](...args)
    expect(list[name](...args)).toEqual(expected)
    expect(resultsOf(() => list[name](...args))).toEqual([expected])
    expect(Array.prototype[name].apply(list, args)).toEqual(expected)
  })

  it('finds a row by its store, its snapshot or its raw object', () => {
    const { db, open } = tracker()
    const row = db.issues[2]
    expect([row, snapshot(row), toRaw(row), issue(2)].map((form) => open.indexOf(form))).toEqual([
      2, 2, 2, -1,
    ])
  })

  it('lets a loop take out every row that it meets', () => {
    const { db, open } = tracker()
    resultsOf(() => open.length)
    for (const row of open) row.done = true
    expect(open).toEqual([])
    db.issues = issues(4)
    open.forEach((row) => remove(row))
    expect(db.issues).toEqual([])
  })

  it('is not changed through the arrays that its methods give out', () => {
    const { open } = tracker()
    resultsOf(() => [open.slice(), open.slice(0, 2), [...open]])
    open.slice().pop()
    open.slice(0, 2).pop()
    open.forEach((_, __, all) => (all as unknown[]).pop())
    expect([ids(open), ids(open.slice()), ids(open.slice(0, 2))]).toEqual([
      [0, 1, 2, 3],
      [0, 1, 2, 3],
      [0, 1],
    ])
  })

  it('shows its rows in Node’s console, and in a clone', () => {
    const source = proxy([2, 1])
    expect(inspect(liveList(source, { sortBy: (n) => n }))).toBe('[ 1, 2 ]')
    expect(inspect(liveGroups(source, { by: (n) => n }))).toBe('Map(2) { 2 => [ 2 ], 1 => [ 1 ] }')
    const { db, open } = tracker(1)
    clone(open)[0].title = 'Copy'
    expect([clone(open), db.issues]).toEqual([[issue(0)], [issue(0)]])
  })
})

describe('a source', () => {
  it.each([
    ['a Map', () => new Map(), (map, row) => map.set(row.id, row), (map, row) => map.delete(row.id)],
    ['a Set', () => new Set(), (set, row) => set.add(row), (set, row) => set.delete(row)],
    ['a record', () => ({}), (all, row) => (all[`#${row.id}`] = row), (all, row) => delete all[`#${row.id}`]],
    ['an array', () => [], (array, row) => array.push(row), (_, row) => remove(row)],
  ])('may be %s', (_, create, add, drop) => {
    const source = proxy(create())
    const list = liveList<any>(source, { sortBy: (row) => row.rank })
    const seen = resultsOf(() => ids(list).join(''))
    add(source, issue(2))
    add(source, issue(1))
    list[0].rank = 3
    drop(source, list[0])
    expect(seen).toEqual(['', '2', '12', '21', '1'])
  })

  it('may be another live list, a group, or the groups themselves', () => {
    const { db, open, columns } = tracker()
    const even = liveList(open, { where: (row) => row.id % 2 === 0 })
    const doing = liveList(() => columns.get('doing'))
    const bySize = liveList(columns, { sortBy: (column) => column.length })
    const seen = resultsOf(() => [ids(even), ids(doing), bySize.map(ids)])
    db.issues[0].done = true
    db.issues[3].status = 'doing'
    expect(seen.at(-1)).toEqual([[2], [3], [[3], [1, 2]]])
    expect(snapshot(bySize).map(ids)).toEqual([[3], [1, 2]])
  })

  it('may be whatever list a function makes, or nothing yet', () => {
    const db = proxy({ a: [issue(2)], b: new Map([[1, issue(1)]]), later: undefined as any })
    expect(ids(liveList(() => [...db.a, ...db.b.values()], { sortBy: (row) => row.id }))).toEqual([1, 2])
    expect(ids(liveList(() => db.b.values()))).toEqual([1])
    const loaded = liveList<any>(() => db.later)
    const seen = resultsOf(() => ids(loaded))
    db.later = issues(2)
    expect(seen).toEqual([[], [0, 1]])
  })

  it('makes stores of plain rows, and leaves what they hold as it is', () => {
    const db = proxy({ issues: issues(1) })
    const pairs = [{ of: db.issues[0] }]
    const list = liveList(() => pairs, { where: (pair) => !pair.of.done })
    const seen = resultsOf(() => snapshot(list).length)
    pairs[0].of.done = true
    expect(seen).toEqual([1, 0])
  })

  it('may hold a row twice, values and holes', () => {
    const source = proxy<any[]>([issue(1), 'text', undefined, NaN])
    source[1e9] = source[0]
    expect([...liveList(source)]).toEqual([issue(1), 'text', undefined, NaN, issue(1)])
  })

  it.each([(rows) => rows, (rows) => new Set(rows), (rows) => new Map(rows.entries())])(
    'may hold frozen rows, which are copied once',
    (collect) => {
      const db = proxy({ rows: collect(issues(40).map(Object.freeze)) })
      let runs = 0
      const list = liveList<any>(() => db.rows, { where: (row) => (runs++, !row.done) })
      const seen = resultsOf(() => list.length)
      remove(list[39])
      list[38].done = true
      expect([seen, runs]).toEqual([[40, 39, 38], 41])
    },
  )
})

describe('the order', () => {
  const sorted = (keys: unknown[], options = {}) =>
    liveList(proxy(keys.map((key) => ({ key }))), { sortBy: (row) => row.key as any, ...options }).map(
      (row) => row.key,
    )

  it('keeps the source’s order for ties, also when descending', () => {
    const source = proxy([issue(0), issue(1, { rank: 0 }), issue(2)])
    const list = liveList(source, { sortBy: (row) => row.rank, descending: true })
    expect(ids(list)).toEqual([2, 0, 1])
    source.reverse()
    expect(ids(list)).toEqual([2, 1, 0])
  })

  it('compares numbers, bigints, booleans and dates by value, and then text', () => {
    expect(sorted(['1', 10, new Date(5), 2n, true, -Infinity])).toEqual([
      -Infinity,
      true,
      2n,
      new Date(5),
      10,
      '1',
    ])
  })

  it('puts missing keys last, in either direction', () => {
    expect(sorted([null, 2, NaN, undefined, 1])).toEqual([1, 2, null, NaN, undefined])
    expect(sorted([null, 1, NaN, 2], { descending: true })).toEqual([2, 1, null, NaN])
  })

  it('goes through a list of keys, each in its own direction', () => {
    const keys = [[1, 'a'], [2, 'a'], [1, 'b'], [1]]
    expect(sorted(keys).join(' ')).toBe('1 1,a 1,b 2,a')
    expect(sorted(keys, { descending: [true] }).join(' ')).toBe('2,a 1 1,a 1,b')
    expect(sorted(keys, { descending: true }).join(' ')).toBe('2,a 1,b 1,a 1')
  })

  it('sorts text by code unit, or by a collator', () => {
    const words = ['ära', 'Zon', 'apa 10', 'apa 9']
    expect(sorted(words)).toEqual(['Zon', 'apa 10', 'apa 9', 'ära'])
    const collator = new Intl.Collator('sv', { numeric: true })
    expect(sorted(words, { collator })).toEqual(['apa 9', 'apa 10', 'Zon', 'ära'])
  })

  it('follows a direction and a locale in a store, and runs no row’s function for that', () => {
    const ui = proxy({ descending: false, locale: 'de' })
    let runs = 0
    const list = liveList(proxy(['z', 'ä', 'b']), {
      sortBy: (word) => (runs++, word),
      descending: () => ui.descending,
      collator: () => new Intl.Collator(ui.locale),
    })
    const seen = resultsOf(() => list.join(''))
    ui.descending = true
    ui.locale = 'sv'
    expect([seen, runs]).toEqual([['äbz', 'zbä', 'äzb'], 3])
  })

  it('follows a date that was changed in place, after a touch', () => {
    const source = proxy([1, 2].map((id) => ({ id, due: new Date(id) })))
    const list = liveList(source, { sortBy: (row) => row.due })
    const seen = resultsOf(() => ids(list).join(''))
    source[0].due.setTime(3)
    touch(source[0], 'due')
    expect(seen).toEqual(['12', '21'])
  })
})

describe('live groups', () => {
  it('are a Map of the groups that have rows, in the order of their first rows', () => {
    const { db, columns } = tracker()
    db.issues[3].status = 'doing'
    expect(columns).toBeInstanceOf(Map)
    expect([columns.size, columns.has('doing'), columns.has('x'), columns.get('x')]).toEqual([
      2,
      true,
      false,
      undefined,
    ])
    expect([...columns.keys()]).toEqual(['todo', 'doing'])
    db.issues[3].rank = -1
    expect([...columns.values()].map(ids)).toEqual([[3], [0, 1, 2]])
    const visits: unknown[] = []
    columns.forEach((rows, key, all) => visits.push([key, rows === columns.get(key), all === columns]))
    expect(visits).toEqual([
      ['doing', true, true],
      ['todo', true, true],
    ])
    expect(new Map(columns)).toEqual(new Map(columns.entries()))
  })

  it('give a key the same list, which is empty while no row has that key', () => {
    const { db, columns } = tracker(1)
    const todo = columns.get('todo')!
    const seen = resultsOf(() => ids(todo))
    db.issues[0].status = 'doing'
    expect(columns.has('todo')).toBe(false)
    db.issues.push(issue(1))
    expect(seen).toEqual([[0], [], [1]])
    expect(columns.get('todo')).toBe(todo)
  })

  it('take a store as a key, in any of its forms', () => {
    const ada = proxy({ name: 'Ada' })
    const byOwner = liveGroups(proxy([{ id: 1, owner: ada }]), { by: (row) => row.owner })
    expect([...byOwner.keys()][0]).toBe(ada)
    for (const groups of [byOwner, snapshot(byOwner)])
      for (const key of [ada, snapshot(ada), toRaw(ada)]) expect(ids(groups.get(key))).toEqual([1])
  })
})

it.each([[issues(2)], [new Set(issues(2))], [new Map(issues(2).entries())]])(
  'lists a source whose own properties hide its methods (%#)',
  (rows) => {
    const source = proxy(Object.assign(rows, { slice: 0, values: 0, keys: 0, forEach: 0 }))
    expect(ids(liveList<any>(source))).toEqual([0, 1])
  },
)
