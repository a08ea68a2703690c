// A load links its new objects by a short way. They must then be like any others.

import { guard, remove, snapshot, subscribe, toRaw } from '@frond/core'
import { serialize } from '@frond/core/persist'
import { beforeEach, expect, test, vi } from 'vitest'
import { isolate, memoryStorage, open } from './harness.js'

beforeEach(isolate)

function team() {
  const owner = { name: 'Ann' }
  const rows = [1, 2].map((id): any => ({
    id,
    owner,
    tags: [{ text: 'a' }],
    seen: new Map([[1, { by: owner }]]),
  }))
  rows[0].next = rows[1]
  return { rows, view: { pane: { selected: rows[1] } } }
}

test.each<[string, (state: any) => unknown]>([
  ['an object that rows share', (state) => (state.rows[0].owner.name = 'Bo')],
  ['a row with several places', (state) => (state.view.pane.selected.id = 3)],
  ['an item within a row', (state) => (state.rows[0].tags[0].text = 'b')],
  ['a value of a Map', (state) => (state.rows[1].seen.get(1).at = 5)],
  ['remove()', (state) => remove(state.rows[0].tags[0])],
  ['a row that has left one place', (state) => (state.rows.pop().tags.length = 0)],
])('a write to loaded data is heard, shown and saved: %s', async (_what, write) => {
  const storage = memoryStorage(serialize(team()))
  const results = [open({ rows: [] }, storage), open(team(), memoryStorage())].map(({ state }) => {
    const listener = vi.fn()
    subscribe(state, listener, true)
    snapshot(state)
    write(state)
    const paths = listener.mock.calls.flatMap(([changes]) => changes.map(({ path }: any) => path.join('.')))
    return { paths: paths.sort(), text: serialize(snapshot(state)) }
  })
  expect(results[0]).toEqual(results[1])
  await vi.advanceTimersByTimeAsync(100)
  expect(serialize(storage.data)).toBe(results[1].text)
})

test('a write within a loaded cycle is shown and saved', async () => {
  const root: any = { rows: [] }
  root.rows.push({ id: 1, root, note: { text: '' } })
  root.rows[0].note.row = root.rows[0]
  const storage = memoryStorage(serialize(root))
  const { state } = open({ rows: [] }, storage)
  snapshot(state)
  state.rows[0].note.text = 'edited'
  await vi.advanceTimersByTimeAsync(100)
  for (const { rows } of [snapshot(state), storage.data])
    expect(rows[0].root.rows[0].note.row.note.text).toBe('edited')
})

test('a load that a guard refuses leaves no trace on the objects that it would have held', async () => {
  const storage = memoryStorage()
  const { state, saved } = open({ user: { name: 'Ann' }, rows: [] }, storage)
  guard(state, () => {
    if (state.rows.length > 0) throw new Error('No rows')
  })
  const user = { name: 'Ann' }
  storage.text = serialize({ user, rows: [{ id: 1, user }] })
  await saved.load()
  expect([saved.error?.kind, toRaw(state)]).toEqual(['unreadable', { user, rows: [] }])
  const listener = vi.fn()
  subscribe(state, listener, true)
  state.user.name = 'Bo'
  expect(listener.mock.calls).toMatchObject([[[{ path: ['user', 'name'] }]]])
})

test('what is excluded costs no more in a loaded object than in a default one', () => {
  const looksAtRow = (defaults: object) => {
    const { state } = open(defaults, memoryStorage('{"page":{"title":"Fern"}}'), { exclude: ['page.rows'] })
    const ownKeys = vi.fn(Reflect.ownKeys)
    state.page.rows = [new Proxy({}, { ownKeys })]
    return ownKeys.mock.calls.length
  }
  expect(looksAtRow({})).toBe(looksAtRow({ page: {} }))
})
