// Peers of release dd93a9a, which wrote format 1, beside today's. It is built from the git history.

import { toRaw } from '@frond/core'
import { describe, expect, test } from 'vitest'
import * as Y from 'yjs'
import { releaseBuild } from '../../../scripts/lib/release-build.js'
import { idsOf, merged, peerOf, rows, send, sync, updatesOf } from './support.js'

const { share } = await import(`${releaseBuild('dd93a9a', 'yjs')}/index.js`)
const { proxy } = await import(`${releaseBuild('dd93a9a')}/index.js`)

const options = { text: ['notes', 'todos.*.title'] }
const defaults = () => ({
  name: 'Garden',
  size: 1,
  notes: 'fern',
  todos: rows('a'),
  done: rows(),
  tags: ['x'],
})
type State = ReturnType<typeof defaults>

function oldPeer(from?: { doc: Y.Doc }, own: object = options) {
  const [state, doc, errors] = [proxy(defaults()) as State, new Y.Doc(), [] as { kind: string }[]]
  if (from) send(from, { doc })
  return { state, doc, errors, link: share(state, doc, { ...own, onError: (error) => errors.push(error) }) }
}

function newPeer(from: { doc: Y.Doc }) {
  const doc = new Y.Doc()
  send(from, { doc })
  return peerOf(defaults(), options, doc)
}

function oldRoom(own?: object) {
  const old = oldPeer(undefined, own)
  old.state.todos.push(...rows('b', 'c', 'd'))
  old.state.size = 2
  old.link.flush()
  return old
}

test('it goes on working beside one of today that only reads', () => {
  const old = oldRoom()
  const next = newPeer(old)
  const updates = updatesOf(next.doc)
  old.state.todos.reverse()
  old.link.flush()
  send(old, next)
  send(next, old)
  expect([idsOf(next.state.todos), updates, old.errors]).toEqual(['dcba', [], []])
})

test.each<[string, (state: State) => unknown]>([
  ['field', (state) => state.size++],
  ['text', (state) => (state.notes += 's')],
  ['deletion', (state) => state.todos.pop()],
])("it stops with 'newer' at today's first %s, and keeps its store", (_, edit) => {
  const old = oldRoom()
  const before = JSON.stringify(old.state)
  const next = newPeer(old)
  next.doc.on('update', (update) => Y.applyUpdate(old.doc, update))
  edit(next.state)
  next.link.flush()
  expect([old.errors.map(({ kind }) => kind), JSON.stringify(old.state)]).toEqual([['newer'], before])
})

describe('what it did offline is kept when it arrives later', () => {
  test('in a room that it had joined', () => {
    const old = oldRoom()
    const next = newPeer(old)
    next.state.todos[1].done = true
    next.state.todos[2].title = 'My c'
    next.state.todos.push(...rows('n'))
    next.state.notes = 'A fern'
    next.state.size = 3
    next.link.flush()

    old.state.name = 'Ferns'
    old.state.size = 4
    old.state.notes = 'ferns'
    old.state.todos[2].title = 'c too'
    old.state.todos.splice(3, 1)
    old.state.done.push(...old.state.todos.splice(1, 1))
    old.state.todos.unshift(...rows('o'))
    old.state.tags.push('y')
    old.link.flush()
    send(old, next)

    expect(merged(next, newPeer(next))).toEqual({
      name: 'Ferns',
      size: 4,
      notes: 'A ferns',
      todos: [...rows('o', 'a'), { ...rows('c')[0], title: 'My c too' }, ...rows('n')],
      done: [{ ...rows('b')[0], done: true }],
      tags: ['x', 'y'],
    })
    next.state.size = 5
    next.state.notes += '!'
    expect(merged(next, newPeer(next))).toMatchObject({ size: 5, notes: 'A ferns!' })
  })

  test('in a string that was edited whole before it merged by letter', () => {
    const first = oldRoom({})
    first.state.notes = 'moss'
    first.link.flush()
    const [old, next] = [oldPeer(first), newPeer(first)]
    next.state.notes = 'A moss'
    old.state.notes = 'mosses'
    for (const { link } of [old, next]) link.flush()
    send(old, next)
    expect(merged(next, newPeer(next)).notes).toBe('A mosses')
  })

  test('in a room that began in format 2', () => {
    const [next, old] = [peerOf(defaults(), options), oldRoom()]
    next.state.notes = 'A fern'
    old.state.notes = 'ferns'
    for (const { link } of [old, next]) link.flush()
    send(old, next)
    const { notes, todos, size } = merged(next, newPeer(next))
    expect([notes, idsOf(todos), size]).toEqual(['A ferns', 'abcd', 2])
  })
})

test('two people who upgrade at once lose and double nothing', () => {
  const old = oldRoom()
  const [a, b] = [newPeer(old), newPeer(old)]
  for (const [{ state }, name] of [
    [a, 'A'],
    [b, 'B'],
  ] as const) {
    state.todos.unshift(state.todos.pop()!)
    state.todos.push(...rows(name))
    state.notes = name === 'A' ? 'A fern' : 'ferns'
  }
  a.state.todos[2].done = true
  b.state.todos[2].title += '!'
  sync(a, b)
  const { todos, notes } = merged(a, b)
  expect([idsOf(todos).replace('BA', 'AB'), todos[2], notes]).toEqual([
    'dabcAB',
    { id: 'b', title: 'b!', done: true },
    'A ferns',
  ])
})

test('its bytes are read, and not sent again', () => {
  const old = oldPeer()
  Object.assign(old.state, { list: [new Uint8Array([1])] })
  old.link.flush()
  const next = newPeer(old)
  const updates = updatesOf(next.doc)
  next.state.list = [...next.state.list]
  next.link.flush()
  expect([toRaw(next.state).list, updates]).toEqual([[new Uint8Array([1])], []])
})
