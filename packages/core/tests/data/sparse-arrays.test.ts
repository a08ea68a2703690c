import { clone, createHistory, proxy, snapshot, subscribe, transaction } from '@frond/core'
import { expect, test } from 'vitest'
import { resultsOf } from '../support/observers.js'

// Stepping through this many holes would outlast the test.
const ID = 1_734_567_890

test('an id used as an index costs what one item does', () => {
  const list = proxy<{ id: number }[]>([])
  const lengths = resultsOf(() => list.length)
  list[ID] = { id: ID }
  list[ID].id = 0
  expect(Object.entries(snapshot(list))).toEqual([[`${ID}`, { id: 0 }]])
  expect(Object.keys(clone(list))).toEqual([`${ID}`])
  list.length = 0
  expect(lengths).toEqual([0, ID + 1, 0])
})

test('such a write is rolled back as quickly', () => {
  const list = proxy([1])
  expect(() =>
    transaction(() => {
      list[ID] = 2
      throw new Error('no')
    }),
  ).toThrow('no')
  expect(list).toEqual([1])
})

test.each([
  ['a subscriber', (store: object) => subscribe(store, () => {})],
  ['a history', createHistory],
])('under %s it is refused with the cause, and nothing changes', (_, observe) => {
  const state = proxy({ list: [1] })
  observe(state)
  expect(() => (state.list[ID] = 2)).toThrow(/empty slots.*use a Map/)
  expect(snapshot(state)).toEqual({ list: [1] })
})

test('an array that is sparse already can be observed and edited', () => {
  const state = proxy({ list: Object.assign([] as any[], { [ID]: { n: 0 } }) })
  const paths: unknown[] = []
  subscribe(state, (changes) => paths.push(changes[0].path), true)
  const history = createHistory(state)
  state.list[ID].n++
  state.list[5] = 'five'
  state.list.push('last')
  state.list[ID].n++
  expect(paths).toEqual([
    ['list', ID, 'n'],
    ['list', 5],
    ['list', ID + 1],
    ['list', ID, 'n'],
  ])
  history.undo()
  expect(Object.keys(snapshot(state).list)).toEqual(['5', `${ID}`, `${ID + 1}`])
})
