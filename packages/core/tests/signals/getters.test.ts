import { batch, effect, proxy, proxyOf, signal, snapshot } from '@frond/core'
import { describe, expect, test, vi } from 'vitest'
import { brief, changeSetsOf, changesOf, resultsOf } from '../support/observers.js'

type Double = (count: number) => number

const literal = (double: Double) => ({
  count: 1,
  other: 0,
  get double() {
    return double(this.count)
  },
})

function instance(double: Double) {
  class Base {
    count = 1
    other = 0
    get double() {
      return double(this.count)
    }
  }
  return new (class extends Base {})()
}

describe.each([
  ['an own getter', literal],
  ['a getter on a class', instance],
])('%s', (_, create) => {
  function setUp() {
    const work = vi.fn((count: number) => count * 2)
    return { work, state: proxy(create(work)) }
  }

  test('does not run until it is read', () => {
    const { state, work } = setUp()
    state.count++
    Object.keys(state)
    expect(work).not.toHaveBeenCalled()
    expect(state.double).toBe(4)
  })

  test('runs once a change while it is observed', () => {
    const { state, work } = setUp()
    const readers = [resultsOf(() => state.double), resultsOf(() => state.double)]
    state.other++
    state.count++
    expect([state.double, snapshot(state).double]).toEqual([4, 4])
    expect(readers).toEqual([
      [2, 4],
      [2, 4],
    ])
    expect(work).toHaveBeenCalledTimes(2)
  })

  test('rests once its last reader has stopped, and is right when read again', () => {
    const { state, work } = setUp()
    effect(() => void state.double)()
    state.count = 5
    expect(work).toHaveBeenCalledTimes(1)
    expect(state.double).toBe(10)
  })

  test.each([[true], [NaN]])('wakes no reader while its result stays %o', (result) => {
    const state = proxy(create(() => result as number))
    const results = resultsOf(() => state.double)
    state.count++
    expect(results).toEqual([result])
  })

  test('is current in the middle of a batch', () => {
    const { state } = setUp()
    resultsOf(() => state.double)
    batch(() => {
      state.count = 5
      expect([state.double, snapshot(state).double]).toEqual([10, 10])
      state.count = 1
    })
    expect([state.double, snapshot(state).double]).toEqual([2, 2])
  })

  test('keeps the value that it had in an old snapshot', () => {
    const outside = proxy({ rate: 2 })
    const state = proxy(create((count) => count * outside.rate))
    const before = snapshot(state)
    outside.rate = 3
    expect([snapshot(state).double, before.double]).toEqual([3, 2])
  })

  test('never appears in changes', () => {
    const { state: counter } = setUp()
    const state = proxy<any>({ counter })
    const changes = changesOf(state)
    resultsOf(() => snapshot(state))
    counter.count++
    expect(brief(changes)).toEqual(['replace counter.count'])
  })

  test('throws to its reader, and recovers', () => {
    const state = proxy(create((count) => 'ab'.repeat(count).length))
    expect(state.double).toBe(2)
    state.count = -1
    expect(() => state.double).toThrow(RangeError)
    state.count = 2
    expect(state.double).toBe(4)
  })

  test('that throws spoils only its own property of a snapshot', () => {
    const state = proxy(create((count) => 'ab'.repeat(count).length))
    state.count = -1
    expect(snapshot(state).count).toBe(-1)
    expect(() => snapshot(state).double).toThrow(RangeError)
    state.count = 2
    expect(snapshot(state).double).toBe(4)
  })

  test('refuses an assignment, as without a store', () => {
    expect(() => Object.assign(setUp().state, { double: 1 })).toThrow(TypeError)
  })

  test('is listed in a snapshot just as in the object', () => {
    expect(JSON.stringify(snapshot(setUp().state))).toBe(JSON.stringify(create((count) => count * 2)))
  })
})

test('a chain of getters, the first declared last and reading another store, is right and runs once a change', () => {
  const cart = proxy({ prices: [100] })
  const ran: string[] = []
  const bill = proxy({
    get total(): number {
      ran.push('total')
      return this.subtotal + this.tax
    },
    get tax(): number {
      ran.push('tax')
      return this.subtotal / 10
    },
    get subtotal() {
      ran.push('subtotal')
      return cart.prices.reduce((sum, price) => sum + price, 0)
    },
  })
  const [totals, snapshots] = [resultsOf(() => bill.total), resultsOf(() => snapshot(bill))]
  cart.prices.push(200)
  expect(totals).toEqual([110, 330])
  expect(snapshots).toEqual([
    { total: 110, tax: 10, subtotal: 100 },
    { total: 330, tax: 30, subtotal: 300 },
  ])
  expect(ran.sort()).toEqual(['subtotal', 'subtotal', 'tax', 'tax', 'total', 'total'])
})

describe('in a snapshot, a getter', () => {
  test('deep in the tree follows a signal, though nothing observes it', () => {
    const rate = signal(1)
    const state = proxy({
      rows: [
        {
          get price() {
            return rate.value
          },
        },
      ],
      other: {},
    })
    const before = snapshot(state)
    expect(snapshot(state)).toBe(before)
    rate.value = 2
    expect(snapshot(state).rows[0].price).toBe(2)
    expect(snapshot(state).other).toBe(before.other)
  })

  test('that picks stores shows their snapshots', () => {
    const state = proxy({
      todos: [
        { title: 'a', done: false },
        { title: 'b', done: true },
      ],
      count: 0,
      get open() {
        return this.todos.filter((todo) => !todo.done)
      },
    })
    const before = snapshot(state)
    state.count++
    expect(snapshot(state).open).toBe(before.open)
    state.todos[0].title = 'c'
    const { open, todos } = snapshot(state)
    expect(open).toEqual([{ title: 'c', done: false }])
    expect(open[0]).toBe(todos[0])
    expect(proxyOf(open[0])).toBe(state.todos[0])
    expect(Object.isFrozen(open)).toBe(true)
  })

  test('that returns another store follows its inside, unheard by subscribers', () => {
    const user = proxy({ name: 'Ada' })
    const state = proxy({
      get user() {
        return user
      },
    })
    const [names, changes] = [resultsOf(() => snapshot(state).user.name), changesOf(state)]
    user.name = 'Grace'
    expect([names, changes]).toEqual([['Ada', 'Grace'], []])
  })

  test('may return an ancestor', () => {
    const root: any = proxy({
      count: 0,
      child: {
        get root() {
          return root
        },
      },
    })
    snapshot(root)
    root.count++
    const after = snapshot<any>(root)
    expect(after.child.root).toBe(after)
  })

  test('does not freeze the plain object that it returns', () => {
    const fallback = { name: 'nobody' }
    expect(
      snapshot(
        proxy({
          get user() {
            return fallback
          },
        }),
      ).user,
    ).toEqual(fallback)
    expect(Object.isFrozen(fallback)).toBe(false)
  })
})

test('a getter may make its value on first use', () => {
  const state = proxy({
    cache: undefined as number[] | undefined,
    get list() {
      return (this.cache ??= [])
    },
  })
  state.list.push(1)
  expect(snapshot(state)).toEqual({ cache: [1], list: [1] })
})

test("a getter's cached result can be assigned and then edited, and the getter stays right", () => {
  const state = proxy<any>({
    rows: [{ id: 1 }, { id: 2 }],
    get allIds() {
      return this.rows.map((row: any) => row.id)
    },
  })
  const seen = resultsOf(() => state.allIds.join())
  state.selected = state.allIds
  state.saved = { ids: state.allIds }
  state.selected.pop()
  state.saved.ids.shift()
  expect([state.allIds, snapshot(state).allIds, seen]).toEqual([[1, 2], [1, 2], ['1,2']])
  expect([state.selected, state.saved.ids]).toEqual([[1], [2]])
})

test('a getter can be defined late, redefined and deleted', () => {
  const state = proxy<any>({ count: 1 })
  const [seen, snapshots] = [resultsOf(() => state.more), resultsOf(() => snapshot(state).more)]
  for (const step of [1, 10]) {
    Object.defineProperty(state, 'more', {
      get: () => state.count + step,
      enumerable: true,
      configurable: true,
    })
  }
  state.count++
  delete state.more
  expect(seen).toEqual([undefined, 2, 11, 12, undefined])
  expect(snapshots).toEqual(seen)
})

test('a setter runs on the store, as one change set', () => {
  const person = proxy({
    first: 'Ada',
    last: 'Byron',
    get name() {
      return `${this.first} ${this.last}`
    },
    set name(name) {
      ;[this.first, this.last] = name.split(' ')
    },
  })
  const [names, sets] = [resultsOf(() => person.name), changeSetsOf(person)]
  person.name = 'Grace Hopper'
  expect(names).toEqual(['Ada Byron', 'Grace Hopper'])
  expect(sets.map(brief)).toEqual([['replace first', 'replace last']])
})

describe.each<[string, (byId: Map<number, string>) => Iterable<string>]>([
  ["a Map's iterator", (byId) => byId.values()],
  ["an array's iterator", (byId) => [...byId.values()].values()],
  [
    'a generator',
    function* (byId) {
      yield* byId.values()
    },
  ],
])('a getter that returns %s', (_, list) => {
  const create = () =>
    proxy({
      byId: new Map([[1, 'fern']]),
      get all() {
        return list(this.byId)
      },
    })

  test('gives each reader its own, and wakes them all', () => {
    const state = create()
    const readers = [1, 2].map(() => resultsOf(() => [...state.all, ...state.all].join()))
    expect([...state.all]).toEqual(['fern'])
    state.byId.set(1, 'moss')
    for (const seen of readers) expect(seen).toEqual(['fern,fern', 'moss,moss'])
  })

  test('can be read again and again from a snapshot, as it was then', () => {
    const state = create()
    const before = snapshot(state)
    state.byId.set(1, 'moss')
    expect([...before.all, ...before.all, ...snapshot(state).all]).toEqual(['fern', 'fern', 'moss'])
  })
})
