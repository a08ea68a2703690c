// An array that is long and watched remembers its items' stores. Nothing may show that.

import { effect, isProxy, proxy, remove, toRaw, transaction } from '@frond/core'
import { expect, it } from 'vitest'
import { collectGarbage } from '../support/memory.js'

const createRows = () => Array.from({ length: 200 }, (_, id) => ({ id }))

function watch(rows: { id: number }[]) {
  const mapped = () => rows.map((row) => row)
  effect(() => void mapped().length)
  mapped()
  return mapped
}

it.each<[string, (rows: any[]) => unknown]>([
  ['a move', (rows) => rows.push(rows.shift())],
  ['a sort', (rows) => rows.sort((a, b) => b.id - a.id)],
  ['a frozen row', (rows) => (rows[5] = Object.freeze({ id: -1 }))],
  ['a write to the raw array', (rows) => toRaw(rows).unshift({ id: -1 })],
  ['a rollback', (rows) => expect(() => transaction(() => rows.splice(3, 9).at(99).id)).toThrow()],
  ['a callback that removes rows', (rows) => rows.filter((_, index) => index % 50 || rows.shift())],
])('maps to the store at each index after %s', (_, write) => {
  const rows = proxy(createRows())
  const mapped = watch(rows)
  write(rows)
  for (const items of [mapped(), mapped()])
    expect(items.every((item, index) => isProxy(item) && item === rows[index])).toBe(true)
})

it('lets go of a row that leaves, with no further read', async () => {
  const rows = proxy(createRows())
  effect(() => (rows.map(Boolean), void rows.map(Boolean)))()
  const gone = new WeakRef(toRaw(rows)[7])
  rows.splice(7, 1)
  await collectGarbage()
  expect([gone.deref(), rows.length]).toEqual([undefined, 199])
})

it('gives rows that `remove` finds in it, however many other lists have held them', () => {
  const state = proxy({ rows: createRows(), picked: [] as object[] })
  state.rows = state.rows.slice()
  const mapped = watch(state.rows)
  const [first] = mapped()
  for (let times = 0; times < 20; times++) state.picked = [first]
  state.picked = []
  remove(mapped()[0])
  expect(state.rows[0].id).toBe(1)
})
