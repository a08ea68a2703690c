import { createHistory } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { idsOf, merged, pairOf, peerOf, rows, sync } from './support.js'

const contents = () => ({
  title: 'Plants',
  user: { name: 'Ada', age: 36 },
  todos: rows('a', 'b', 'c', 'd'),
  done: rows(),
  later: rows(),
  tags: ['x', 'y', 'z'],
  byId: Object.fromEntries(rows('p', 'q').map((row) => [row.id, row])),
  map: new Map([['k', 1]]),
  set: new Set(['m']),
  notes: [{ text: 'one' }, { text: 'two' }, { text: 'three' }],
  tree: ['A', 'B'].map((id) => ({ id, children: [] as unknown[] })),
  selected: null as unknown,
})
type State = ReturnType<typeof contents>
type Edit = (state: State) => unknown

const move = (list: unknown[], from: number, to: number) => list.splice(to, 0, ...list.splice(from, 1))
const sorted = (list: { id: string }[]) => [...idsOf(list)].sort().join('')

describe.each([
  ['defaults', 1],
  ['defaults', -1],
  ['edits', 1],
  ['edits', -1],
])('two people at once, on %s, in order %i', (source, order) => {
  function pair() {
    if (source === 'defaults') return pairOf(contents, {}, order)
    const peers = pairOf(() => ({}) as State, {}, order)
    Object.assign(peers[0].state, contents())
    sync(...peers)
    return peers
  }

  function after(first: Edit, second: Edit) {
    const [a, b] = pair()
    first(a.state)
    second(b.state)
    return merged(a, b)
  }

  test('edit different fields, keys and members: both survive', () => {
    const state = after(
      (s) => [(s.user.name = 'Grace'), s.map.set('a', 2), s.set.add('a'), delete s.byId.p],
      (s) => [
        (s.user.age = 40),
        s.map.set('b', 3),
        s.set.add('b'),
        s.set.delete('m'),
        (s.byId.q.done = true),
      ],
    )
    expect(state.user).toEqual({ name: 'Grace', age: 40 })
    expect(Object.fromEntries(state.map)).toEqual({ k: 1, a: 2, b: 3 })
    expect(state.set).toEqual(new Set(['a', 'b']))
    expect(state.byId).toEqual({ q: { id: 'q', title: 'q', done: true } })
  })

  test('edit the same field or index: one wins', () => {
    const state = after(
      (s) => [(s.title = 'A'), (s.tags[1] = 'A'), (s.selected = { a: 1 })],
      (s) => [(s.title = 'B'), (s.tags[1] = 'B'), (s.selected = { b: 1 })],
    )
    expect(['A', 'B']).toContain(state.title)
    expect(state.tags).toEqual(['x', state.title, 'z'])
    expect(state.selected).toEqual({ [state.title.toLowerCase()]: 1 })
  })

  test('insert in one list: each run stays together', () => {
    const insert = (ids: string) => (s: State) => s.todos.splice(1, 0, ...rows(...ids))
    expect(['a123789bcd', 'a789123bcd']).toContain(idsOf(after(insert('123'), insert('789')).todos))
  })

  test('take the last value out and add another: both new ones stay', () => {
    const swapLast = (tag: string) => (s: State) => [s.tags.pop(), s.tags.push(tag)]
    expect([...after(swapLast('1'), swapLast('2')).tags].sort()).toEqual(['1', '2', 'x', 'y'])
  })

  test.each<[string, (s: State, tag: string) => unknown]>([
    [
      'two assignments',
      (s, tag) => [(s.tags = s.tags.filter((old) => old !== 'z')), (s.tags = [...s.tags, tag])],
    ],
    ['one assignment', (s, tag) => (s.tags = [...s.tags.filter((old) => old !== 'z'), tag])],
  ])('swap a value for another in %s, and remove the old one: the new one stays', (_, swap) => {
    const remove = (s: State) => s.tags.pop()
    expect(after((s) => swap(s, 'new'), remove).tags).toEqual(['x', 'y', 'new'])
  })

  test('assign a pair of numbers: it stays a pair', () => {
    const [a, b] = pair()
    a.state.selected = [0, 1]
    sync(a, b)
    a.state.selected = [2, 3]
    b.state.selected = [4, 5]
    expect([
      [2, 3],
      [4, 5],
    ]).toContainEqual(merged(a, b).selected)
  })

  test('start a list, a Map or a Set at a new key: it is one', () => {
    const start = (id: string) => (s) => {
      ;(s.list ??= []).push(id)
      s.newMap = new Map([[id, 1]])
      s.newSet = new Set([id])
    }
    const { list, newMap, newSet } = after(start('1'), start('2'))
    for (const keys of [list, newMap.keys(), newSet]) expect([...keys].sort()).toEqual(['1', '2'])
  })

  test('move an item, and edit it: moved and edited', () => {
    const state = after(
      (s) => [move(s.todos, 0, 2), s.done.push(...s.todos.splice(0, 1))],
      (s) => [(s.todos[0].title = 'A'), (s.todos[1].title = 'B')],
    )
    expect(state.todos.map((todo) => todo.title)).toEqual(['c', 'A', 'd'])
    expect(state.done.map((todo) => todo.title)).toEqual(['B'])
  })

  test('move one item to two lists: it is in one', () => {
    const state = after(
      (s) => s.done.push(s.todos.shift()!),
      (s) => s.later.push(s.todos.shift()!),
    )
    expect([idsOf(state.todos), idsOf([...state.done, ...state.later])]).toEqual(['bcd', 'a'])
  })

  const orderings: Record<string, (list: unknown[]) => unknown> = {
    move: (list) => move(list, 0, 2),
    swap: (list) => ([list[0], list[1]] = [list[1], list[0]]),
    reverse: (list) => list.reverse(),
    sort: (list) => list.sort((a, b) => JSON.stringify(b).localeCompare(JSON.stringify(a))),
  }
  const names = Object.keys(orderings)
  test.each(names.flatMap((a) => names.map((b) => [a, b])))('%s and %s: each item once', (first, second) => {
    const reorder = (name: string) => (s: State) => [s.todos, s.tags].map(orderings[name])
    const state = after(reorder(first), reorder(second))
    expect([sorted(state.todos), [...state.tags].sort().join('')]).toEqual(['abcd', 'xyz'])
  })

  test('assign a filtered or spread array: as in place', () => {
    const state = after(
      (s) => (s.todos = s.todos.filter((todo) => todo.id !== 'b')),
      (s) => [(s.todos[2].done = true), (s.todos = [...s.todos, ...rows('e')])],
    )
    expect(state.todos.map((todo) => todo.id + +todo.done)).toEqual(['a0', 'c1', 'd0', 'e0'])
  })

  test('both map to copies: no row doubles, and both edits stay', () => {
    const state = after(
      (s) => {
        s.todos = s.todos.map((todo) => ({ ...todo, done: true }))
        s.notes = s.notes.slice(1).map((note) => ({ ...note }))
      },
      (s) => {
        s.todos = s.todos.map((todo) => ({ ...todo, title: todo.id.toUpperCase() }))
        s.notes = s.notes.map((note) => ({ text: note.text.toUpperCase() }))
      },
    )
    expect(state.todos.map((todo) => todo.title + +todo.done)).toEqual(['A1', 'B1', 'C1', 'D1'])
    expect(state.notes).toEqual([{ text: 'TWO' }, { text: 'THREE' }])
  })

  test('both map to copies while a row is selected: it does not double', () => {
    const [a, b] = pair()
    a.state.selected = a.state.todos[1]
    sync(a, b)
    for (const { state } of [a, b]) state.todos = state.todos.map((todo) => ({ ...todo }))
    const state = merged(a, b)
    expect([idsOf(state.todos), state.selected]).toEqual(['abcd', rows('b')[0]])
  })

  test('spread an object, a Map or a Set: as in place', () => {
    const state = after(
      (s) => [(s.user = { ...s.user, name: 'Grace' }), (s.map = new Map([...s.map, ['a', 2]]))],
      (s) => [(s.user = { ...s.user, age: 40 }), (s.map = new Map([...s.map, ['b', 3]]))],
    )
    expect([state.user, state.map.size]).toEqual([{ name: 'Grace', age: 40 }, 3])
  })

  test('delete an item, and edit, move or select it: deleted', () => {
    const state = after(
      (s) => s.todos.splice(0, 3),
      (s) => [(s.todos[0].title = 'A'), (s.selected = s.todos[2]), s.done.push(...s.todos.splice(1, 1))],
    )
    expect([idsOf(state.todos), state.done, state.selected]).toEqual(['d', [], undefined])
  })

  test('move A into B and B into A: one move counts', () => {
    const [a, b] = pair()
    a.state.tree[1].children.push(a.state.tree.shift())
    b.state.tree[0].children.push(b.state.tree.pop())
    const { tree } = merged(a, b)
    expect(tree).toHaveLength(1)
    const [outer, inner] = [tree[0].id, tree[0].children[0].id]
    expect([outer, inner].sort()).toEqual(['A', 'B'])

    a.state.tree.push(a.state.tree[0].children.pop())
    expect(merged(a, b).tree).toEqual([outer, inner].map((id) => ({ id, children: [] })))
  })

  test('put p under q and q under p, by key: one move counts', () => {
    const nest = (inner: string, outer: string) => (s) => [
      (s.byId[outer].child = s.byId[inner]),
      delete s.byId[inner],
    ]
    const [only, ...rest] = Object.values(after(nest('p', 'q'), nest('q', 'p')).byId)
    expect([[only.id, only.child.id].sort(), rest]).toEqual([['p', 'q'], []])
  })

  test('move an item into a list, and delete that list: the item stays where it was', () => {
    const state = after(
      (s) => s.tree[0].children.push(s.todos.shift()),
      (s) => s.tree.shift(),
    )
    expect([idsOf(state.todos), idsOf(state.tree)]).toEqual(['abcd', 'B'])
  })

  test('move two items to one key: the other stays where it was', () => {
    const state = after(
      (s) => (s.selected = s.todos.shift()),
      (s) => (s.selected = s.todos.pop()),
    )
    expect(sorted([...state.todos, state.selected])).toBe('abcd')
  })

  describe('undo', () => {
    test('takes back only its own step', () => {
      const [a, b] = pair()
      const history = createHistory(a.state)
      a.state.todos.push(...rows('e'))
      b.state.todos.push(...rows('f'))
      b.state.title = 'Ferns'
      sync(a, b)
      history.undo()
      expect(history.canUndo).toBe(false)
      expect([idsOf(merged(a, b).todos), b.state.title]).toEqual(['abcdf', 'Ferns'])
      history.redo()
      expect(sorted(merged(a, b).todos)).toBe('abcdef')
    })

    test('of a copy keeps what others have written to it since', () => {
      const [a, b] = pair()
      const history = createHistory(a.state)
      history.group(() => {
        a.state.user = { ...a.state.user, name: 'Grace' }
        a.state.todos = a.state.todos.map((todo) => ({ ...todo, done: true }))
      })
      sync(a, b)
      b.state.user.age = 40
      b.state.todos[0].title = 'A'
      b.state.todos.push(...rows('e'))
      sync(a, b)
      history.undo()
      const state = merged(a, b)
      expect(state.user).toEqual({ name: 'Ada', age: 40 })
      expect(state.todos.map((todo) => todo.title + +todo.done)).toEqual(['A0', 'b0', 'c0', 'd0', 'e0'])
    })

    test.each([true, false])('by both, of the same deletion, brings it back once (in turn: %s)', (inTurn) => {
      const peers = pair()
      const histories = peers.map(({ state }) => createHistory(state))
      peers.forEach(({ state }, index) =>
        histories[index].group(() => [state.todos.shift(), state.tags.shift()]),
      )
      sync(...peers)
      for (const history of histories) {
        history.undo()
        if (inTurn) sync(...peers)
      }
      expect([idsOf(merged(...peers).todos), peers[0].state.tags.join('')]).toEqual(['abcd', 'xyz'])
    })

    test('of a move leaves an item that someone has moved on', () => {
      const [a, b] = pair()
      const history = createHistory(a.state)
      history.group(() => a.state.done.push(a.state.todos.shift()!))
      sync(a, b)
      b.state.later.push(b.state.done.pop()!)
      sync(a, b)
      history.undo()
      const state = merged(a, b)
      expect([state.todos, state.done, state.later].map(idsOf)).toEqual(['bcd', '', 'a'])
    })
  })
})

test('two people who both start offline share one list', () => {
  const [a, b] = [peerOf({ todos: rows() }), peerOf({ todos: rows() })]
  a.state.todos.push(...rows('a'))
  b.state.todos.push(...rows('b'))
  expect(sorted(merged(a, b).todos)).toBe('ab')
})
