// A Yjs type in a store, as a rich-text editor needs one.

import { createHistory, snapshot, toRaw } from '@frond/core'
import { readShared } from '@frond/yjs'
import { describe, expect, test } from 'vitest'
import * as Y from 'yjs'
import { pairOf, peerOf, send, sync, updatesOf } from './support.js'

type Note = { id: string; body: Y.Text }

function withNote() {
  const [a, b] = pairOf(() => ({ notes: [] as Note[], archive: [] as Note[] }))
  const body = new Y.Text('Fern')
  a.state.notes.push({ id: 'a', body })
  sync(a, b)
  return { a, b, body, theirs: b.state.notes[0].body }
}

test.each([Y.Text, Y.XmlFragment, Y.XmlText, Y.XmlElement, Y.Map, Y.Array])(
  'is held as it is (%#)',
  (Type) => {
    const [a, b] = pairOf(() => ({ field: null as unknown, list: [] as unknown[], map: new Map() }))
    const types = [new Type(), new Type(), new Type()]
    a.state.field = types[0]
    a.state.list.push(types[1])
    a.state.map.set('key', types[2])
    sync(a, b)
    for (const { state, doc, errors } of [a, b]) {
      for (const data of [state, snapshot(state), readShared(doc)]) {
        const held = [data.field, data.list[0], data.map.get('key')]
        expect(held.map((type) => type.constructor === Type && type.doc === doc)).toEqual([true, true, true])
        if (doc === a.doc) held.forEach((type, index) => expect(type).toBe(types[index]))
      }
      expect(errors).toEqual([])
    }
  },
)

test('both people edit the live type', () => {
  const { a, b, body, theirs } = withNote()
  body.insert(0, 'A ')
  theirs.insert(4, 's')
  sync(a, b)
  expect([body, theirs].map(String)).toEqual(['A Ferns', 'A Ferns'])
})

test.each<[string, (peer: ReturnType<typeof withNote>['a']) => unknown]>([
  ['a move', ({ state }) => state.archive.push(state.notes.pop()!)],
  ['a move as a copy', ({ state }) => state.archive.push({ ...state.notes.pop()! })],
  ['an edit by copy', ({ state }) => (state.notes = state.notes.map((note) => ({ ...note, done: true })))],
  [
    'a cut, and a paste later',
    ({ state, link }, note = state.notes.pop()!) => (link.flush(), state.archive.push(note)),
  ],
])('it stays the same through %s', (_, edit) => {
  const { a, b, body, theirs } = withNote()
  edit(a)
  theirs.insert(4, 's')
  sync(a, b)
  const [ours, others] = [a, b].map(({ state }) => [...state.notes, ...state.archive][0].body)
  expect([ours === body, others === theirs, String(body)]).toEqual([true, true, 'Ferns'])
})

test('an undone deletion brings it back, with what others typed meanwhile', () => {
  const { a, b, body, theirs } = withNote()
  const history = createHistory(a.state)
  a.state.notes.pop()
  theirs.insert(4, 's')
  sync(a, b)
  expect(b.state.notes).toHaveLength(0)
  history.undo()
  sync(a, b)
  expect([a.state.notes[0].body === body, b.state.notes[0].body === theirs, String(body)]).toEqual([
    true,
    true,
    'Ferns',
  ])
})

describe('one that the document has already', () => {
  test('at its top is the same on every peer, as a default too', () => {
    const docs = [new Y.Doc(), new Y.Doc()]
    const a = peerOf({ body: docs[0].getXmlFragment('body') }, {}, docs[0])
    const b = peerOf({} as typeof a.state, {}, docs[1])
    sync(a, b)
    expect(b.state.body).toBe(b.doc.getXmlFragment('body'))
  })

  test('inside another type arrives when that does', () => {
    const [a, b] = pairOf(() => ({ body: null as unknown, list: [] as unknown[] }))
    const author = { doc: new Y.Doc() }
    author.doc.getMap('bodies').set('x', new Y.Text('Fern'))
    send(author, a)
    const updates = updatesOf(a.doc)
    a.state.list.push((a.state.body = a.doc.getMap('bodies').get('x')))
    a.link.flush()
    Y.applyUpdate(b.doc, updates[0])
    send(author, b)
    for (const type of [b.state.body, b.state.list[0]]) expect(type).toBe(b.doc.getMap('bodies').get('x'))
  })
})

test("a joiner's default gives way to the document's, and is not written", async () => {
  const a = peerOf({ body: new Y.Text('Fern') })
  const ready = Promise.resolve()
  const b = peerOf({ body: new Y.Text('Sample') }, { ready })
  const updates = updatesOf(b.doc)
  send(a, b)
  await ready
  expect([String(b.state.body), updates]).toEqual(['Fern', []])
})

test('one of another document stays local, with advice', () => {
  const { state, link, errors, doc } = peerOf({} as { body?: Y.Text })
  const foreign = new Y.Doc().getText('body')
  state.body = foreign
  link.flush()
  expect([toRaw(state).body === foreign, readShared(doc)]).toEqual([true, {}])
  expect(errors).toMatchObject([{ kind: 'value', message: expect.stringMatching(/another document.*clone/) }])
})
