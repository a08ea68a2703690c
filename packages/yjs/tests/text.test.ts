import { createHistory } from '@frond/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import * as Y from 'yjs'
import { fuzzing } from '../../core/tests/support/property.js'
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

/** Types letter by letter, and each reaches the other peer. */
function type([writer, reader], at: number, letters: string) {
  for (const letter of letters) {
    writer.state.notes = writer.state.notes.slice(0, at) + letter + writer.state.notes.slice(at++)
    sync(writer, reader)
  }
}

test.each([
  ['eggs', 'bread\n', '\nham'],
  ['milk', 'oat milk or ', ' 2L'],
  ['e', 'get ', 'x'],
])('an undo of %j finds its letters between %j and %j', (own, front, back) => {
  const [a, b] = pairOf(() => ({ notes: '' }), options)
  const history = createHistory(a.state)
  a.state.notes = own
  sync(a, b)
  type([b, a], own.length, back)
  type([b, a], 0, front)
  history.undo()
  expect(merged(a, b).notes).toBe(front + back)
  history.redo()
  expect(merged(a, b).notes).toBe(front + own + back)
})

test.each([0, 1000])(
  'undoing everything leaves just the letters of others (mergeWithin: %i)',
  (mergeWithin) => {
    const keystrokes = fc.array(fc.tuple(fc.boolean(), fc.boolean(), fc.nat()), { maxLength: 30 })
    const property = fc.property(keystrokes, (strokes) => {
      const [a, b] = pairOf(() => ({ notes: '' }), options)
      const history = createHistory(a.state, { mergeWithin })
      // Never deleted, since writes that cancel out make no step.
      type([a, b], 0, '.')
      strokes.forEach(([isOwn, deletes, place], count) => {
        const { notes } = a.state
        const at = place % notes.length
        // Each letter is unique, and B's are capitals.
        const letter = String.fromCharCode((isOwn ? 0x430 : 0x410) + count)
        if (!isOwn || !deletes || at === notes.length - 1) return type(isOwn ? [a, b] : [b, a], at, letter)
        a.state.notes = notes.slice(0, at) + notes.slice(at + 1)
        sync(a, b)
      })
      const typed = a.state.notes
      const theirs = strokes.flatMap(([isOwn], count) => (isOwn ? [] : String.fromCharCode(0x410 + count)))
      while (history.canUndo) (history.undo(), sync(a, b))
      expect([...merged(a, b).notes].sort()).toEqual(theirs)
      while (history.canRedo) (history.redo(), sync(a, b))
      expect(merged(a, b).notes).toBe(typed)
    })
    fc.assert(property, fuzzing(200))
  },
)

describe("a string's first edit", () => {
  const options = { text: ['notes'] }

  test('has client ids of 32 bits, which is all that older servers keep', () => {
    const { state, link, doc } = peerOf({ notes: 'fern' }, options)
    state.notes += 's'
    link.flush()
    const clients = [...doc.store.clients.keys()]
    expect(clients.map((client) => client < 2 ** 32)).toEqual([true, true])
  })

  test('reaches others through a provider that sends only local transactions', () => {
    const [a, b] = pairOf(() => ({ notes: 'fern' }), options)
    a.doc.on('update', (update, _origin, _doc, { local }) => local && Y.applyUpdate(b.doc, update))
    a.state.notes += 's'
    a.link.flush()
    expect(b.state.notes).toBe('ferns')
  })

  test("that is flushed inside the app's transaction keeps the client id", () => {
    const [a, b] = pairOf(() => ({ notes: 'fern' }), options)
    const { clientID } = a.doc
    a.doc.transact(() => {
      a.state.notes += 's'
      a.link.flush()
    })
    expect([a.doc.clientID, merged(a, b).notes]).toEqual([clientID, 'ferns'])
  })
})

test('a row that is taken out, and put in after a flush, keeps what others have typed', () => {
  const [a, b] = pairOf(initial, options)
  a.state.todos.push({ title: 'fern' }, { title: 'moss' })
  sync(a, b)
  const row = a.state.todos.shift()!
  a.link.flush()
  a.state.todos.push(row)
  b.state.todos[0].title += 's'
  expect(merged(a, b).todos).toEqual([{ title: 'moss' }, { title: 'ferns' }])
})
