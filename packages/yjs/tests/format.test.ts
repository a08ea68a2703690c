import { readFileSync } from 'node:fs'
import { toRaw } from '@frond/core'
import { readShared } from '@frond/yjs'
import { describe, expect, test } from 'vitest'
import * as Y from 'yjs'
import { idsOf, merged, outline, pairOf, peerOf, rows, send, sync, updatesOf } from './support.js'

describe('format 1, as its first release wrote it', () => {
  class Plant {
    name = 'Fern'
  }
  const options = { version: 2, classes: { Plant }, text: ['notes'] }
  const defaults = () => ({
    title: 'Untitled',
    notes: 'fern',
    todos: rows('a', 'b', 'c'),
    tags: ['x', 'y'],
    gone: 1,
  })

  function open() {
    const doc = new Y.Doc()
    Y.applyUpdate(doc, readFileSync(new URL('fixtures/format-1.yjs', import.meta.url)))
    return doc
  }

  function expected() {
    const [a, c, d] = rows('a', 'c', 'd')
    return {
      title: 'Garden',
      notes: 'a ferns',
      todos: [c, { ...a, done: true }, d],
      tags: ['y', 'z'],
      selected: d,
      plant: new Plant(),
      values: [
        undefined,
        NaN,
        -0,
        2n ** 70n,
        new Date(5),
        /a/g,
        new URL('https://example.com'),
        new Uint8Array([1]),
        '\ud83c',
      ],
      map: new Map<unknown, unknown>([
        [1, 'one'],
        [d, { n: 1 }],
      ]),
      set: new Set(['s', c]),
    }
  }

  test('opens whole, and is not written to', () => {
    const doc = open()
    const updates = updatesOf(doc)
    const state = toRaw(peerOf(defaults(), options, doc).state)
    for (const data of [state, readShared(doc, options)]) {
      expect(data).toStrictEqual(expected())
      expect(outline(data)).toBe(outline(expected()))
    }
    expect(updates).toEqual([])
  })

  test('has the ids that the same defaults get today', () => {
    const offline = peerOf(defaults(), options)
    offline.state.todos[2].title = 'Offline'
    offline.state.tags.pop()
    offline.state.notes = 'fern!'
    const state = merged(offline, peerOf(defaults(), options, open()))
    expect([state.todos.map(({ title }) => title), state.tags]).toEqual([['Offline', 'a', 'd'], ['z']])
    expect(['a ferns!', 'a fern!s']).toContain(state.notes)
  })
})

describe('format 2, as its first release wrote it', () => {
  test('opens whole, and is not written to', async () => {
    const doc = new Y.Doc()
    Y.applyUpdate(doc, readFileSync(new URL('fixtures/format-2.yjs', import.meta.url)))
    const updates = updatesOf(doc)
    const ready = Promise.resolve()
    const { state, errors } = peerOf({ title: '', notes: 'fern', todos: rows('a', 'b') }, { ready }, doc)
    await ready
    for (const { body, top, inner, ...data } of [toRaw(state), readShared(doc)]) {
      expect(data).toStrictEqual({
        title: 'Theirs',
        notes: 'ferns',
        todos: [
          { id: 'd', title: 'd!', done: false },
          { id: 'a', title: 'a', done: true },
        ],
        selected: { id: 'd', title: 'd!', done: false },
        memo: 'moss',
        bytes: new Uint8Array([1]),
        order: Array.from({ length: 400 }, (_, at) => (at < 200 ? 2 * at + 1 : 2 * (399 - at))),
      })
      expect(data.selected).toBe(data.todos[0])
      expect([body, top, inner].map(String)).toEqual(['rich', 'top', 'inner'])
    }
    expect([updates, errors]).toEqual([[], []])
  })
})

const local = () => ({ title: 'Mine', todos: rows('a') })

describe.each([
  ['format', /format 3, from a newer Frond/, '$format:3'],
  ['version', /version 3, which is newer than this app's version 2/, '$version:3'],
])('a newer %s', (_, message, mark) => {
  const options = { version: 2 }

  test.each(['before', 'after'])('that comes %s share() stops it, and leaves both sides alone', (when) => {
    const [newer, doc] = [peerOf({ title: 'Theirs', todos: [] }), new Y.Doc()]
    newer.doc.getMap('frond').set(mark, true)
    if (when === 'before') send(newer, { doc })
    const { state, link, errors } = peerOf(local(), options, doc)
    const updates = updatesOf(doc)
    send(newer, { doc })
    state.todos.push(...rows('b'))
    link.flush()
    expect([state.title, idsOf(state.todos), updates, link.status]).toEqual(['Mine', 'ab', [], 'error'])
    expect(errors).toMatchObject([{ kind: 'newer', message: expect.stringMatching(message) }])
    expect(() => readShared(doc, options)).toThrow(message)
  })
})

test('a newer app opens an older document, and stops the older apps', () => {
  const [old, next] = [peerOf(local(), { version: 1 }), peerOf({ title: '', todos: [] }, { version: 2 })]
  sync(old, next)
  expect([toRaw(next.state), next.link.status, old.link.error?.kind]).toEqual([local(), 'ready', 'newer'])
})

test('a store of another kind is refused', () => {
  const { state, errors } = peerOf(['mine'], {}, peerOf(local()).doc)
  expect([toRaw(state), errors[0].message]).toEqual([
    ['mine'],
    expect.stringMatching(/kind object.*another name/),
  ])
})

test('a document that is emptied does not empty the store', () => {
  const { state, doc, link } = peerOf(local())
  doc.getMap('frond').clear()
  expect([toRaw(state), link.error?.kind]).toEqual([local(), 'unreadable'])
})

describe('a malformed entry', () => {
  test.each([
    ['not a key', 1],
    ['__proto__', { polluted: true }],
    ['_.__proto__', [['link', '_@'], 0]],
    ['_.title', 'no field'],
    ['_.title', [{ polluted: true }, 0]],
    ['_.title', [['bigint', 'x'], 0]],
    ['_.title', ['no rank']],
    ['_', 5],
    ['_', null],
    ['_', ['object', [['__proto__', 1]]]],
    ['1-1', ['function', []]],
    ['1-1', ['map', [['no JSON', 1]]]],
    ['1-1', ['object', [['polluted', true]], ['', '_', '__proto__']]],
    ['1-1@', ['_', [NaN]]],
    ['#000000000-1', 'no layer'],
  ])('at %s is reported and skipped, and sharing goes on (%#)', (key, entry) => {
    const [a, b] = pairOf(local)
    a.doc.getMap('frond').set(key, entry)
    a.state.todos[0].done = true
    sync(a, b)
    expect(toRaw(b.state)).toStrictEqual({ title: 'Mine', todos: [{ id: 'a', title: 'a', done: true }] })
    expect(b.errors).toMatchObject([{ kind: 'unreadable', message: expect.stringContaining(`"${key}"`) }])
    expect(() => readShared(b.doc)).toThrow(/malformed/)
    expect([{}.polluted, b.state.polluted]).toEqual([undefined, undefined])

    a.doc.getMap('frond').delete(key)
    sync(a, b)
    expect([b.link.status, b.state.title]).toEqual(['ready', 'Mine'])
  })

  test('in place of every entry loses no local state', () => {
    const [a, b] = pairOf(local)
    a.state.todos.push(...rows('b'))
    a.state.title = 'Edited'
    const before = structuredClone(merged(a, b))
    const map = b.doc.getMap('frond')
    b.doc.transact(() => [...map.keys()].forEach((key) => map.set(key, { junk: true })))
    expect([toRaw(b.state), b.link.status]).toEqual([before, 'error'])
  })
})

test('a document with no store in it reads as undefined', () => {
  expect(readShared(new Y.Doc())).toBeUndefined()
})
