// One person edits, another edits after that, and the first takes their edit back.

import { batch, createHistory, stage, transaction } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { merged, pairOf, rows, sync } from './support.js'

const contents = () => ({
  todos: rows('a', 'b', 'c'),
  board: { name: 'Garden', cards: rows('d', 'e') },
  byId: { p: { count: 1 } } as Record<string, object>,
  map: new Map([['k', 1]]),
  set: new Set(['m']),
})
type Edit = (state: ReturnType<typeof contents>) => unknown

const ours: Record<string, Edit> = {
  'a splice': (s) => s.todos.splice(1, 1),
  'a filter': (s) => (s.todos = s.todos.filter(({ id }) => id !== 'b')),
  'a spread list': (s) => (s.todos = [...s.todos, ...rows('n')]),
  'a field': (s) => (s.todos[0].done = true),
  'a copied row': (s) => (s.todos = s.todos.map((row) => (row.id === 'a' ? { ...row, done: true } : row))),
  'a row that is copied in place': (s) => (s.todos[0] = { ...s.todos[0], done: true }),
  'a copied board': (s) => (s.board = { ...s.board, cards: s.board.cards.slice(1) }),
  'a spread record': (s) => (s.byId = { ...s.byId, q: {} }),
  'a copied Map': (s) => (s.map = new Map([...s.map, ['l', 2]])),
  'a copied Set': (s) => (s.set = new Set([...s.set, 'n'])),
}

const theirs: Record<string, Edit> = {
  'in place'(s) {
    s.todos.unshift(...rows('x'))
    s.todos[1].title = s.board.name = 'Theirs'
    s.board.cards.push(...rows('y'))
    s.byId.z = {}
    s.map.set('z', 9)
    s.set.add('z')
  },
  'by copies'(s) {
    s.todos = [...rows('x'), ...s.todos.map((row, at) => ({ ...row, title: at ? row.title : 'Theirs' }))]
    s.board = { name: 'Theirs', cards: [...s.board.cards, ...rows('y')] }
    s.byId = { ...s.byId, z: {} }
    s.map = new Map([...s.map, ['z', 9]])
    s.set = new Set([...s.set, 'z'])
  },
}

const ways = {
  undo(state, edit: Edit) {
    const history = createHistory(state)
    edit(state)
    return history.undo
  },
  revert(state, edit: Edit) {
    const change = stage(state, edit)
    change.commit()
    return change.revert
  },
}

describe.each(Object.keys(theirs))('after edits %s', (other) => {
  describe.each(Object.keys(ways))('the %s', (way) => {
    test.each(Object.keys(ours))('of %s leaves just those edits', (own) => {
      const [a, b] = pairOf(contents)
      const takeBack = ways[way](a.state, ours[own])
      sync(a, b)
      theirs[other](b.state)
      sync(a, b)
      takeBack()
      const expected = contents()
      theirs[other](expected)
      expect(merged(a, b)).toEqual(expected)
    })
  })
})

test.each(Object.keys(ways))("the %s of a card's move to another list keeps their edit of it", (way) => {
  const [a, b] = pairOf(contents)
  const takeBack = ways[way](a.state, (s) => batch(() => s.todos.push(s.board.cards.shift())))
  sync(a, b)
  b.state.todos[3].title = 'Theirs'
  sync(a, b)
  takeBack()
  const expected = contents()
  expected.board.cards[0].title = 'Theirs'
  expect(merged(a, b)).toEqual(expected)
})

test.each(Object.keys(ours))('a redo of %s, and an undo after that, keep their edits', (own) => {
  const [a, b] = pairOf(contents)
  const history = createHistory(a.state)
  ours[own](a.state)
  sync(a, b)
  theirs['in place'](b.state)
  const redone = structuredClone(merged(a, b))
  history.undo()
  const undone = structuredClone(merged(a, b))
  history.redo()
  expect(merged(a, b)).toEqual(redone)
  history.undo()
  expect(merged(a, b)).toEqual(undone)
})

test('a jump over steps in place and by assignment keeps their row, both ways', () => {
  const [a, b] = pairOf(contents)
  const history = createHistory(a.state)
  for (const edit of [(s) => s.todos.shift(), ours['a filter'], (s) => s.todos.unshift(...rows('n'))]) {
    edit(a.state)
    sync(a, b)
  }
  b.state.todos.push(...rows('x'))
  sync(a, b)
  history.goTo(0)
  expect(merged(a, b).todos).toEqual(rows('a', 'b', 'c', 'x'))
  history.goTo(3)
  expect(merged(a, b).todos).toEqual(rows('n', 'c', 'x'))
})

test.each(Object.keys(ways))(
  'the %s of a filter brings the row back to a list that they have emptied',
  (way) => {
    const [a, b] = pairOf(contents)
    const takeBack = ways[way](a.state, (s) => (s.board.cards = s.board.cards.slice(1)))
    sync(a, b)
    b.state.board.cards.pop()
    sync(a, b)
    takeBack()
    expect(merged(a, b).board.cards).toEqual(rows('d'))
  },
)

test('a row that is taken out in place and put back by assignment survives an undo and a redo', () => {
  const [a, b] = pairOf(contents)
  const history = createHistory(a.state)
  batch(() => {
    const row = a.state.todos.shift()
    a.state.todos = [...a.state.todos, row]
  })
  sync(a, b)
  history.undo()
  expect(merged(a, b).todos).toEqual(rows('a', 'b', 'c'))
  history.redo()
  expect(merged(a, b).todos).toEqual(rows('b', 'c', 'a'))
})

test('the undo of a spread record keeps their keys, when they have deleted all the old ones', () => {
  const [a, b] = pairOf(contents)
  const history = createHistory(a.state)
  a.state.byId = { ...a.state.byId, q: {} }
  sync(a, b)
  for (const key of ['p', 'q']) delete b.state.byId[key]
  b.state.byId.z = {}
  sync(a, b)
  history.undo()
  expect(merged(a, b).byId).toEqual({ z: {} })
})

test.each(['undo', 'reset'])("an app's own action named %s is shared as it was made", (name) => {
  const [a, b] = pairOf(contents)
  const [row] = a.state.todos
  batch(() => a.state.board.cards.push(a.state.todos.shift()))
  sync(a, b)
  transaction(() => a.state.todos.push(row), name)
  expect(merged(a, b).todos).toEqual(rows('b', 'c', 'a'))
})

describe.each(Object.keys(ways))('the %s of the second of two copies in one tick', (way) => {
  test('keeps what they have added', () => {
    const [a, b] = pairOf(() => ({ user: { name: 'Ada' } as Record<string, unknown> }))
    a.state.user = { ...a.state.user, a: 1 }
    const takeBack = ways[way](a.state, (s) => (s.user = { ...s.user, b: 1 }))
    sync(a, b)
    b.state.user.theirs = 1
    sync(a, b)
    takeBack()
    expect(merged(a, b).user).toEqual({ name: 'Ada', a: 1, theirs: 1 })
  })
})

test('a write in the same tick as a revert is sent', () => {
  const [a, b] = pairOf(() => ({ user: { list: [1] } }))
  const revert = ways.revert(a.state, (s) => (s.user = { ...s.user, x: 1 }))
  sync(a, b)
  a.state.user.list = [...a.state.user.list, 2]
  sync(a, b)
  a.state.user.list.push(3)
  revert()
  expect(merged(a, b).user).toEqual({ list: [1, 2, 3] })
})

describe('a row and its tag are there once', () => {
  const row = (id: string) => ({ id, tags: [] as string[] })
  const lists = () => ({
    todo: [row('b'), row('a')],
    done: [] as ReturnType<typeof row>[],
    later: [] as object[],
  })
  const tagged = { id: 'b', tags: ['t'] }

  test('after a sorted copy and its undo in one tick, their tag, and a redo', () => {
    const [a, b] = pairOf(lists)
    const history = createHistory(a.state)
    a.state.todo = a.state.todo.map((todo) => ({ ...todo, tags: [...todo.tags] })).reverse()
    history.undo()
    b.state.todo[0].tags.push('t')
    sync(a, b)
    history.redo()
    expect(merged(a, b).todo).toEqual([row('a'), tagged])
  })

  test('after a move as a copy and back in one tick, their move, and an undo', () => {
    const [a, b] = pairOf(lists)
    const history = createHistory(a.state)
    batch(() => a.state.done.push({ ...a.state.todo.shift()! }))
    batch(() => a.state.todo.push({ ...a.state.done.pop()! }))
    sync(a, b)
    batch(() => b.state.later.push(b.state.todo.pop()!))
    sync(a, b)
    history.undo()
    expect(merged(a, b)).toEqual({ todo: [row('a')], done: [], later: [row('b')] })
  })

  test('after its deletion while they tag and move it, and their undo and then ours', () => {
    const [a, b] = pairOf(lists)
    const [ours, others] = [a, b].map(({ state }) => createHistory(state))
    a.state.todo.shift()
    b.state.todo[0].tags.push('t')
    batch(() => b.state.done.push(b.state.todo.shift()!))
    sync(a, b)
    others.undo()
    expect(merged(a, b)).toEqual({ todo: [row('a')], done: [], later: [] })
    ours.undo()
    const { todo, done } = merged(a, b)
    expect([...todo, ...done].filter(({ id }) => id === 'b')).toEqual([tagged])
  })
})
