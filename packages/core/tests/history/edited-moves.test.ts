import { batch, createHistory, proxy, snapshot, stage } from '@frond/core'
import { describe, expect, test } from 'vitest'

const card = (fields = {}) => ({ id: 1, title: 'a', tags: ['x'], status: 'todo', ...fields })
const finished = (row) => ({ ...row, status: 'done' })
const setUp = () => proxy<any>({ todo: [card()], done: [] })

const MOVES = {
  'as the same object': ({ todo, done }) => done.push(Object.assign(todo.pop(), { status: 'done' })),
  'by a copy': ({ todo, done }) => done.push(finished(todo.pop())),
  'by a copy that is added first': ({ todo, done }) => (done.push(finished(todo[0])), todo.pop()),
  'by a deep copy': ({ todo, done }) => (done.push(finished(structuredClone(snapshot(todo))[0])), todo.pop()),
  'by a copy, in assigned lists'(state) {
    state.done = [...state.done, finished(state.todo[0])]
    state.todo = state.todo.slice(1)
  },
}

describe.each(Object.entries(MOVES))('a card that is moved and edited %s', (_, move) => {
  test.each([
    ['a batch', (_, fn) => batch(fn)],
    ['a group', (history, fn) => history.group(fn)],
  ])("keeps other people's edits through the undo and redo of %s", (_, join) => {
    const state = setUp()
    const history = createHistory(state)
    const [original] = state.todo
    join(history, () => move(state))
    history.ignore(() => ((state.done[0].title = 'b'), state.done[0].tags.push('y')))
    history.undo()
    expect(state).toEqual({ todo: [card({ title: 'b', tags: ['x', 'y'] })], done: [] })
    expect(state.todo[0]).toBe(original)
    history.ignore(() => (state.todo[0].title = 'a'))
    history.redo()
    expect(state).toEqual({ todo: [], done: [card({ status: 'done', tags: ['x', 'y'] })] })
  })

  test("keeps other people's edits through a commit and its revert", () => {
    const state = setUp()
    const change = stage(state, move)
    state.todo[0].title = 'b'
    change.commit()
    expect(state).toEqual({ todo: [], done: [card({ title: 'b', status: 'done' })] })
    state.done[0].title = 'c'
    change.revert()
    expect(state).toEqual({ todo: [card({ title: 'c' })], done: [] })
  })

  test('is taken back whole after a refetch', () => {
    const refetch = (state) => Object.assign(state, structuredClone(snapshot(state)))
    const state = setUp()
    const history = createHistory(state)
    batch(() => move(state))
    history.ignore(() => refetch(state))
    history.undo()
    expect(state).toEqual(setUp())

    const change = stage(state, move)
    refetch(state)
    change.commit()
    expect(state).toEqual({ todo: [], done: [card({ status: 'done' })] })
    refetch(state)
    change.revert()
    expect(state).toEqual(setUp())
  })

  test('loses an earlier edit that is reverted', () => {
    const state = setUp()
    const edit = stage(state, () => (state.todo[0].title = 'b'))
    edit.commit()
    const change = stage(state, move)
    change.commit()
    edit.revert()
    expect(state.done).toEqual([card({ status: 'done' })])
    change.revert()
    expect(state).toEqual({ todo: [card()], done: [] })
  })
})

test('a row of another kind is no copy of a removed row with its id', () => {
  const state = proxy<any>({ users: [{ id: 1, name: 'a' }], posts: [] })
  const history = createHistory(state)
  batch(() => (state.users.pop(), state.posts.push({ id: 1, title: 'b' })))
  history.ignore(() => (state.posts[0].likes = 1))
  history.undo()
  expect(state).toEqual({ users: [{ id: 1, name: 'a' }], posts: [] })
})

test("a move in two steps is undone with its own edit, and without other people's", () => {
  const state = setUp()
  const history = createHistory(state)
  MOVES['as the same object'](state)
  history.ignore(() => ((state.done[0].title = 'b'), state.done[0].tags.push('y')))
  history.undo()
  history.redo()
  history.goTo(0)
  expect(state).toEqual({ todo: [card({ title: 'b', tags: ['x', 'y'] })], done: [] })
})
