import { batch, createHistory, proxy, restore, stage, transaction } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { brief, changesOf } from '../support/observers.js'

const rows = (...ids: number[]): any[] => ids.map((id) => ({ id }))
const idsOf = (list) => list.map(({ id }) => id).join('')
const drop = (state, id: number) => (state.rows = state.rows.filter((row) => row.id !== id))
const edit = (state, id: number, fields: object) =>
  (state.rows = state.rows.map((row) => (row.id === id ? { ...row, ...fields } : row)))

function setUp(data: any = { rows: rows(0, 1, 2) }) {
  const state = proxy(data)
  return { state, history: createHistory(state) }
}

function commit(state, recipe) {
  const change = stage(state, recipe)
  change.commit()
  return change
}

describe('undo of an assigned list', () => {
  test.each([
    ['a push', (s) => s.rows.push({ id: 9 }), '0129', '029'],
    ['a spread', (s) => (s.rows = [{ id: 9 }, ...s.rows]), '9012', '902'],
    ['a filter', (s) => drop(s, 0), '12', '2'],
    ['a refetch', (s) => (s.rows = rows(0, 2, 9)), '0129', '029'],
    ['a refetch that has the row', (s) => (s.rows = rows(0, 1, 2)), '012', '012'],
    ['a restore that has the row', (s) => restore(s.rows, rows(1, 0, 2)), '102', '102'],
    ['a reload through an empty list', (s) => ((s.rows = []), (s.rows = rows(0, 2))), '012', '02'],
    ['a list of other rows', (s) => (s.rows = rows(7, 8)), '78', '78'],
    ['an empty list', (s) => (s.rows = []), '', ''],
    ['a list that is emptied in place', (s) => (s.rows.length = 0), '1', ''],
  ])('follows %s, and so does redo', (_, theirs, undone, redone) => {
    const { state, history } = setUp()
    drop(state, 1)
    transaction(() => theirs(state), { origin: 'frond:sync' })
    expect([(history.undo(), idsOf(state.rows)), (history.redo(), idsOf(state.rows))]).toEqual([
      undone,
      redone,
    ])
  })

  test('is one replace each way, and brings back the same array', () => {
    const { state, history } = setUp()
    const [changes, before] = [changesOf(state), state.rows]
    drop(state, 1)
    history.undo()
    expect(brief(changes)).toEqual(['replace rows', 'replace rows'])
    expect(state.rows).toBe(before)
  })

  test('brings back a row that it copied, and keeps their rows', () => {
    const { state, history } = setUp()
    const [first] = state.rows
    edit(state, 0, { done: true })
    history.ignore(() => state.rows.push({ id: 9 }))
    history.undo()
    expect(state.rows).toEqual(rows(0, 1, 2, 9))
    expect(state.rows[0]).toBe(first)
  })

  test('brings back the row that made way for a new one, when its neighbour has gone', () => {
    const { state, history } = setUp()
    state.rows = [...state.rows.slice(1), { id: 9 }]
    history.ignore(() => state.rows.shift())
    history.undo()
    expect(idsOf(state.rows)).toBe('02')
  })

  test('keeps their item in a list that has undefined in it', () => {
    const { state, history } = setUp({ list: ['a', undefined, 'b'] })
    state.list = state.list.slice(1)
    history.ignore(() => state.list.push('z'))
    history.undo()
    expect(state.list).toEqual(['a', undefined, 'b', 'z'])
  })

  test('takes as many numbers as before for one value', () => {
    const { state, history } = setUp({ point: [0, 5] })
    state.point = [5, 7]
    history.ignore(() => (state.point = [5, 9]))
    history.undo()
    expect(state.point).toEqual([5, 9])
  })

  test('follows a reload that empties the list in an earlier change set', () => {
    const { state, history } = setUp()
    drop(state, 1)
    history.ignore(() => ((state.rows = []), (state.rows = rows(0, 2))))
    history.undo()
    expect(idsOf(state.rows)).toBe('012')
  })

  test('leaves a list that is kept elsewhere as it is', () => {
    const { state, history } = setUp()
    state.backup = state.rows
    drop(state, 1)
    history.ignore(() => (state.rows.push({ id: 9 }), (state.rows[0].done = true)))
    history.undo()
    expect([idsOf(state.rows), idsOf(state.backup)]).toEqual(['0129', '012'])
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
})

describe('undo of an edit in place', () => {
  test('leaves a list of other rows alone', () => {
    const { state, history } = setUp()
    state.rows.splice(1, 1)
    history.ignore(() => (state.rows = rows(7, 8)))
    history.undo()
    expect(idsOf(state.rows)).toBe('78')
  })

  test('reaches its array once a later assignment is undone among other writes', () => {
    const { state, history } = setUp()
    state.rows.splice(1, 1)
    drop(state, 0)
    history.ignore(() => (state.rows = [...state.rows, { id: 9 }]))
    history.goTo(0)
    expect(idsOf(state.rows)).toBe('0129')
  })

  test.each([
    ['a removal', (list) => list.shift()],
    ['a replacement', (list) => (list[0] = { id: 0, title: 'New' })],
    ['a move', (list) => batch(() => list.push(list.shift()))],
  ])('takes back %s among rows that all have one id', (_, change) => {
    const first = () => ['a', 'b', 'c'].map((title) => ({ id: 0, title }))
    const { state, history } = setUp({ rows: first() })
    change(state.rows)
    history.undo()
    expect(state.rows).toEqual(first())
  })

  test('of a move keeps what others have written in the row since', () => {
    const { state, history } = setUp({ rows: rows(0, 1), done: [] })
    batch(() => state.done.push(state.rows.shift()))
    history.ignore(() => (state.done[0].title = 'Theirs'))
    history.undo()
    expect(state).toEqual({ rows: [{ id: 0, title: 'Theirs' }, { id: 1 }], done: [] })
  })
})

describe('undo of a move with an edit on the way', () => {
  function moved() {
    const { state, history } = setUp({ todo: [{ id: 0, tags: [] }], done: [] })
    batch(() => state.done.push(Object.assign(state.todo.pop(), { isDone: true })))
    return { state, history, card: state.done[0] }
  }

  test.each([
    ['an ignored write', (history, write) => history.ignore(write)],
    ['a remote write', (_, write) => transaction(write, { origin: 'frond:sync' })],
  ])('takes the edit back, and keeps %s inside the row', (_, asOther) => {
    const { state, history, card } = moved()
    asOther(history, () => card.tags.push('theirs'))
    history.undo()
    expect(state).toEqual({ todo: [{ id: 0, tags: ['theirs'] }], done: [] })
  })

  test('keeps a field that others have written', () => {
    const { state, history, card } = moved()
    history.ignore(() => (card.title = 'Theirs'))
    history.undo()
    expect(state.todo[0].title).toBe('Theirs')
  })

  test('takes the edit back after a later step in the row is undone', () => {
    const { state, history, card } = moved()
    card.title = 'Ours'
    history.goTo(0)
    expect(state).toEqual({ todo: [{ id: 0, tags: [] }], done: [] })
  })
})

test.each([
  [0, '02'],
  [1, '12'],
])('the undo of a swap keeps one row when others have removed the one at %i', (index, left) => {
  const { state, history } = setUp()
  batch(() => ([state.rows[0], state.rows[1]] = [state.rows[1], state.rows[0]]))
  history.ignore(() => state.rows.splice(index, 1))
  history.undo()
  expect(idsOf(state.rows)).toBe(left)
})

test.each([
  ['reversed the list', (tags) => tags.reverse(), ['c', 'b', 'a']],
  ['removed one of the two', (tags) => tags.splice(1, 1), ['b', 'c']],
])('the undo of a swap of texts loses none when others have %s', (_, theirs, undone) => {
  const { state, history } = setUp({ tags: ['a', 'b', 'c'] })
  batch(() => ([state.tags[0], state.tags[1]] = [state.tags[1], state.tags[0]]))
  history.ignore(() => theirs(state.tags))
  history.undo()
  expect(state.tags).toEqual(expect.arrayContaining(undone))
  expect(new Set(state.tags).size).toBe(state.tags.length)
})

describe('a row that is moved between two lists by assignment', () => {
  const move = (state, id: number, from: string, to: string) =>
    batch(() => {
      state[to] = [...state[to], state[from].find((row) => row.id === id)]
      state[from] = state[from].filter((row) => row.id !== id)
    })
  const shown = (state) => [idsOf(state.todo), idsOf(state.done)]
  const board = () => ({ todo: rows(0, 1, 2), done: rows(3) })

  test('returns by an undo to the list that it had left empty', () => {
    const { state, history } = setUp(board())
    move(state, 3, 'done', 'todo')
    history.ignore(() => move(state, 1, 'todo', 'done'))
    history.undo()
    expect(shown(state)).toEqual(['02', '31'])
  })

  test('returns by a revert from under a later commit', () => {
    const state = proxy(board())
    const first = commit(state, () => move(state, 3, 'done', 'todo'))
    commit(state, () => move(state, 1, 'todo', 'done'))
    first.revert()
    expect(shown(state)).toEqual(['02', '31'])
  })

  test('is kept by a commit that was staged before', () => {
    const state = proxy(board())
    const change = stage(state, () => move(state, 3, 'done', 'todo'))
    move(state, 1, 'todo', 'done')
    change.commit()
    expect(shown(state)).toEqual(['023', '1'])
  })
})

describe('a staged assignment', () => {
  test('is committed to the list as it is by then', () => {
    const state = proxy({ rows: rows(0, 1, 2) })
    const change = stage(state, () => (drop(state, 1), edit(state, 0, { done: true })))
    state.rows.push({ id: 9 })
    change.commit()
    expect(state.rows).toEqual([{ id: 0, done: true }, ...rows(2, 9)])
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

  test.each([
    ['by assignment', (s) => (s.rows = [...s.rows, { id: 9 }]), (s) => s.rows.pop()],
    ['in place', (s) => s.rows.push({ id: 9 }), (s) => drop(s, 9)],
  ])('of a row that was added %s and refused does not bring that row back', (_, add, remove) => {
    const state = proxy({ rows: rows(0, 1) })
    for (const { revert } of [commit(state, add), commit(state, remove)]) revert()
    expect(idsOf(state.rows)).toBe('01')
  })

  test('is reverted into a list that later commits have emptied', () => {
    const state = proxy({ rows: rows(0, 1) })
    const [first] = [0, 1].map((id) => commit(state, () => drop(state, id)))
    first.revert()
    expect(idsOf(state.rows)).toBe('0')
  })

  test("is reverted from under a later commit's push, which can then be reverted too", () => {
    const state = proxy({ rows: rows(0, 1, 2) })
    const changes = [() => drop(state, 1), () => state.rows.push({ id: 9 })].map((fn) => commit(state, fn))
    expect(changes.map(({ revert }) => (revert(), idsOf(state.rows)))).toEqual(['0129', '012'])
  })

  test('is reverted without touching a list that a later commit has replaced', () => {
    const state = proxy({ rows: rows(0, 1, 2) })
    const changes = [() => drop(state, 1), () => (state.rows = rows(7, 8))].map((fn) => commit(state, fn))
    expect(changes.map(({ revert }) => (revert(), idsOf(state.rows)))).toEqual(['78', '012'])
  })

  test('that goes on in place leaves nothing behind in a later commit', () => {
    const state = proxy({ rows: rows(0, 1, 2) })
    const first = commit(state, () => (drop(state, 1), state.rows.push({ id: 9 })))
    for (const { revert } of [first, commit(state, () => drop(state, 0))]) revert()
    expect(idsOf(state.rows)).toBe('012')
  })
})

describe('the revert of a removal in place', () => {
  test('does not double the row that a refetch has brought', () => {
    const state = proxy({ rows: rows(0, 1, 2) })
    const removal = commit(state, () => state.rows.splice(1, 1))
    restore(state.rows, rows(0, 1, 2, 3))
    removal.revert()
    expect(idsOf(state.rows)).toBe('0123')
  })

  test('does not take an older row with the same id for a refetched one', () => {
    const state = proxy({ rows: rows(0, 0, 0) })
    for (const { revert } of [0, 1].map(() => commit(state, () => state.rows.shift()))) revert()
    expect(idsOf(state.rows)).toBe('000')
  })
})

test('an id that is used as an index is refused at once', () => {
  const { state, history } = setUp()
  expect(() => (state.rows[1_734_567_890] = { id: 9 })).toThrow('use a Map')
  state.rows = Object.assign([], { 1_734_567_890: 'sparse' })
  history.undo()
  expect(idsOf(state.rows)).toBe('012')
})
