// Undo among other people's writes, in data that is no flat list: forms, Maps, Sets and trees.

import { batch, createHistory, proxy, snapshot, stage } from '@frond/core'
import { describe, expect, test } from 'vitest'

const WAYS = {
  'an undo'(state, ours, theirs) {
    const history = createHistory(state)
    batch(() => ours(state))
    history.ignore(() => batch(() => theirs(state)))
    history.undo()
  },
  'the undo of a group'(state, ours, theirs) {
    const history = createHistory(state)
    history.group(() => ours(state))
    history.ignore(() => theirs(state))
    history.undo()
  },
  'a revert'(state, ours, theirs) {
    const change = stage(state, ours)
    change.commit()
    theirs(state)
    change.revert()
  },
}

const folder = (id: string, ...children) => ({ id, children })
const shown = ({ children }) =>
  children.map((child) => child.id + (child.children.length > 0 ? `(${shown(child)})` : '')).join(' ')

describe.each(Object.entries(WAYS))('%s', (_, way) => {
  function after(data, ours, theirs) {
    const state = proxy(data)
    way(state, ours, theirs)
    return state
  }

  test.each([
    ['a spread', { a: 1, b: 1 }, (old) => ({ ...old, a: 2 }), (now) => (now.b = 3), { a: 1, b: 3 }],
    ['an emptied record', { a: 1 }, () => ({}), (now) => (now.b = 3), { a: 1, b: 3 }],
    ['a copied Set', new Set([1]), (old) => new Set([...old, 2]), (now) => now.add(3), new Set([1, 3])],
    ['an emptied Set', new Set([1]), () => new Set(), (now) => now.add(3), new Set([1, 3])],
    [
      'a copied Map',
      new Map().set(1, { n: 1 }),
      (old) => new Map(old).set(2, { n: 2 }),
      (now) => now.set(3, { n: 3 }),
      new Map().set(1, { n: 1 }).set(3, { n: 3 }),
    ],
    ['a new list', undefined, () => [{ id: 1 }], (now) => now.push({ id: 2 }), [{ id: 2 }]],
  ])('of %s keeps what others wrote in it', (_, first, ours, theirs, expected) => {
    const state = after(
      { value: structuredClone(first) },
      (state) => (state.value = ours(state.value)),
      (state) => theirs(state.value),
    )
    expect(snapshot(state).value).toEqual(expected)
  })

  test('of a list that was begun on demand takes it away only if others have added nothing', () => {
    const add = (id) => (post) => ((post.comments ??= []), post.comments.push({ id }))
    const addRaw = (post) => (post.comments ??= []).push({ id: 1 })
    const addByCopy = (state) => (state.post = { ...state.post, comments: [{ id: 1 }] })
    expect(after({}, add(1), add(2))).toEqual({ comments: [{ id: 2 }] })
    for (const ours of [add(1), addRaw])
      expect(after({}, ours, (post) => (post.title = ''))).toEqual({ title: '' })
    expect(after({ post: { id: 0 } }, addByCopy, ({ post }) => add(2)(post)).post.comments).toEqual([
      { id: 2 },
    ])
  })

  test('does not mix an object without an id with one that others put in its place', () => {
    const select = (kind, index) => (state) => (state.selection = { kind, index })
    const state = after({ selection: { kind: 'row', index: 1 } }, select('row', 2), select('column', 2))
    expect(state.selection).toEqual({ kind: 'column', index: 2 })
  })

  test.each([
    ['stores', (pages) => pages.map((page) => proxy(page))],
    ["another store's rows", (pages) => proxy(pages)],
  ])('of a switch between two %s leaves both as they are', (_, create) => {
    const pages = create(['a', 'b'].map((text) => ({ text, isSaved: true })))
    const state = after(
      { page: pages[0] },
      (state) => (state.page = pages[1]),
      (state) => (state.page.text = 'Theirs'),
    )
    expect(state.page).toBe(pages[0])
    expect(pages.map(({ text }) => text)).toEqual(['a', 'Theirs'])
  })

  test.each([
    ['stays there', (state) => (state.page = state.next)],
    ['is then replaced', (state) => ((state.page = state.next), (state.next = null))],
    ['was replaced first', (state, { next } = state) => ((state.next = null), (state.page = next))],
  ])('of taking the object from another key, where it %s, leaves both as they are', (_, take) => {
    const [page, next] = ['a', 'b'].map((text) => ({ text, isSaved: true }))
    const state = after({ page, next }, take, (state) => (state.page.text = 'Theirs'))
    expect([state.page.text, state.next.text]).toEqual(['a', 'Theirs'])
  })

  test('of a swap keeps a row that others have copied', () => {
    const state = after(
      { rows: [{ id: 1 }, { id: 2 }, { id: 3 }] },
      ({ rows }) => ([rows[0], rows[1]] = [rows[1], rows[0]]),
      (state) => (state.rows = state.rows.map((row) => (row.id === 2 ? { ...row, done: true } : row))),
    )
    expect(state.rows).toEqual([{ id: 1 }, { id: 2, done: true }, { id: 3 }])
  })

  test('of an edit reaches a row that others have moved as a copy', () => {
    const state = after(
      { todo: [{ id: 1, title: 'Old' }], done: [] },
      ({ todo }) => (todo[0].title = 'New'),
      ({ todo, done }) => done.push({ ...todo.pop() }),
    )
    expect(state.done).toEqual([{ id: 1, title: 'Old' }])
  })

  test("of an edit does not reach a deleted row's namesake", () => {
    const named = (name) => [1, 2].map((id) => ({ id, name }))
    const state = after(
      { users: named('Old'), teams: named('') },
      ({ users }) => (users[0].name = 'New'),
      ({ users, teams }) => (users.shift(), (teams[0].name = 'New')),
    )
    expect(state.teams[0].name).toBe('New')
  })

  test.each([
    [
      'Maps',
      (...rows) => new Map(rows.map((row) => [1, row])),
      (from, to) => (to.set(1, from.get(1)), from.clear()),
    ],
    ['Sets', (...rows) => new Set(rows), (from, to) => (to.add([...from][0]), from.clear())],
  ])('of a move between %s leaves a row that others have moved on', (_, create, move) => {
    const state = after(
      { a: create({ id: 1 }), b: create(), c: create() },
      ({ a, b }) => move(a, b),
      ({ b, c }) => move(b, c),
    )
    expect([state.a.size, state.b.size, state.c.size]).toEqual([0, 0, 1])
  })

  test.each([
    [0, 'B C(A(f))'],
    [1, 'A(f) C(B)'],
  ])("of a file's move finds folder %i, which others have moved as a copy", (at, expected) => {
    const state = after(
      folder('', folder('A', folder('f')), folder('B'), folder('C')),
      (root, [a, b, c] = root.children) =>
        (root.children = [{ ...a, children: [] }, { ...b, children: [...a.children] }, c]),
      ({ children }) => children[2].children.push({ ...children.splice(at, 1)[0] }),
    )
    expect(shown(state)).toBe(expected)
  })

  test("of a folder's move does not put it inside itself", () => {
    const state = after(
      folder('', folder('A', folder('B')), folder('C')),
      ({ children: [a, c] }) => c.children.push(a.children.pop()),
      ({ children }) => children[1].children[0].children.push(children.shift()),
    )
    expect(shown(state)).toBe('C(B(A))')
  })
})

test('the commit of a spread keeps an edit of the same object, and replaces another object whole', () => {
  const state = proxy({ form: { a: 1, b: 1 } })
  const edit = (a) => stage(state, () => (state.form = { ...state.form, a }))
  const first = edit(2)
  state.form.b = 2
  first.commit()
  expect(state.form).toEqual({ a: 2, b: 2 })
  const second = edit(3)
  state.form = { a: 9, b: 9 }
  second.commit()
  expect(state.form).toEqual({ a: 3, b: 2 })
})

test.each([
  ['one field each', { b: 2 }],
  ['the same field', { a: 3 }],
  ['all fields', { a: 3, b: 3 }],
])('two spreads of %s that are reverted oldest first leave nothing', (_, fields) => {
  const state = proxy({ form: { a: 1, b: 1 } })
  const changes = [{ a: 2 }, fields].map((edit) => {
    const change = stage(state, () => (state.form = { ...state.form, ...edit }))
    change.commit()
    return change
  })
  for (const change of changes) change.revert()
  expect(state.form).toEqual({ a: 1, b: 1 })
})
