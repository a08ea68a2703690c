import { clone, proxy, ref, restore, snapshot, toRaw } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { remember } from '../support/journal.js'
import { brief, changeSetsOf, changesOf, resultsOf } from '../support/observers.js'

const createState = () =>
  proxy({
    todos: [
      { id: 1, title: 'a' },
      { id: 2, title: 'b' },
      { id: 3, title: 'c' },
    ],
    tags: new Set(['x', 'y', 'z']),
    byName: new Map([
      ['p', { n: 1 }],
      ['q', { n: 2 }],
    ]),
    due: new Date(0),
  })

/** Where each of the items was in an earlier list, or -1. */
const origins = (items: Iterable<object>, earlier: object[]) =>
  [...items].map((item) => earlier.indexOf(item))

describe('restore', () => {
  test('brings back the same objects from a snapshot, in their order, as one change set', () => {
    const state = createState()
    const [saved, isAsSaved] = [snapshot(state), remember(state)]
    state.todos.shift()!.title = 'gone'
    state.todos.reverse()[0].id = 9
    state.byName.clear()
    const { tags } = state
    delete state.tags
    Object.assign(state, { tags, extra: 1 })
    const sets = changeSetsOf(state)
    restore(state, saved)
    isAsSaved()
    expect(sets).toHaveLength(1)
  })

  test('wakes nobody for equal data, whatever the order of its keys', () => {
    const state = createState()
    const [changes, runs] = [changesOf(state), resultsOf(() => JSON.stringify(state))]
    restore(state, snapshot(state))
    restore(state, Object.fromEntries(Object.entries(clone(state)).reverse()))
    expect([changes, runs.length]).toEqual([[], 1])
  })

  test('reports one change for one missing item, key or member, and puts it in its place', () => {
    const state = createState()
    const data = clone(state)
    state.todos.shift()
    state.tags.delete('y')
    state.byName.delete('p')
    const changes = changesOf(state)
    restore(state, data)
    expect(brief(changes)).toEqual(['add todos.0', 'add tags.1', 'add byName.p'])
    expect([...state.tags, ...state.byName.keys()]).toEqual(['x', 'y', 'z', 'p', 'q'])
  })

  test('keeps the order right when it inserts at one place again and again', () => {
    const tags = proxy(new Set(['first', 'last']))
    const wanted = [...tags]
    for (let count = 0; count < 5; count++) {
      wanted.splice(1, 0, `new ${count}`)
      restore(tags, new Set(wanted))
      expect([...tags]).toEqual(wanted)
    }
  })

  test('matches items by id, by another key, or else by position', () => {
    const list = proxy([
      { id: 1, sku: 'a' },
      { id: 2, sku: 'b' },
    ])
    const items = [...list]
    restore(list, [
      { id: 3, sku: 'c' },
      { id: 2, sku: 'a' },
      { id: 1, sku: 'b' },
    ])
    expect(origins(list, items)).toEqual([-1, 1, 0])
    restore(list, [{ sku: 'b' }, { sku: 'a' }], { key: 'sku' })
    expect(origins(list, items)).toEqual([0, 1])
    restore(list, [{ sku: 'z' }])
    expect([origins(list, items), list]).toEqual([[0], [{ sku: 'z' }]])
  })

  test('tells apart two items with one id, when the first is also in another list', () => {
    const createData = (first = { id: 1, n: 1 }) => ({ starred: [first], rows: [first, { id: 1, n: 2 }] })
    const state = proxy(createData())
    const changes = changesOf(state)
    restore(state, createData())
    expect(changes).toEqual([])
  })

  test('keeps a selection the same object as its row, from JSON that has them apart', () => {
    const state = proxy({ selected: null, rows: [{ id: 1 }, { id: 2 }] })
    const rows = [...state.rows]
    state.selected = rows[0]
    restore(state, { selected: { id: 1, n: 1 }, rows: [{ id: 1, n: 1 }, { id: 2 }] })
    expect(state.selected).toBe(rows[0])
    restore(state, { selected: { id: 2 }, rows: [{ id: 1 }, { id: 2 }] })
    expect([origins(state.rows, rows), state.selected, rows[0]]).toEqual([[0, 1], { id: 2 }, { id: 1 }])
  })

  test("keeps methods, getters and classes, also from another instance's snapshot", () => {
    class Counter {
      count = 0
      constructor() {
        return proxy(this)
      }
      get double() {
        return this.count * 2
      }
    }
    class Clicker extends Counter {
      click = () => this.count++
    }
    const [ours, theirs] = [new Clicker(), new Clicker()]
    restore(ours, { count: 5, double: 0 })
    ours.click()
    expect([ours.double, ours instanceof Clicker]).toEqual([12, true])
    restore(ours, snapshot(theirs))
    ours.click()
    expect([ours.count, theirs.count]).toEqual([1, 0])
  })

  test('brings back a ref that the snapshot shows by a stand-in', () => {
    const editor = ref({ text: 'a' }, ({ text }) => text)
    const state = proxy({ editor })
    const saved = snapshot(state)
    state.editor = null
    restore(state, saved)
    expect(state.editor).toBe(editor)
  })

  test('copies its input, so that it can be restored again', () => {
    const [state, data] = [proxy({}), { list: [{ n: 1 }], due: new Date(0) }]
    restore(state, data)
    state.list[0].n++
    state.due.setTime(5)
    expect(data).toEqual({ list: [{ n: 1 }], due: new Date(0) })
  })

  test('copies an item that now lives elsewhere, and leaves that one alone', () => {
    const state = proxy({ inbox: [{ title: 'a' }], archive: [] as object[] })
    const saved = snapshot(state.inbox)
    state.archive.push(state.inbox.pop()!)
    state.archive[0].title = 'archived'
    restore(state.inbox, saved)
    expect(state).toEqual({ inbox: [{ title: 'a' }], archive: [{ title: 'archived' }] })
  })

  test('goes over a list a few times, however many of its rows it brings back', () => {
    let reads = 0
    const rows = Array.from({ length: 400 }, (_, id) => ({ id }))
    const list = proxy(new Proxy(rows, { get: (target, key) => (reads++, target[key]) }))
    const saved = snapshot(list)
    list.length = 200
    reads = 0
    restore(list, saved)
    expect([list.length, reads < 4000]).toEqual([400, true])
  })

  test('keeps a __proto__ key as data', () => {
    const state = proxy({})
    restore(state, JSON.parse('{ "__proto__": { "polluted": 1 } }'))
    expect([state.polluted, Object.keys(state)]).toEqual([undefined, ['__proto__']])
  })

  test("refuses the store's own live data, and data of another kind", () => {
    const state = createState()
    const isAsBefore = remember(state)
    for (const live of [state, toRaw(state), { todos: state.todos.slice(1) }]) {
      expect(() => restore(state, live)).toThrow('Take a snapshot() first')
    }
    expect(() => restore(state, [])).toThrow('restore() cannot put an array')
    expect(() => restore(state, undefined)).toThrow('restore() cannot put undefined')
    isAsBefore()
  })
})

describe('restore, on a store with a ref and a promise', () => {
  test('keeps those that plain data lacks, and takes what it has', () => {
    const [editor, user] = [ref({}), Promise.resolve()]
    const state = proxy<any>({ editor, user, canvas: ref({}), count: 0, old: true })
    restore(state, { count: 1, canvas: null })
    expect(Object.keys(state).sort()).toEqual(['canvas', 'count', 'editor', 'user'])
    expect([state.editor === editor, state.user === user, state.canvas]).toEqual([true, true, null])
  })

  test('removes those that came after a snapshot', () => {
    const state = proxy<any>({})
    const saved = snapshot(state)
    state.editor = ref({})
    restore(state, saved)
    expect(state).toEqual({})
  })
})
