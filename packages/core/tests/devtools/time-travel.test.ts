import { createHistory, effect, guard, ref, subscribe } from '@frond/core'
import { describe, expect, test, vi } from 'vitest'
import { connected } from './monitor.js'

const socket = ref({ open: true }, () => 'socket')

const garden = () => ({
  heights: new Map([['fern', 1]]),
  watered: new Date(0),
  socket,
  water() {
    this.watered = new Date(+this.watered + 1)
    this.heights.set('fern', this.heights.get('fern')! + 1)
  },
  get tallest() {
    return Math.max(...this.heights.values())
  },
})

function counted(options = {}) {
  const session = connected({ count: 0 }, options)
  for (let write = 0; write < 3; write++) session.state.count++
  return session
}

describe('a jump', () => {
  test.each([
    ['JUMP_TO_ACTION', 50],
    ['JUMP_TO_STATE', 50],
    ['JUMP_TO_STATE', 2],
  ])('keeps types, refs and methods, and does not echo (%s, maxAge %i)', (type, maxAge) => {
    const { monitor, state } = connected(garden(), { maxAge })
    for (let day = 0; day < 3; day++) state.water()
    monitor.press(type, 2)
    expect([state.heights, state.watered, state.tallest]).toEqual([new Map([['fern', 2]]), new Date(1), 2])
    expect(state.socket).toBe(socket)
    expect([monitor.entries.length, monitor.errors]).toEqual([7, []])
    state.water()
    expect([monitor.entries.length, state.tallest]).toEqual([9, 3])
  })

  test('brings a removed item back with its class and its ref', () => {
    class Plant {
      photo = ref(new Blob([]))
    }
    const { monitor, state } = connected({ plants: [new Plant()] })
    const { photo } = state.plants.pop()
    monitor.press('JUMP_TO_STATE', 0)
    expect(state.plants[0]).toBeInstanceOf(Plant)
    expect(state.plants[0].photo).toBe(photo)
  })

  test('wakes only what differs, and is no undo step', () => {
    const { monitor, state } = connected({ todos: [{ done: false }, { done: false }] })
    state.todos[0].done = true
    const history = createHistory(state)
    const readers = [0, 1].map((index) => vi.fn(() => void state.todos[index].done))
    readers.forEach((reader) => effect(reader))
    monitor.press('JUMP_TO_STATE', 0)
    expect([readers.map((reader) => reader.mock.calls.length), history.canUndo]).toEqual([[2, 1], false])
  })

  test("shows a listener's answer as a change of its own", () => {
    const { monitor, state } = counted()
    subscribe(state, () => (state.double = state.count * 2), true)
    monitor.press('JUMP_TO_STATE', 1)
    expect(monitor.titles().slice(4)).toEqual(['double'])
  })

  test('that a guard vetoes changes nothing, and the monitor says why', () => {
    const { monitor, state } = counted()
    guard(state, () => {
      throw new Error('Read-only')
    })
    monitor.press('JUMP_TO_STATE', 0)
    expect([state.count, monitor.errors]).toEqual([3, ['Frond: could not load that state: Read-only.']])
  })

  test('never writes sanitized values', () => {
    const stateSanitizer = (state: any) => ({ ...state, token: '***' })
    const { monitor, state } = connected(
      { count: 0, token: 'secret', due: new Date(0) },
      { stateSanitizer, maxAge: 2 },
    )
    state.count++
    state.count++
    expect(JSON.stringify(monitor.entries)).not.toContain('secret')
    monitor.press('JUMP_TO_STATE', 1)
    monitor.press('JUMP_TO_STATE', 0)
    expect([state.count, state.token]).toEqual([1, 'secret'])
    expect(monitor.errors).toEqual([expect.stringContaining('stateSanitizer')])
  })
})

test('commit starts the history at the current state, and rollback returns there', () => {
  const { monitor, state } = counted()
  monitor.press('COMMIT')
  state.count++
  monitor.press('ROLLBACK', 0)
  expect([state.count, monitor.entries]).toMatchObject([3, [{ state: { count: 3 } }]])
})

test('reset returns to the state at connection, also after a commit', () => {
  const { monitor, state } = counted()
  monitor.press('COMMIT')
  monitor.press('RESET')
  expect([state.count, monitor.entries]).toMatchObject([0, [{ state: { count: 0 } }]])
})

test('other messages change nothing', () => {
  const { monitor, state } = counted()
  for (const type of ['START', 'STOP', 'ACTION']) monitor.post({ type, payload: '{ type: "RESET" }' })
  monitor.press('PAUSE_RECORDING')
  expect([state.count, monitor.entries.length, monitor.errors]).toEqual([3, 4, []])
})

describe('an import', () => {
  test("loads another visit's history with its types, and can be travelled through", () => {
    const earlier = connected(garden())
    earlier.state.water()
    const { monitor, state } = connected(garden())
    monitor.import({ computedStates: earlier.monitor.entries })
    expect([state.heights, state.watered, state.socket]).toEqual([
      new Map([['fern', 2]]),
      new Date(1),
      socket,
    ])
    expect(monitor.entries).toEqual(earlier.monitor.entries)
    monitor.press('JUMP_TO_STATE', 1)
    expect([state.tallest, state.watered]).toEqual([1, new Date(1)])
  })

  test('works for a store that is a Set', () => {
    const earlier = connected(new Set([1n]))
    const { monitor, state } = connected(new Set())
    monitor.import({ computedStates: earlier.monitor.entries })
    expect(state).toEqual(new Set([1n]))
  })

  test.each([
    [{}, 'the file holds no states'],
    [{ computedStates: [{ state: [1] }] }, 'the data is an array'],
    [{ computedStates: [{ state: { $frond: '{"$frond":' } }] }, 'cut short'],
  ])('of a wrong file changes nothing (%j)', (lifted, message) => {
    const { monitor, state } = counted()
    monitor.import(lifted)
    expect([state, monitor.entries.length]).toEqual([{ count: 3 }, 4])
    expect(monitor.errors).toEqual([expect.stringContaining(message)])
  })
})

describe.each([
  ['actionsDenylist', { actionsDenylist: 'tick' }],
  ['actionsAllowlist', { actionsAllowlist: ['plants', 'count'] }],
  ['predicate', { predicate: (_state: unknown, action: any) => action.type !== 'ticks' }],
])('with %s', (_name, options) => {
  test('an import replaces the history', () => {
    const { monitor, state } = connected({ count: 0 }, options)
    monitor.import({ computedStates: [{ state: { count: 7 } }] })
    expect([state.count, monitor.entries, monitor.errors]).toEqual([7, [{ state: { count: 7 } }], []])
  })

  test('changes that are not listed push out no snapshot', () => {
    const { monitor, state } = connected({ plants: [{ socket }], ticks: 0 }, options)
    state.plants.pop()
    while (state.ticks < 100) state.ticks++
    monitor.press('JUMP_TO_STATE', 0)
    expect([monitor.entries.length, state.plants[0].socket]).toEqual([2, socket])
  })
})

test('changes made during a pause push out no snapshot', () => {
  const { monitor, state } = connected({ plants: [{ socket }], ticks: 0 })
  state.plants.pop()
  monitor.post({ type: 'DISPATCH', payload: { type: 'PAUSE_RECORDING', status: true } })
  while (state.ticks < 100) state.ticks++
  monitor.press('JUMP_TO_STATE', 0)
  expect(state.plants[0].socket).toBe(socket)
})

test("an import works with a filter in the extension's settings", () => {
  const { monitor } = connected({ count: 0 })
  monitor.deniedInSettings = 'tick'
  monitor.import({ computedStates: [{ state: { count: 7 } }] })
  expect([monitor.entries, monitor.errors]).toEqual([[{ state: { count: 7 } }], []])
})
