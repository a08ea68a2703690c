import { isProxy, proxy, snapshot, toRaw } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { containersIn } from '../support/graphs.js'
import { brief, changesOf, resultsOf } from '../support/observers.js'

const tasks = () => [
  { id: 1, done: false },
  { id: 2, done: true },
  { id: 3, done: false },
]

function deepFreeze<T>(data: T): T {
  for (const container of containersIn(data)) Object.freeze(container)
  return data
}

describe('an object put into a store', () => {
  test('is adopted in place', () => {
    const first = { user: { name: 'Ada' }, list: [] as any[] }
    const later = { tags: ['a'] }
    const state = proxy(first)
    state.user.name = 'Grace'
    state.list.push(later)
    state.list[0].tags.push('b')
    expect(first).toEqual({ user: { name: 'Grace' }, list: [{ tags: ['a', 'b'] }] })
    expect(first.list[0]).toBe(later)
  })

  test('costs nothing for the rows of a long list that nobody has reached', () => {
    let looks = 0
    const spy = new Proxy(
      {},
      { ownKeys: () => (looks++, []), getPrototypeOf: () => (looks++, Object.prototype) },
    )
    const state = proxy({ rows: [...Array.from({ length: 1000 }, () => ({})), spy] })
    state.rows[0] = {}
    expect(looks).toBe(0)
    state.rows[1000]
    expect(looks).toBeGreaterThan(0)
  })

  test('has no getter run by the move', () => {
    const state = proxy<any>({})
    state.lazy = {
      get costly() {
        throw new Error('ran')
      },
    }
    expect(Object.keys(state.lazy)).toEqual(['costly'])
  })
})

describe('a new container that holds stores', () => {
  test('is copied, so the items in the result of filter stay live', () => {
    const state = proxy({ tasks: tasks() })
    const open = state.tasks.filter((task) => !task.done)
    state.tasks = open
    const seen = resultsOf(() => state.tasks[0].done)
    open[0].done = true
    expect(seen).toEqual([false, true])
    expect(toRaw(state.tasks)).not.toBe(open)
  })

  test.each<[string, (item: object) => any, (container: any) => unknown]>([
    ['an object', (item) => ({ item }), (it) => it.item],
    ['a nested literal', (item) => ({ a: [{ b: item }] }), (it) => it.a[0].b],
    ['a long array', (item) => [...Array(100).fill(0), item], (it) => it[100]],
    ['a Map', (item) => new Map([['key', item]]), (it) => it.get('key')],
    ["a Map's key", (item) => new Map([[item, 1]]), (it) => [...it.keys()][0]],
    ['a Set', (item) => new Set([item]), (it) => [...it][0]],
  ])('leaves the store in %s, and keeps it out of the raw data', (_, wrap, unwrap) => {
    const item = proxy({ id: 1 })
    const assigned = proxy<any>({})
    const [late, early] = [wrap(item), wrap(item)]
    assigned.box = late
    for (const box of [assigned.box, proxy(early), proxy({ box: wrap(item) }).box]) {
      expect(unwrap(box)).toBe(item)
      expect(unwrap(toRaw(box))).toBe(toRaw(item))
    }
    expect(unwrap(late)).toBe(item)
    expect(unwrap(early)).toBe(item)
  })

  test('keeps its own aliases and cycles', () => {
    const state = proxy<any>({ user: {} })
    const box: any = { user: state.user }
    box.self = box
    state.pair = [box, box]
    expect(state.pair[0]).toBe(state.pair[1])
    expect(state.pair[0].self).toBe(state.pair[0])
  })

  test('stays one object where the rows of a long list share it', () => {
    const owners = [proxy({})]
    const createRows = () =>
      proxy(Array.from({ length: 100 }, (_, id) => ({ owners: id < 90 ? [] : owners })))
    const rows = createRows()
    expect(rows[98].owners).toBe(rows[99].owners)
    owners.push(proxy({}))
    expect(createRows()[99].owners).toHaveLength(2)
  })

  test('is adopted in place if it is a class instance', () => {
    class Selection {
      constructor(public item: object) {}
    }
    const state = proxy<any>({ tasks: tasks() })
    const selection = new Selection(state.tasks[0])
    state.selection = selection
    expect(toRaw(state.selection)).toBe(selection)
    expect(state.selection.item).toBe(state.tasks[0])
  })

  test('is still found by the collection that it was put into', () => {
    const state = proxy<any>({ user: {}, list: [], set: new Set(), map: new Map() })
    const entry = { user: state.user }
    state.list.push(entry)
    state.set.add(entry).add(entry)
    state.map.set(entry, 1).set(entry, 2)
    expect([state.list.indexOf(entry), state.set.has(entry), state.map.get(entry)]).toEqual([0, true, 2])
    expect([state.set.size, state.map.size]).toEqual([1, 1])
  })

  test('composes stores, which then hear of each other', () => {
    const user = proxy({ name: 'Ada' })
    const app = proxy({ user })
    const changes = changesOf(app)
    user.name = 'Grace'
    expect(brief(changes)).toEqual(['replace user.name'])
    expect(snapshot(app).user).toBe(snapshot(user))
  })
})

describe('frozen input', () => {
  test('stays as it was, and the store is writable', () => {
    const defaults = deepFreeze({ tasks: tasks(), tags: new Set(['a']), byId: new Map([[1, { n: 0 }]]) })
    for (const state of [proxy(defaults), proxy({ defaults }).defaults, Object.assign(proxy({}), defaults)]) {
      state.tasks[0].done = true
      state.tasks.pop()
      state.tags.add('b')
      state.byId.get(1)!.n++
      expect(snapshot(state)).toEqual({
        tasks: [
          { id: 1, done: true },
          { id: 2, done: true },
        ],
        tags: new Set(['a', 'b']),
        byId: new Map([[1, { n: 1 }]]),
      })
    }
    expect(defaults).toEqual({ tasks: tasks(), tags: new Set(['a']), byId: new Map([[1, { n: 0 }]]) })
  })

  test('stays as it was below a shallow freeze too', () => {
    const defaults = Object.freeze({ view: { zoom: 1 } })
    proxy(defaults).view.zoom = 2
    expect(defaults.view.zoom).toBe(1)
  })

  test('resets a store each time that it is assigned', () => {
    const empty = deepFreeze({ items: [] as number[] })
    const state = proxy({ cart: empty, saved: {} })
    state.saved = empty
    state.cart.items.push(1)
    state.cart = empty
    expect(state.cart.items).toEqual([])
    state.cart.items.push(2)
    expect(snapshot(state)).toEqual({ cart: { items: [2] }, saved: { items: [] } })
  })

  test('keeps its aliases, cycles and classes', () => {
    class Folder {
      self = this
    }
    const folder = new Folder()
    const state = proxy(deepFreeze({ first: folder, second: folder }))
    expect(state.first).toBeInstanceOf(Folder)
    expect(state.first).toBe(state.second)
    expect(state.first.self).toBe(state.first)
  })

  test.each([Object.seal, Object.preventExtensions])('becomes a full store after %o too', (lock: any) => {
    const state = proxy<any>({ options: lock({ size: 1 }) })
    state.options.added = true
    expect(isProxy(state.options)).toBe(true)
    expect(snapshot(state)).toEqual({ options: { size: 1, added: true } })
  })
})

describe('a snapshot put into a store', () => {
  test('can be filtered, assigned and written to, and stays as it was', () => {
    const state = proxy({ tasks: tasks() })
    const before = snapshot(state)
    state.tasks = before.tasks.filter((task) => !task.done)
    state.tasks[0].done = true
    expect(snapshot(state).tasks).toEqual([
      { id: 1, done: true },
      { id: 3, done: false },
    ])
    expect(before.tasks).toEqual(tasks())
  })

  test('starts an independent store, with writable collections and live getters', () => {
    const source = proxy({
      tags: new Set(['a']),
      get count() {
        return this.tags.size
      },
    })
    const fork = proxy<any>(snapshot(source))
    fork.tags.add('b')
    expect([fork.count, source.count]).toEqual([2, 1])
  })

  test('duplicates an item', () => {
    const list = proxy(tasks())
    list.push(snapshot(list[0]))
    list[3].id = 4
    expect(list.map((task) => task.id)).toEqual([1, 2, 3, 4])
  })
})

test('a Map with a NaN key is adopted in place', () => {
  const map = new Map([[NaN, 1]])
  const state = proxy({ a: new Map(), b: new Map() })
  state.a = state.b = map
  expect(state.a).toBe(state.b)
})

test("a Map's key follows the object when that is copied for holding a store", () => {
  const owner = { pet: proxy({}) }
  const state = proxy({ owner, ages: new Map([[owner, 40]]) })
  expect([state.ages.get(state.owner), state.ages.get(owner)]).toEqual([40, 40])
})
