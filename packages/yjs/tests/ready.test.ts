// `ready` says when a document has loaded, so that no clock has to tell whose defaults came first.

import { proxy, toRaw } from '@frond/core'
import { readShared, share } from '@frond/yjs'
import { afterEach, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { idsOf, merged, peerOf, rows, send, sync, textOf, updatesOf } from './support.js'

afterEach(() => void vi.useRealTimers())

const founder = () => ({ title: 'Garden', todos: rows('a', 'b'), tags: new Set(['green']) })
const joiner = () => ({ title: 'Untitled', todos: rows('sample', 'spare'), tags: new Set(['colour']) })

/** A peer whose document is loading until `loaded` is called. */
function loading<T extends object>(defaults: T, options = {}) {
  const doc = new Y.Doc()
  const updates = updatesOf(doc)
  let resolve: () => void
  const ready = new Promise<void>((onLoad) => (resolve = onLoad))
  const peer = peerOf(defaults, { ...options, ready }, doc)
  async function loaded(from?: { doc: Y.Doc }) {
    if (from) send(from, peer)
    resolve()
    await ready
    return peer
  }
  return { ...peer, updates, loaded }
}

test('the defaults start an empty document, once it has loaded', async () => {
  const a = loading(founder(), { version: 1 })
  expect([a.updates, toRaw(a.state)]).toEqual([[], founder()])
  await a.loaded()
  expect([readShared(a.doc), toRaw(a.state)]).toEqual([founder(), founder()])
})

test.each([-86_400_000, 0, 86_400_000])(
  'a joiner whose clock is off by %i ms writes nothing',
  async (skew) => {
    const a = loading(founder(), { version: 1 })
    await a.loaded()
    vi.setSystemTime(Date.now() + skew)
    const b = loading(joiner(), { version: 1 })
    vi.setSystemTime(Date.now() + 11_000)
    await b.loaded(a)
    a.state.title = 'Ferns'
    expect([merged(a, b), b.updates]).toEqual([{ ...founder(), title: 'Ferns' }, []])
  },
)

test('a reload writes nothing, whatever was edited or deleted before', async () => {
  const a = loading(founder())
  a.state.todos[0].done = true
  await a.loaded()
  a.state.todos.pop()
  delete a.state.title
  a.link.flush()
  const b = loading(founder())
  await b.loaded(a)
  expect([toRaw(b.state), b.updates]).toEqual([toRaw(a.state), []])
})

test('a release writes just the fields that the document lacks', async () => {
  const old = peerOf({ settings: { size: 1, font: 'serif' } })
  const next = loading({ settings: { size: 9, font: 'mono', color: 'red' }, labels: ['new'] })
  await next.loaded(old)
  expect(merged(old, next)).toEqual({ settings: { size: 1, font: 'serif', color: 'red' }, labels: ['new'] })
  expect(textOf(next.doc)).not.toContain('mono')
})

test('an edit goes out meanwhile, with only the defaults that it rests on', async () => {
  const a = peerOf(founder())
  vi.setSystemTime(Date.now() - 86_400_000)
  const b = loading(joiner())
  b.state.todos[0].done = true
  b.state.todos.push(...rows('z'))
  b.link.flush()
  expect(readShared(b.doc)).toEqual({ todos: [{ ...rows('sample')[0], done: true }, ...rows('z')] })
  expect(textOf(b.doc)).not.toMatch(/Untitled|spare|colour/)
  sync(a, b)
  await b.loaded()
  const { title, todos, tags } = merged(a, b)
  expect([title, todos.map(({ id }) => id).sort(), tags]).toEqual([
    'Garden',
    ['a', 'b', 'sample', 'z'],
    founder().tags,
  ])
})

test.each(['before', 'after'])(
  'edits made offline outlast a reload that reads them %s share()',
  async (when) => {
    const first = loading(founder())
    first.state.title = 'Ferns'
    first.state.todos[1].done = true
    first.state.todos.push(...rows('c'))
    first.link.flush()
    const doc = new Y.Doc()
    if (when === 'before') send(first, { doc })
    const ready = Promise.resolve()
    const second = peerOf(founder(), { ready }, doc)
    send(first, second)
    await ready
    for (const { title, todos, tags } of [
      toRaw(second.state),
      readShared<ReturnType<typeof founder>>(doc)!,
    ]) {
      const done = todos.filter((todo) => todo.done)
      expect([title, [...idsOf(todos)].sort().join(''), idsOf(done), tags]).toEqual([
        'Ferns',
        'abc',
        'b',
        founder().tags,
      ])
    }
  },
)

test('two people who find the document empty keep the defaults of one, and the edits of both', async () => {
  const [a, b] = [await loading(founder()).loaded(), await loading(joiner()).loaded()]
  a.state.todos.push(...rows('x'))
  b.state.todos.push(...rows('y'))
  sync(a, b)
  expect([...idsOf(merged(a, b).todos)].sort().join('')).toBe('abxy')
})

test('a document that fails to load gets the defaults as if there were no promise', async () => {
  const ready = Promise.reject(new Error('No connection'))
  const { doc } = peerOf(founder(), { ready })
  await ready.catch(() => {})
  expect(readShared(doc)).toEqual(founder())
})

test('a link that has ended writes nothing when the document loads', async () => {
  const a = loading(founder())
  a.link.dispose()
  await a.loaded()
  expect(a.updates).toEqual([])
})

test('what is no promise is refused', () => {
  expect(() => share(proxy({}), new Y.Doc(), { ready: true })).toThrow(/ready to be a promise/)
})
