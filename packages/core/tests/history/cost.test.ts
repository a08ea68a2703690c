import { batch, createHistory, effect, proxy } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { megabytesKeptBy, survivorsOf } from '../support/memory.js'
import { brief, changesOf } from '../support/observers.js'

const createRows = (length: number) => Array.from({ length }, (_, id) => ({ id, done: false }))

/** How many items of the raw list are read or written while `edit` is made, undone and redone. */
function itemsTouchedBy(length: number, edit: (rows: any[], state: any) => unknown) {
  let touches = 0
  const count =
    (trap: string) =>
    (...args: unknown[]) => (touches++, Reflect[trap](...args))
  const traps = ['get', 'set', 'has', 'getOwnPropertyDescriptor'].map((trap) => [trap, count(trap)])
  const state = proxy({ rows: new Proxy(createRows(length), Object.fromEntries(traps)) })
  const history = createHistory(state)
  touches = 0
  history.group(() => edit(state.rows, state))
  history.undo()
  history.redo()
  expect(history.index).toBe(1)
  return touches
}

describe('a step', () => {
  test.each([
    ['a field', (rows) => (rows[50].done = true)],
    ['an item', (rows) => (rows[50] = { id: -1 })],
    ['the end', (rows) => (rows.pop(), rows.push({}, {}))],
    ['two neighbours', (rows) => ([rows[50], rows[51]] = [rows[51], rows[50]])],
  ])('that changes %s does the same work in a list of 100 as in one of 10,000', (_, edit) => {
    expect(itemsTouchedBy(100, edit)).toBeGreaterThan(0)
    expect(itemsTouchedBy(10_000, edit)).toBe(itemsTouchedBy(100, edit))
  })

  test('that copies every row of a list and then replaces the list does linear work', () => {
    const edit = (rows, state) =>
      batch(
        () => (rows.forEach((row, at) => ((rows[at] = { ...row }), (state.last = at))), (state.rows = [])),
      )
    expect(itemsTouchedBy(800, edit)).toBeLessThan(5 * itemsTouchedBy(200, edit))
  })

  test('that removes one row of 10,000 is one patch, and its undo is one change that wakes no other row', () => {
    const rows = proxy(createRows(10_000))
    const history = createHistory(rows)
    let runs = 0
    for (const row of rows) effect(() => void (row.done, runs++))
    rows.splice(3, 1)
    const changes = changesOf(rows)
    history.undo()
    expect([brief(history.entries[0].patches), brief(changes), runs]).toEqual([
      ['remove 3'],
      ['add 3'],
      10_000,
    ])
  })

  test('that is a long group does not go over its earlier writes at each new one', () => {
    const replace = (count: number) => (rows) => {
      for (let index = 0; index < count; index++) rows[index] = index
    }
    expect(itemsTouchedBy(1000, replace(400))).toBeLessThan(5 * itemsTouchedBy(1000, replace(100)))
  })

  test('keeps no copy of the list', async () => {
    const rows = proxy(createRows(10_000))
    const history = createHistory(rows, { limit: Infinity })
    const kept = await megabytesKeptBy(() => {
      for (let step = 0; step < 250; step++) ((rows[step].done = true), rows.splice(5000, 1))
      history.goTo(0)
    })
    // One copy of the array for each of the 500 steps would be 40 MB.
    expect(history.entries).toHaveLength(500)
    expect(kept).toBeLessThan(4)
  })

  test.each([
    ['passes the limit', (_, state) => [1, 2].forEach((count) => (state.count = count))],
    ['is cleared', (history) => history.clear()],
    ['is disposed of', (history) => history.dispose()],
  ])('lets go of what it removed when it %s', async (_, forget) => {
    const state = proxy({ rows: createRows(0), count: 0 })
    const history = createHistory(state, { limit: 2 })
    const survivors = await survivorsOf(() => {
      const rows = createRows(10)
      state.rows.push(...rows)
      state.rows.length = 0
      forget(history, state)
      return rows
    })
    expect([survivors, history.canRedo]).toEqual([0, false])
  })
})
