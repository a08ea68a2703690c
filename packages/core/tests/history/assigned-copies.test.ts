import { batch, createHistory, proxy, restore, snapshot, stage, transaction } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { megabytesKeptBy } from '../support/memory.js'
import { brief, changesOf } from '../support/observers.js'

const rows = (...ids: number[]): any[] => ids.map((id) => ({ id }))
const idsOf = (list) => list.map(({ id }) => id).join('')
const drop = (state, id: number) => (state.rows = state.rows.filter((row) => row.id !== id))
const edit = (state, id: number, fields: object) =>
  (state.rows = state.rows.map((row) => (row.id === id ? { ...row, ...fields } : row)))
const fetched = (value) => structuredClone(snapshot(value)) as any

function setUp(data: any = { rows: rows(0, 1, 2) }) {
  const state = proxy(data)
  return { state, history: createHistory(state) }
}

function commit(state, recipe) {
  const change = stage(state, recipe)
  change.commit()
  return change
}

describe('an assigned list with the same items', () => {
  test('makes no step, and keeps the steps to undo and redo', () => {
    const { state, history } = setUp()
    drop(state, 1)
    drop(state, 2)
    history.undo()
    drop(state, 9)
    expect([history.index, history.canRedo]).toEqual([1, true])
    history.undo()
    expect(idsOf(state.rows)).toBe('012')
    history.goTo(2)
    expect(idsOf(state.rows)).toBe('0')
  })

  test('does not hide the other writes of its step', () => {
    const { state, history } = setUp()
    history.group(
      () => (state.rows.push({ id: 3 }), drop(state, 9), state.rows.push({ id: 4 }), state.rows.pop()),
    )
    history.undo()
    expect(idsOf(state.rows)).toBe('012')
  })

  test.each([
    ['is also at another key', () => {}, (s) => (s.shown = s.done)],
    ['replaces one that is also at another key', (s) => (s.shown = s.done), (s) => (s.shown = [])],
  ])('makes a step if it %s', (_, prepare, assign) => {
    const { state, history } = setUp({ done: [], shown: [] })
    history.ignore(() => prepare(state))
    const before = state.shown
    assign(state)
    history.undo()
    expect(state.shown).toBe(before)
  })
})

describe('undo of an assigned list', () => {
  test.each([
    ['a push', (s) => s.rows.push({ id: 9 }), '0129', '029'],
    ['a spread', (s) => (s.rows = [{ id: 9 }, ...s.rows]), '9012', '902'],
    ['a filter', (s) => drop(s, 0), '12', '2'],
    ['a refetch', (s) => (s.rows = rows(0, 2, 9)), '0129', '029'],
    ['a refetch that has the row', (s) => (s.rows = rows(0, 1, 2)), '012', '012'],
    ['a restore that has the row', (s) => restore(s.rows, rows(1, 0, 2)), '102', '102'],
    ['a reload through an empty list', (s) => ((s.rows = []), (s.rows = rows(0, 2))), '012', '02'],
    ['a complete turnover', (s) => ((s.rows = [...s.rows, { id: 9 }]), drop(s, 0), drop(s, 2)), '91', '9'],
    ['a list of other rows', (s) => (s.rows = rows(7, 8)), '78', '78'],
  ])('follows %s, and so does redo', (_, theirs, undone, redone) => {
    const { state, history } = setUp()
    drop(state, 1)
    transaction(() => theirs(state), { origin: 'frond:sync' })
    expect([(history.undo(), idsOf(state.rows)), (history.redo(), idsOf(state.rows))]).toEqual([
      undone,
      redone,
    ])
  })

  test('is one replace each way, brings back the same array, and has patches for what changed', () => {
    const { state, history } = setUp()
    const [changes, before] = [changesOf(state), state.rows]
    drop(state, 1)
    history.undo()
    expect(brief(changes)).toEqual(['replace rows', 'replace rows'])
    expect(state.rows).toBe(before)
    expect(history.entries[0].patches).toEqual([{ op: 'remove', path: ['rows', 1] }])
  })

  test('takes back only the fields that a copied row changed', () => {
    const { state, history } = setUp()
    const [first] = state.rows
    edit(state, 0, { done: true })
    history.ignore(() => (state.rows.push({ id: 9 }), edit(state, 0, { title: 'Theirs' })))
    history.undo()
    expect(state.rows).toEqual([{ id: 0, title: 'Theirs' }, ...rows(1, 2, 9)])
    expect(state.rows[0]).toBe(first)
  })

  test('reaches lists inside copied objects', () => {
    const { state, history } = setUp({ board: { columns: [{ id: 'a', cards: rows(0, 1) }] } })
    const columns = state.board.columns.map((column) => ({ ...column, cards: column.cards.slice(1) }))
    state.board = { ...state.board, columns }
    history.ignore(() => state.board.columns[0].cards.push({ id: 9 }))
    history.ignore(() => (state.board = fetched(state.board)))
    history.undo()
    expect(idsOf(state.board.columns[0].cards)).toBe('019')
  })

  test('leaves a list that is kept elsewhere as it is', () => {
    const { state, history } = setUp()
    state.backup = state.rows
    drop(state, 1)
    history.ignore(() => (state.rows.push({ id: 9 }), (state.rows[0].done = true)))
    history.undo()
    expect([idsOf(state.rows), idsOf(state.backup)]).toEqual(['0129', '012'])
  })

  test('keeps their rows where the old objects still have subscribers', () => {
    const { state, history } = setUp({ board: { rows: rows(0, 1, 2) } })
    for (const part of [state.board, state.board.rows]) changesOf(part)
    state.board = { ...state.board, rows: state.board.rows.slice(1) }
    history.ignore(() => (state.board.rows.push({ id: 9 }), (state.board.rows[0].done = true)))
    history.undo()
    expect(idsOf(state.board.rows)).toBe('0129')
  })

  test('points a key back at the list that it shared with another', () => {
    const { state, history } = setUp()
    state.shown = state.rows
    state.shown = state.rows.slice(1)
    history.ignore(() => state.rows.push({ id: 9 }))
    history.undo()
    expect(state.shown).toBe(state.rows)
  })

  test('restores a row whose id another row has too', () => {
    const { state, history } = setUp({ rows: rows(1, 1, 2) })
    state.rows = state.rows.slice(1)
    history.ignore(() => state.rows.push({ id: 9 }))
    history.undo()
    expect(idsOf(state.rows)).toBe('1129')
  })

  test.each([
    ['tags', ['a', 'b', 'c'], ['a', 'c'], ['a', 'c', 'z'], ['a', 'b', 'c', 'z']],
    ['tags that were fetched again', ['a', 'b', 'c'], ['a', 'c'], ['a', 'b', 'c'], ['a', 'b', 'c']],
    ['tags of which one has gone', ['a', 'b'], ['b', 'a'], ['a'], ['a']],
    ['a first tag that was fetched again', ['a', 'b'], ['b'], ['a', 'b'], ['a', 'b']],
  ])('works on %s', (_, first, ours, theirs, undone) => {
    const { state, history } = setUp({ list: first })
    state.list = ours
    history.ignore(() => (state.list = theirs))
    history.undo()
    expect(state.list).toEqual(undone)
  })

  // Assigned by someone else, these are one value: see assigned-lists.test.ts.
  test.each([
    ['a pair', [0, 5], [5, 7], [5, 9], [0, 9]],
    ['a board', [0, 0, 0, 0], [0, 1, 0, 0], [1, 1, 0, 1], [1, 0, 0, 1]],
  ])('keeps the numbers that others have written into %s', (_, first, ours, theirs, undone) => {
    const { state, history } = setUp({ list: first })
    state.list = ours
    history.ignore(() => Object.assign(state.list, theirs))
    history.undo()
    expect(state.list).toEqual(undone)
  })

  test('keeps no copy of the list', async () => {
    const { state, history } = setUp({ rows: rows(...Array(5000).keys()) })
    const edit = (id) => (drop(state, id), state.rows.push({ id: -id - 1 }))
    for (let id = 0; id < 10; id++) edit(id)
    const kept = await megabytesKeptBy(() => {
      for (let id = 10; id < 30; id++) edit(id)
    })
    // An array and its snapshot for each assignment would be 1.6 MB.
    expect(history.entries).toHaveLength(60)
    expect(kept).toBeLessThan(0.4)
  })
})

describe('undo of an edit in place', () => {
  test('reaches the copy that has replaced its row', () => {
    const { state, history } = setUp()
    state.rows[1].due = { day: 1 }
    history.ignore(() => (state.rows = fetched(state.rows).reverse()))
    history.undo()
    expect(state.rows).toEqual(rows(2, 1, 0))
  })

  test('takes away a list that it added, whatever was assigned over that', () => {
    const { state, history } = setUp({})
    state.rows = rows(0, 1)
    history.ignore(() => drop(state, 0))
    history.undo()
    expect(state).toEqual({})
  })

  test('takes back what was written to a row on its way to another place', () => {
    const { state, history } = setUp()
    batch(() => {
      const row = state.rows.shift()
      row.done = true
      state.rows.push(row)
    })
    history.undo()
    expect(state.rows).toEqual(rows(0, 1, 2))
  })

  test('leaves a row that someone else has moved since', () => {
    const { state, history } = setUp({ rows: rows(0, 1, 2, 3, 4, 5, 6) })
    batch(() => state.rows.splice(3, 0, state.rows.shift()))
    history.ignore(() => state.rows.push(...state.rows.splice(3, 1)))
    history.undo()
    expect(idsOf(state.rows)).toBe('1234560')
  })

  test.each([
    ['takes out first', (s) => s.doing.push(s.todo.pop())],
    ['puts in first', (s) => ((s.doing = [...s.todo]), (s.todo = []))],
  ])('of a move that %s does not double a card that a refetch has moved on', (_, move) => {
    const { state, history } = setUp({ todo: rows(1), doing: [], done: [] })
    batch(() => move(state))
    history.ignore(() => Object.assign(state, { doing: [], done: rows(1) }))
    history.undo()
    expect(state).toEqual({ todo: [], doing: [], done: rows(1) })
  })
})

describe('a staged assignment', () => {
  test('is committed to the list as it is by then', () => {
    const state = proxy({ rows: rows(0, 1, 2) })
    const change = stage(state, () => (drop(state, 1), edit(state, 0, { done: true })))
    state.rows.push({ id: 9 })
    state.rows[0].title = 'Theirs'
    change.commit()
    expect(state.rows).toEqual([{ id: 0, done: true, title: 'Theirs' }, ...rows(2, 9)])
  })

  test('replaces a list that shares nothing with the one that it was staged on', () => {
    const state = proxy({ picked: ['a'] })
    const change = stage(state, () => (state.picked = ['b']))
    state.picked = ['c']
    change.commit()
    expect(state.picked).toEqual(['b'])
  })

  test.each([
    [0, '013'],
    [1, '023'],
  ])('is reverted from among others, and the rows return in their order', (first, between) => {
    const state = proxy({ rows: rows(0, 1, 2, 3) })
    const changes = [1, 2].map((id) => commit(state, () => drop(state, id)))
    changes[first].revert()
    expect(idsOf(state.rows)).toBe(between)
    changes[1 - first].revert()
    expect(idsOf(state.rows)).toBe('0123')
  })

  test('is reverted to its place at the start, after the row that followed it', () => {
    const state = proxy({ rows: rows(0, 1, 2) })
    for (const { revert } of [1, 0].map((id) => commit(state, () => drop(state, id)))) revert()
    expect(idsOf(state.rows)).toBe('012')
  })

  test('does not write a removed text over its neighbour', () => {
    const tags = proxy(['a', 'b', 'c'])
    const change = stage(tags, () => (tags[1] = 'B'))
    tags.splice(1, 1)
    change.commit()
    expect(tags).toEqual(['a', 'c'])
  })

  test('doubles no row that a refetch has brought', () => {
    const state = proxy({ rows: rows(0, 1, 2) })
    const removal = commit(state, () => state.rows.splice(1, 1))
    const addition = stage(state, () => state.rows.push({ id: 3 }))
    restore(state.rows, rows(0, 1, 2, 3))
    removal.revert()
    addition.commit()
    expect(idsOf(state.rows)).toBe('0123')
  })

  test('is followed by a stage of the array itself', () => {
    const state = proxy({ rows: rows(0, 1, 2) })
    const change = commit(state.rows, (list) => list.shift())
    drop(state, 2)
    change.revert()
    expect(idsOf(state.rows)).toBe('01')
  })
})

test('an id that is used as an index is refused at once', () => {
  const { state, history } = setUp()
  expect(() => (state.rows[1_734_567_890] = { id: 9 })).toThrow('use a Map')
  state.rows = Object.assign([], { 1_734_567_890: 'sparse' })
  history.undo()
  expect(idsOf(state.rows)).toBe('012')
})
