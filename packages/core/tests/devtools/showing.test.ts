import { action, batch, effect, inspect, proxy, ref, transaction } from '@frond/core'
import { devtools } from '@frond/core/devtools'
import { expect, test, vi } from 'vitest'
import { connected, installMonitor } from './monitor.js'

test('named actions show by name and bare writes by path, each with its state', () => {
  const { monitor, state } = connected({ todos: [{ done: false }], count: 0 })
  state.todos[0].done = true
  action(() => state.todos.push({ done: ++state.count > 1 }), 'add todo')()
  batch(() => Object.assign(state, { a: 1, b: 2, c: 3, d: 4, e: 5 }))
  expect(monitor.titles()).toEqual(['@@INIT', 'todos.0.done', 'add todo', 'a, b, c and 2 more'])
  expect(monitor.entries[1]).toEqual({
    action: { type: 'todos.0.done', changes: [{ op: 'replace', path: 'todos.0.done', value: true }] },
    state: { todos: [{ done: true }], count: 0 },
  })
})

test('a failed transaction does not show', () => {
  const { monitor, state } = connected({ count: 0 })
  expect(() => transaction(() => state.count++ + state.missing.field)).toThrow(TypeError)
  expect(monitor.titles()).toEqual(['@@INIT'])
})

test('values that JSON cannot hold show in a readable form', () => {
  const { monitor, state } = connected({
    sizes: new Map([['fern', 30n]]),
    owners: new Map([[{ id: 1 }, NaN]]),
    tags: new Set(['shade']),
    due: new Date(0),
    photo: new Uint8Array(3),
    socket: ref({}),
  })
  state.self = state
  expect(monitor.entries[1].state).toEqual({
    sizes: { fern: '30n' },
    owners: [[{ id: 1 }, 'NaN']],
    tags: ['shade'],
    due: '1970-01-01T00:00:00.000Z',
    photo: 'Uint8Array (3 bytes)',
    self: '(same as (root))',
    $frond: expect.any(String),
  })
})

test('a state that cannot be shown is an error in the monitor, and not in the app', () => {
  const { monitor, state } = connected({})
  state.list = JSON.parse('['.repeat(2000) + ']'.repeat(2000))
  expect(monitor.errors).toEqual([expect.stringContaining('could not show a change: the data is nested')])
})

test('the extension gets the other options, and offers only the buttons that work', () => {
  const { monitor } = connected({}, { name: 'Todos', trace: true })
  expect(monitor.connect).toHaveBeenCalledExactlyOnceWith({
    name: 'Todos',
    trace: expect.any(Function),
    maxAge: 50,
    features: { pause: true, export: true, import: 'custom', jump: true },
  })
})

test('without the extension, or when disabled, the store is neither read nor listened to', () => {
  const total = vi.fn(() => 1)
  const state = proxy(Object.defineProperty({}, 'total', { get: total, enumerable: true }))
  devtools(state)()
  const monitor = installMonitor()
  devtools(state, { enabled: false })
  expect([inspect(state).listeners, total.mock.calls, monitor.connect.mock.calls]).toEqual([0, [], []])
})

test('an effect that connects is not subscribed to the store', () => {
  const monitor = installMonitor()
  const state = proxy({ count: 0 })
  effect(() => devtools(state))
  state.count++
  expect(monitor.connect).toHaveBeenCalledTimes(1)
})

test('stopping ends both directions', () => {
  const { monitor, state, stop } = connected({ count: 0 })
  stop()
  state.count++
  monitor.press('JUMP_TO_STATE', 0)
  expect([state.count, monitor.entries.length, inspect(state).listeners]).toEqual([1, 1, 0])
})

test('a value that is no store is refused', () => {
  expect(() => devtools({})).toThrow('devtools() needs a store')
})

test('a misspelt option gets a warning', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementationOnce(() => {})
  connected({}, { maxage: 5, trace: true })
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/'maxage'.*nearest one is 'maxAge'/))
})
