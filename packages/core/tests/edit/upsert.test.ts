import { createHistory, guard, keyOf, produce, proxy, snapshot, transaction, upsert } from '@frond/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { brief, changeSetsOf, resultsOf } from '../support/observers.js'
import { fuzzing } from '../support/property.js'

const createRows = () => [
  { id: 1, title: 'a', tags: ['x'], due: new Date(0) },
  { id: 2, title: 'b', tags: [], due: new Date(0) },
]

describe.each([
  ['an array', (rows) => rows, (array) => [...array], (id) => id - 1],
  ['a Map', (rows) => new Map(rows.map((row) => [row.id, row])), (map) => [...map.values()], (id) => id],
  ['a record', (rows) => Object.fromEntries(rows.map((row) => [row.id, row])), Object.values, (id) => id],
])('upsert in %s', (_, create, list, placeOf) => {
  test('adds new rows and writes differing fields, as one change set, and returns the stores', () => {
    const table = proxy(create(createRows()))
    const [before, sets] = [list(table), changeSetsOf(table)]
    const stores = upsert(table, [{ id: 3 }, { id: 1, title: 'A', tags: ['x'] }])
    expect(sets.map(brief)).toEqual([[`add ${placeOf(3)}`, `replace ${placeOf(1)}.title`]])
    expect(snapshot(table)).toEqual(create([{ ...createRows()[0], title: 'A' }, createRows()[1], { id: 3 }]))
    expect([stores[0] === list(table)[2], stores[1] === before[0]]).toEqual([true, true])
  })

  test('writes nothing for equal rows, be they data, snapshots or its own stores', () => {
    const table = proxy(create(createRows()))
    const sets = changeSetsOf(table)
    for (const rows of [createRows(), list(snapshot(table)), list(table)]) upsert(table, rows)
    expect(sets).toEqual([])
  })

  test('copies its input', () => {
    const [table, page] = [proxy(create([{ id: 1 }])), createRows()]
    for (const row of upsert(table, page)) {
      row.tags.push('y')
      row.due.setTime(5)
    }
    expect(page).toEqual(createRows())
  })

  test('makes one row of two with the same id', () => {
    const table = proxy(create([]))
    const [first, second] = upsert(table, [
      { id: 1, a: 1 },
      { id: 1, b: 2 },
    ])
    expect([first === second, list(snapshot(table))]).toEqual([true, [{ id: 1, a: 1, b: 2 }]])
  })

  test('takes another key, and any text as an id', () => {
    const table = proxy(create([]))
    for (const n of [1, 2])
      upsert(
        table,
        [
          { slug: '__proto__', n },
          { slug: 'toString', n },
        ],
        { key: 'slug' },
      )
    expect(list(table).map((row) => row.n)).toEqual([2, 2])
  })

  test.each([[{ title: 'c' }], [{ id: null }], [null], [3]])('writes nothing if a row is %j', (row) => {
    const table = proxy(create(createRows()))
    expect(() => upsert(table, [{ id: 1, title: 'A' }, { id: 3 }, row])).toThrow(/rows\[2\].*'id'/)
    expect(snapshot(table)).toEqual(create(createRows()))
  })

  test('is one undo step, tracks nothing, and works in a recipe', () => {
    const table = proxy(create(createRows()))
    const history = createHistory(table)
    const page = [{ id: 2, title: 'B' }, { id: 3 }]
    const runs = resultsOf(() => void upsert(table, page))
    const after = snapshot(table)
    history.undo()
    expect([runs.length, snapshot(table)]).toEqual([1, create(createRows())])
    expect(produce(create(createRows()), (draft) => void upsert(draft, page))).toEqual(after)
  })
})

describe('upsert', () => {
  test('makes a nested value equal in place, and keeps the absent fields of a nested entity', () => {
    const ada = proxy({ id: 1, name: 'Ada', mail: 'ada@example.com' })
    const issues = proxy([{ id: 1, votes: { up: 1, down: 1 }, author: ada, assignee: ada }])
    const { votes } = issues[0]
    upsert(issues, [{ id: 1, votes: { up: 2 }, author: { id: 1, name: 'Ada L.' }, assignee: { id: 2 } }])
    expect([snapshot(votes), snapshot(issues[0].assignee)]).toEqual([{ up: 2 }, { id: 2 }])
    expect(snapshot(ada)).toEqual({ id: 1, name: 'Ada L.', mail: 'ada@example.com' })
  })

  test("keeps a row's class, getters and hidden properties", () => {
    class Issue {
      id = 1
      title = 'a'
      get loud() {
        return this.title.toUpperCase()
      }
    }
    const issues = proxy([Object.defineProperty(new Issue(), 'note', { value: 1, configurable: true })])
    const [issue] = upsert(issues, [{ id: 1, title: 'b', loud: 'stale' }])
    expect([issue instanceof Issue, issue.loud, issue.note]).toEqual([true, 'B', 1])
  })

  test('names what is wrong with its arguments', () => {
    expect(() => upsert([], [])).toThrow('upsert()')
    expect(() => upsert(proxy(new Set()), [])).toThrow('an array, a Map or a record')
    expect(() => upsert(proxy([]), { id: 1 })).toThrow('[row]')
    expect(() => upsert(proxy([]), [], 'slug')).toThrow("{ key: 'id' }")
  })

  test('looks at no other row of an array, after the first call', () => {
    let looks = 0
    const counting = {
      get: (...args) => (looks++, Reflect.get(...args)),
      getOwnPropertyDescriptor: (...args) => (looks++, Reflect.getOwnPropertyDescriptor(...args)),
    }
    const rows = proxy(
      Array.from({ length: 100 }, (_, id) => (id < 90 ? new Proxy({ id }, counting) : { id })),
    )
    upsert(rows, [{ id: 90, n: 1 }])
    expect(looks).toBeGreaterThan(0)
    looks = 0
    rows.push({ id: 100 })
    rows.splice(95, 1)
    upsert(rows, [{ id: 100, n: 1 }, { id: 95 }, { id: 91, n: 1 }])
    expect([looks, rows.length]).toEqual([0, 101])
  })

  test('finds the first row with the id, whatever was done to the array in between', () => {
    const steps = {
      push: ({ rows }, id) => rows.push({ id }),
      repeat: ({ rows }, _, at) => at < rows.length && rows.unshift(rows[at]),
      remove: ({ rows }, _, at) => rows.splice(at, 1),
      reverse: ({ rows }) => rows.reverse(),
      rename: ({ rows }, id, at) => at < rows.length && (rows[at].id = id),
      unname: ({ rows }, _, at) => delete rows[at]?.id,
      takeOut(state, id) {
        const { rows } = state
        state.rows = []
        rows.unshift({ id })
        state.rows = rows
      },
      upsert({ rows }, id) {
        const [expected, { length }] = [rows.find((row) => row.id === id), rows]
        expect(upsert(rows, [{ id }])[0]).toBe(expected ?? rows[length])
        expect(rows.length).toBe(expected ? length : length + 1)
      },
    }
    const small = fc.nat(4)
    const step = fc.tuple(fc.constantFrom(...Object.keys(steps)), small, small, small, fc.boolean())
    const property = fc.property(fc.array(step, { maxLength: 30, size: 'max' }), (program) => {
      const state = proxy({ rows: [] })
      guard(state, () => {})
      for (const [name, id, at, wanted, isUndone] of program) {
        const run = () => [steps[name](state, id, at), steps.upsert(state, wanted)]
        if (isUndone) expect(() => transaction(() => run().undone())).toThrow('undone is not a function')
        else run()
      }
    })
    fc.assert(property, fuzzing(100))
  })
})

describe('keyOf', () => {
  test('is the same for a store and its snapshots, and stays when the id changes or the row moves', () => {
    const rows = proxy(createRows())
    const [row, before] = [rows[0], snapshot(rows)[0]]
    const key = keyOf(before)
    row.id = 9
    rows.reverse()
    expect([keyOf(row), keyOf(snapshot(rows)[1]), keyOf(before)]).toEqual([key, key, key])
  })

  test('differs between equal rows, and refuses plain data', () => {
    expect(keyOf(proxy({ id: 1 }))).not.toBe(keyOf(proxy({ id: 1 })))
    expect(() => keyOf({ id: 1 })).toThrow('keyOf()')
  })
})
