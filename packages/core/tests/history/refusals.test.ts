import { createHistory, proxy, stage, transaction } from '@frond/core'
import { describe, expect, test } from 'vitest'

function setUp(options?) {
  const state: any = proxy({
    title: 'first',
    columns: ['x', 'y', 'z'].map((id) => ({ id, cards: id === 'x' ? [{ id: 1, title: 'first' }] : [] })),
  })
  const history = createHistory(state, options)
  const commit = (recipe) => {
    const change = stage(state, recipe)
    change.commit()
    return change
  }
  const shown = () => JSON.stringify(state)
  return { state, history, commit, shown, start: shown() }
}

const rename = (title) => (s) => (s.title = title)
const renameCopy = (title) => (s) => (s.columns[0].cards = s.columns[0].cards.map((c) => ({ ...c, title })))
const move = (from, to) => (s) => s.columns[to].cards.push(s.columns[from].cards.pop())
const moveCopy = (from, to) => (s) => {
  s.columns[to].cards = [...s.columns[to].cards, { ...s.columns[from].cards[0] }]
  s.columns[from].cards = []
}

describe.each([
  ['a property', rename('refused'), rename('accepted')],
  ['a copied row', renameCopy('refused'), renameCopy('accepted')],
  ['a moved row', move(0, 1), move(1, 2)],
  ['a row that is moved as a copy', moveCopy(0, 1), moveCopy(1, 2)],
  [
    'a row that is added and deleted',
    (s) => s.columns[1].cards.push({ id: 2 }),
    (s) => s.columns[1].cards.pop(),
  ],
])('a refused commit to %s', (_, refused, accepted) => {
  test.each(['commit', 'write'])('does not come back with the undo of a later %s', (kind) => {
    const { state, history, commit, shown, start } = setUp()
    const first = commit(refused)
    if (kind === 'commit') commit(accepted)
    else transaction(() => accepted(state))
    const end = shown()
    history.ignore(first.revert)
    expect(shown()).toBe(end)
    history.undo()
    expect([shown(), history.canUndo]).toEqual([start, false])
    history.redo()
    expect(shown()).toBe(end)
  })

  test('does not come back when a later one is refused too, and a third is undone', () => {
    const { state, history, commit, shown, start } = setUp()
    const changes = [commit(refused), commit(accepted)]
    state.title = 'third'
    for (const change of changes) history.ignore(change.revert)
    history.undo()
    expect([shown(), history.canUndo]).toEqual([start, false])
  })

  test('is taken back after a later commit was undone', () => {
    const { history, commit, shown, start } = setUp()
    const first = commit(refused)
    commit(accepted)
    history.undo()
    history.ignore(first.revert)
    expect(shown()).toBe(start)
  })

  test('leaves the result of a later commit that was undone and redone', () => {
    const { history, commit, shown, start } = setUp()
    const first = commit(refused)
    const second = commit(accepted)
    const end = shown()
    history.undo()
    history.redo()
    history.ignore(first.revert)
    expect(shown()).toBe(end)
    history.ignore(second.revert)
    expect(shown()).toBe(start)
  })

  test('is taken back after the undo of a group that holds a later commit', () => {
    const { state, history, commit, shown, start } = setUp()
    const first = commit(refused)
    history.group(() => (commit(accepted), (state.other = 1)))
    history.undo()
    history.ignore(first.revert)
    expect(shown()).toBe(start)
  })
})

test('a refused commit is left to a later one whose undo was rolled back', () => {
  const { state, history, commit } = setUp()
  const first = commit(rename('refused'))
  const second = commit(rename('accepted'))
  expect(() => transaction(() => (history.undo(), expect.unreachable()))).toThrow()
  first.revert()
  second.revert()
  expect(state.title).toBe('first')
})
