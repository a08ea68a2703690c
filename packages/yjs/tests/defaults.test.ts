import { toRaw } from '@frond/core'
import { readShared } from '@frond/yjs'
import { afterEach, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { idsOf, merged, peerOf, rows, send, sync, textOf, updatesOf } from './support.js'

afterEach(() => void vi.useRealTimers())

const founder = () => ({ title: 'Garden', todos: rows('a', 'b'), tags: new Set(['green']) })
const joiner = () => ({ title: 'Untitled', todos: rows('sample'), tags: new Set(['sample']) })

test("a late joiner's defaults overwrite nothing, and do not stay in the document", () => {
  const [a, b] = [peerOf(founder()), peerOf(joiner())]
  const { todos } = b.state
  expect(merged(a, b)).toEqual(founder())
  expect(b.state.todos).toBe(todos)
  sync(a, b)
  expect(textOf(a.doc)).not.toMatch(/sample|Untitled/)
})

test('a joiner whose document has come first writes nothing', () => {
  const doc = new Y.Doc()
  send(peerOf(founder()), { doc })
  const updates = updatesOf(doc)
  expect([toRaw(peerOf(joiner(), {}, doc).state), updates]).toEqual([founder(), []])
})

test('a default that was deleted does not come back with a joiner', () => {
  const a = peerOf(founder())
  a.state.todos.shift()
  delete a.state.title
  a.state.tags.clear()
  expect(merged(a, peerOf(founder()))).toEqual({ todos: rows('b'), tags: new Set() })
})

test("a joiner's offline edits count, even those to a default that the room lacks", () => {
  const [a, b] = [peerOf(founder()), peerOf({ ...joiner(), todos: rows('a', 'x', 'y') })]
  b.state.todos[1].done = true
  b.state.todos.shift()
  b.state.todos.push(...rows('z'))
  sync(a, b)
  expect([...idsOf(merged(a, b).todos)].sort().join('')).toBe('bxz')
})

test.each([true, false])('a release adds fields to old documents (loaded first: %s)', (isLoaded) => {
  const [old, doc] = [peerOf({ settings: { size: 1 } }), new Y.Doc()]
  old.state.settings.size = 2
  old.link.flush()
  if (isLoaded) send(old, { doc })
  const next = peerOf({ settings: { size: 9, color: 'red' }, labels: ['new'] }, {}, doc)
  sync(old, next)
  expect(merged(old, next)).toEqual({ settings: { size: 2, color: 'red' }, labels: ['new'] })
})

test('a release that changes a default list does not mix its items up', () => {
  const list = (...titles: string[]) => ({ list: titles.map((title) => ({ title, done: false })) })
  const [old, next] = [peerOf(list('Water', 'Repot', 'Prune')), peerOf(list('Welcome', 'Prune', 'Water'))]
  old.state.list[0].done = true
  next.state.list.splice(1, 1)
  expect(merged(old, next).list).toEqual([
    { title: 'Water', done: true },
    { title: 'Repot', done: false },
  ])
})

test.each([-3_600_000, 3_600_000])(
  "a joiner whose clock is off by %i ms leaves the founder's data",
  (skew) => {
    const start = Date.now()
    const at = (time: number, act: () => unknown) => (vi.setSystemTime(start + time), act())
    const a = at(0, () => peerOf(founder()))
    const b = at(30_000 + skew, () => peerOf(joiner()))
    for (let round = 0; round < 2; round++) {
      at(30_100, () => send(b, a))
      at(30_200 + skew, () => send(a, b))
    }
    for (const { state, doc } of [a, b])
      expect([toRaw(state), readShared(doc)]).toEqual([founder(), founder()])
  },
)

test('a reload that shares before its stored document loads finds everything', () => {
  const before = peerOf(founder())
  before.state.todos.push(...rows('c'))
  before.link.dispose()
  const after = peerOf(joiner())
  send(before, after)
  expect(toRaw(after.state)).toEqual(toRaw(before.state))
})

test.each([-3_600_000, 3_600_000])(
  'two newcomers whose clocks differ by %i ms keep the defaults of one of them, whole',
  (skew) => {
    const start = Date.now()
    const at = (time: number, act: () => unknown) => (vi.setSystemTime(start + time), act())
    const a = at(0, () => peerOf(founder()))
    const b = at(500 + skew, () => peerOf(joiner()))
    // Each sends before it has heard from the other, as two clients of one server do.
    for (let round = 0; round < 4; round++) {
      const [fromA, fromB] = [a, b].map(({ doc }) => Y.encodeStateAsUpdate(doc))
      at(600, () => Y.applyUpdate(a.doc, fromB))
      at(600 + skew, () => Y.applyUpdate(b.doc, fromA))
    }
    expect(merged(a, b)).toEqual(skew < 0 ? founder() : joiner())
  },
)
