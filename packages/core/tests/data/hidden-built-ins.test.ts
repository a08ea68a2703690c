// Each container here has a property of its own in place of every built-in member. Frond must not use any of them.

import {
  applyPatches,
  clone,
  createHistory,
  guard,
  merge,
  produce,
  produceWithPatches,
  proxy,
  remove,
  restore,
  signalAt,
  snapshot,
  stage,
  subscribe,
  toJsonPatch,
  toPatches,
  toRaw,
  transaction,
  watch,
} from '@frond/core'
import { deserialize, persist, serialize } from '@frond/core/persist'
import { describe, expect, test } from 'vitest'
import { resultsOf } from '../support/observers.js'
import { memoryStorage } from '../persist/harness.js'

const membersOf = (value) =>
  Reflect.ownKeys(Object.getPrototypeOf(value)).filter(
    (key) => key !== 'length' && key !== Symbol.toStringTag,
  )

/** A store's version of a built-in method, for the test's own use. It works on plain data too. */
function call(target, name, ...args) {
  const empty = Array.isArray(target) ? [] : new (Object.getPrototypeOf(target).constructor)()
  return proxy(empty)[name].apply(target, args)
}

/** What a state holds, read without any of its own members. */
function contents(value) {
  if (value instanceof Date) return Date.prototype.getTime.call(value)
  if (value instanceof Map || value instanceof Set) return [...call(value, 'entries')].map(contents)
  if (Array.isArray(value)) return Array.from({ length: value.length }, (_, index) => contents(value[index]))
  if (typeof value !== 'object') return value
  return Object.fromEntries(Object.entries(value).map(([key, entry]) => [key, contents(entry)]))
}

const createData = (wrap = (value) => value) => ({
  rows: wrap([{ id: 0 }, { id: 1 }, { id: 2 }]),
  long: wrap(Array.from({ length: 1100 }, (_, index) => index)),
  byId: wrap(new Map([0, 1].map((id) => [id, { id }]))),
  members: wrap(new Set(['a', { id: 0 }, 'b'])),
  due: wrap(new Date(1)),
})

function edit(state) {
  state.rows[1].n = 1
  call(state.rows, 'unshift', { id: 3 })
  call(state.rows, 'pop')
  call(state.long, 'shift')
  call(state.long, 'push', 5)
  call(state.byId, 'get', 1).n = 1
  call(state.byId, 'delete', 0)
  call(state.byId, 'set', 2, { id: 2 })
  call(state.members, 'delete', 'a')
  call(state.members, 'add', 'c')
  state.due = new Date(2)
}

const edited = (wrap?) => {
  const data = createData(wrap)
  edit(data)
  return data
}
const [before, after] = [createData(), edited()].map(contents)

const refuse = (key) => () => {
  throw new Error(`The user's ${String(key)} was called`)
}

function hiding(enumerable, valueFor) {
  return (container) => {
    // `splice` on the test's own plain arrays would ask for `constructor`, which has a test of its own.
    for (const key of membersOf(container).filter((name) => name !== 'constructor')) {
      // A symbol cannot be stored.
      const property = { value: valueFor(key), enumerable: enumerable && typeof key === 'string' }
      Object.defineProperty(container, key, { ...property, writable: true, configurable: true })
    }
    return container
  }
}

class List extends Array {}
hiding(false, refuse)(Object.setPrototypeOf(List.prototype, Array.prototype))

describe.each([
  ['functions', hiding(true, refuse)],
  ['hidden functions', hiding(false, refuse)],
  ['text', hiding(true, () => 'text')],
  [
    "a subclass's methods",
    (value) => (Array.isArray(value) ? Object.setPrototypeOf(value, List.prototype) : value),
  ],
])('with %s in place of the built-in members', (_, wrap) => {
  const createState = () => proxy(createData(wrap))

  test('a store is read, written and observed', () => {
    const state = createState()
    const replica = proxy(createData(wrap))
    const first = snapshot(state)
    const seen = resultsOf(() => contents(state))
    const stops = [
      subscribe(state, (changes) => applyPatches(replica, toJsonPatch(toPatches(changes).patches)), true),
      watch(
        () => state.rows,
        () => {},
      ),
      guard(state, () => {}),
    ]
    transaction(() => edit(state))
    stops.forEach((stop) => stop())
    expect([first, snapshot(state), clone(state), toRaw(state)].map(contents)).toEqual([
      before,
      after,
      after,
      after,
    ])
    expect([seen, contents(replica.byId)]).toEqual([[before, after], after.byId])
  })

  test('a container that holds stores, or is frozen, is adopted', () => {
    const row = proxy({ id: 0 })
    const state = proxy({})
    state.held = [wrap([row]), wrap(new Map([[row, row]])), wrap(new Set([row]))]
    state.frozen = createData((value) => Object.freeze(wrap(value)))
    expect([call(state.held[0], 'indexOf', row), call(state.held[1], 'get', row) === row]).toEqual([0, true])
    expect([call(state.held[2], 'has', row), contents(state.frozen)]).toEqual([true, before])
  })

  test('writes are taken back', () => {
    const state = createState()
    expect(() => transaction(() => [edit(state), refuse('stop')()])).toThrow('stop')
    expect(contents(state)).toEqual(before)
    const history = createHistory(state)
    transaction(() => edit(state))
    history.undo()
    expect(contents(state)).toEqual(before)
    history.redo()
    expect(contents(state)).toEqual(after)
    history.undo()
    const staged = stage(state, edit)
    staged.commit()
    staged.revert()
    expect(contents(state)).toEqual(before)
  })

  test('restore, merge and remove work', () => {
    const state = createState()
    const saved = snapshot(state)
    restore(state, edited(wrap))
    expect(contents(state)).toEqual(after)
    restore(state, saved)
    expect(contents(state)).toEqual(before)
    merge(state, edited(wrap))
    expect(contents(state)).toEqual(after)
    const fresh = createState()
    const items = [fresh.rows[1], call(fresh.byId, 'get', 0), [...call(fresh.members, 'values')][1]]
    expect(items.map((item) => remove(item))).toEqual([true, true, true])
  })

  test('signalAt goes through a Map', () => {
    const state = createState()
    signalAt(state, 'byId.1').value = { id: 5 }
    expect(signalAt(state, 'byId.1.id').value).toBe(5)
  })

  test('produce and its patches work', () => {
    const base = createData(wrap)
    const [next, patches, inversePatches] = produceWithPatches(base, edit)
    const states = [base, next, applyPatches(base, patches), applyPatches(next, inversePatches)]
    // A patch can only append to a Map.
    const reverted = { ...before, byId: [...before.byId].reverse() }
    expect(states.map(contents)).toEqual([before, after, after, reverted])
    expect(produce(base, (draft) => void (call(draft.rows, 'indexOf', base.rows[1]), draft.due))).toBe(base)
  })

  test('it is stored and loaded', async () => {
    expect(contents(deserialize(serialize(createData(wrap))))).toEqual(before)
    const storage = memoryStorage()
    const [state, loaded] = [createState(), createState()]
    const saving = persist(state, { key: 'app', storage })
    edit(state)
    await saving.flush()
    const loading = persist(loaded, { key: 'app', storage })
    await loading.ready
    expect(contents(loaded)).toEqual(after)
    for (const each of [saving, loading]) each.dispose()
  })
})

test("an array's own `constructor` is only data", () => {
  const create = () => Object.assign([1, 2, 3], { constructor: 'text' })
  const list = proxy(create())
  list.push(4)
  list[1] = 5
  list.pop()
  for (const state of [snapshot(list), clone(list), produce(create(), (draft) => void (draft[1] = 5))])
    expect([[...state], state.constructor]).toEqual([[1, 5, 3], 'text'])
})

test("an array's property that is named like a method is tracked, and drafted", () => {
  const create = () => Object.assign([], { filter: { text: 'a' } })
  const list = proxy(create())
  const seen = resultsOf(() => list.filter.text)
  list.filter.text = 'b'
  list.filter = { text: 'c' }
  const base = create()
  const next = produce(base, (draft) => void (draft.filter.text = 'b'))
  expect([seen, base.filter.text, next.filter.text]).toEqual([['a', 'b', 'c'], 'a', 'b'])
})
