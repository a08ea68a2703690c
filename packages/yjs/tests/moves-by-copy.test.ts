// `done = [...done, { ...card, status }]` with a filter of `todo` is how immutable code moves a card.

import { batch, createHistory } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { merged, pairOf, rows, sync } from './support.js'

const board = () => ({ todo: rows('a', 'b'), doing: rows('c'), done: [] as any[] })
const idsIn = (state) =>
  [state.todo, state.doing, state.done].map((list) => list.map(({ id }) => id).join(''))

const ways = {
  'in place': (s, to: string) => s[to].push({ ...s.todo.shift(), status: to }),
  'by assignment'(s, to: string) {
    s[to] = [...s[to], { ...s.todo[0], status: to }]
    s.todo = s.todo.slice(1)
  },
}

describe.each(Object.keys(ways))('a card that is moved as a copy, %s,', (way) => {
  const move = (state, to: string) => batch(() => ways[way](state, to))

  test.each(['doing', 'done'])('is there once if the other person moves it to %s', (to) => {
    const [a, b] = pairOf(board)
    move(a.state, 'done')
    move(b.state, to)
    expect([...idsIn(merged(a, b)).join('')].sort()).toEqual(['a', 'b', 'c'])
  })

  test('gets the edit that the other person made meanwhile', () => {
    const [a, b] = pairOf(board)
    move(a.state, 'done')
    b.state.todo[0].title = 'Theirs'
    expect(merged(a, b).done).toEqual([{ id: 'a', title: 'Theirs', done: false, status: 'done' }])
  })

  test('returns by an undo with their edit, and goes again by a redo', () => {
    const [a, b] = pairOf(board)
    const history = createHistory(a.state)
    move(a.state, 'done')
    sync(a, b)
    b.state.done[0].title = 'Theirs'
    sync(a, b)
    history.undo()
    expect(merged(a, b)).toEqual({ ...board(), todo: [{ ...rows('a')[0], title: 'Theirs' }, ...rows('b')] })
    history.redo()
    expect(merged(a, b).done).toEqual([{ id: 'a', title: 'Theirs', done: false, status: 'done' }])
  })

  test('is there once if they undo its deletion while its move is undone', () => {
    const [a, b] = pairOf(board)
    const histories = [a, b].map(({ state }) => createHistory(state))
    move(a.state, 'done')
    sync(a, b)
    b.state.done.pop()
    sync(a, b)
    for (const { undo } of histories) undo()
    expect([...idsIn(merged(a, b)).join('')].sort()).toEqual(['a', 'b', 'c'])
  })

  test('stays where they have moved it since, after an undo', () => {
    const [a, b] = pairOf(board)
    const history = createHistory(a.state)
    move(a.state, 'doing')
    sync(a, b)
    batch(() => b.state.done.push(b.state.doing.pop()))
    sync(a, b)
    history.undo()
    expect(idsIn(merged(a, b))).toEqual(['b', 'c', 'a'])
  })
})

test('a row of another kind is not taken for one with its id that has left a list', () => {
  const [a, b] = pairOf(() => ({ todos: [{ id: 1, title: 'Water' }], notes: [] as object[] }))
  batch(() => (a.state.todos.pop(), a.state.notes.push({ id: 1, title: 'Deleted a todo' })))
  b.state.todos[0].title = 'Theirs'
  expect(merged(a, b)).toEqual({ todos: [], notes: [{ id: 1, title: 'Deleted a todo' }] })
})
