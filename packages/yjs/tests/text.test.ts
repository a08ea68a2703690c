import { createHistory } from '@frond/core'
import { expect, test } from 'vitest'
import { merged, pairOf, peerOf, send, sync, updatesOf } from './support.js'

const options = { text: ['notes', 'todos.*.title', 'lines.*'] }
const initial = () => ({ notes: 'the fern', name: 'Ada', todos: [] as { title: string }[], lines: ['one'] })

test('chosen strings merge by letter, and others do not', () => {
  const [a, b] = pairOf(initial, options)
  a.state.todos.push({ title: 'Water' })
  sync(a, b)
  Object.assign(a.state, { notes: 'Water the fern', name: 'Ada L' })
  Object.assign(b.state, { notes: 'the fern today', name: 'Dr Ada' })
  a.state.todos[0].title += '!'
  b.state.todos = b.state.todos.map((todo) => ({ title: `1. ${todo.title}` }))
  a.state.lines[0] += ' two'
  b.state.lines[0] = 'zero one'
  const state = merged(a, b)
  expect(state).toMatchObject({
    notes: 'Water the fern today',
    todos: [{ title: '1. Water!' }],
    lines: ['zero one two'],
  })
  expect(['Ada L', 'Dr Ada']).toContain(state.name)
})

test('two people who start offline do not double a default', () => {
  const [a, b] = [peerOf(initial(), options), peerOf(initial(), options)]
  a.state.notes = 'the big fern'
  b.state.notes = 'the ferns'
  expect(merged(a, b).notes).toBe('the big ferns')
})

test('a change at both ends leaves the middle to others', () => {
  const [a, b] = pairOf(initial, options)
  a.state.notes = '"the fern"'
  b.state.notes = 'the tall fern'
  expect(merged(a, b).notes).toBe('"the tall fern"')
})

test('typing that has not gone out yet lands in its place', () => {
  const [a, b] = pairOf(initial, options)
  a.state.notes = 'Water the fern'
  a.link.flush()
  b.state.notes = 'the moss'
  send(a, b)
  expect([b.state.notes, merged(a, b).notes]).toEqual(['Water the moss', 'Water the moss'])
})

test('a character of two code units is never split', () => {
  const [a, b] = pairOf(() => ({ notes: '🌿🌿' }), options)
  a.state.notes = '🌱🌿'
  b.state.notes = '🌿🍿'
  expect(merged(a, b).notes).toBe('🌱🍿')
})

test('a letter in a long text costs a few bytes', () => {
  const [a, b] = pairOf(initial, options)
  a.state.notes = 'fern '.repeat(10_000)
  sync(a, b)
  const updates = updatesOf(a.doc)
  a.state.notes = `${a.state.notes.slice(0, 500)}x${a.state.notes.slice(500)}`
  merged(a, b)
  expect(updates[0].length).toBeLessThan(50)
})

test('a text may give way to another value, and come back', () => {
  const [a, b] = pairOf(initial, options)
  for (const notes of ['the ferns', null, 'the fern', 'a fern', '\ud83c', 'the fern']) {
    a.state.notes = notes
    expect(merged(a, b).notes).toBe(notes)
  }
})

test('an undo takes back its own letters, and leaves those of others', () => {
  const [a, b] = pairOf(initial, options)
  const history = createHistory(a.state)
  a.state.notes = 'the big fern'
  sync(a, b)
  b.state.notes = `Water ${b.state.notes} today`
  sync(a, b)
  history.undo()
  expect(merged(a, b).notes).toBe('Water the fern today')
  history.redo()
  expect(merged(a, b).notes).toBe('Water the big fern today')
})
