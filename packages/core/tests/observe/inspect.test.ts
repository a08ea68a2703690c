import { effect, inspect, proxy, snapshot, subscribe, touch, watch } from '@frond/core'
import { expect, test } from 'vitest'
import { resultsOf } from '../support/observers.js'

const create = () => proxy({ user: { name: 'Ada', tags: ['a'] }, count: 0 })

test('the version grows with each change in the subtree', () => {
  const state = create()
  const writes = [
    () => state.count++,
    () => state.user.tags.push('b'),
    () => touch(state.user),
    () => state.count--,
  ]
  for (const write of writes) {
    const { version } = inspect(state)
    write()
    expect(inspect(state).version).toBeGreaterThan(version)
  }
})

test('the version stays for a read, an equal value, and a write elsewhere', () => {
  const state = create()
  const { version } = inspect(state.user)
  state.count++
  state.user.name = 'Ada'
  snapshot(state)
  expect(inspect(state.user).version).toBe(version)
})

test('listeners are counted in the subtree, each once', () => {
  const state = create()
  Object.assign(state, { alias: state.user, self: state })
  const stops = [state, state.user, state.user.tags].map((store) => subscribe(store, () => {}))
  expect([state, state.user, state.user.tags].map((store) => inspect(store).listeners)).toEqual([3, 2, 1])
  for (const stop of stops) stop()
  expect(inspect(state).listeners).toBe(0)
})

test('a signal is made for each key that is tracked, and for no other read', () => {
  const state = create()
  JSON.stringify(state)
  expect(inspect(state).signals).toBe(0)
  resultsOf(() => state.user.name)
  resultsOf(() => state.user.name)
  expect([inspect(state).signals, inspect(state.user).signals]).toEqual([2, 1])
})

test('iterating a list takes as many signals for 1,000 items as for one', () => {
  const counts = [1, 1000].map((length) => {
    const list = proxy(Array(length).fill(0))
    resultsOf(() => [[...list], list.map(String), list.includes(1), list.join()])
    return inspect(list).signals
  })
  expect(counts[1]).toBe(counts[0])
})

test('nothing is left once the readers have stopped', () => {
  const state = proxy({
    user: create().user,
    get name() {
      return this.user.name
    },
  })
  const stops = [
    effect(() => void JSON.stringify(state)),
    watch(
      () => state,
      () => {},
    ),
  ]
  expect(inspect(state).signals).toBeGreaterThan(0)
  for (const stop of stops) stop()
  expect(inspect(state)).toEqual({ version: expect.any(Number), listeners: 0, signals: 0 })
})
