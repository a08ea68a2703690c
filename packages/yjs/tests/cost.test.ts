import { createHistory, toRaw } from '@frond/core'
import { readShared } from '@frond/yjs'
import { afterEach, describe, expect, test, vi } from 'vitest'
import * as Y from 'yjs'
import { connected, idsOf, merged, pairOf, peerOf, rows, sync, textOf, updatesOf } from './support.js'

afterEach(() => void vi.useRealTimers())

const manyRows = (count: number, from = 0) =>
  rows(...Array.from({ length: count }, (_, index) => `row${from + index}`))

test("one field's write is under 100 bytes, however deep", () => {
  const { state, doc, link } = peerOf({ boards: [{ columns: [{ cards: manyRows(1000) }] }] })
  const { cards } = state.boards[0].columns[0]
  cards.push(...manyRows(1000, 1000))
  link.flush()
  const updates = updatesOf(doc)
  for (const index of [500, 500, 1500, 1500]) {
    cards[index].title += '!'
    link.flush()
  }
  expect(updates.map(({ length }) => length < 100)).toEqual([true, true, true, true])
})

test('an edit, an insertion and a removal look at no other row, on either side', () => {
  const [a, b] = pairOf(() => ({ rows: manyRows(1000) }))
  let reads = 0
  for (const { state } of [a, b]) {
    const list = toRaw(state.rows)
    list
      .slice(0, 900)
      .forEach((row, index) => Object.defineProperty(list, index, { get: () => (reads++, row) }))
  }
  a.doc.on('update', (update) => Y.applyUpdate(b.doc, update))
  for (const edit of [
    () => (a.state.rows[990].done = true),
    () => a.state.rows.push(...rows('x')),
    () => a.state.rows.splice(995, 1),
  ]) {
    edit()
    a.link.flush()
  }
  expect([reads, b.state.rows[990].done, b.state.rows[999].id]).toEqual([0, true, 'x'])
})

test('a move sends the place and not the item, and positions stay short', () => {
  const [a, b] = pairOf(() => ({ rows: [{ text: 'fern '.repeat(1000) }, ...manyRows(50)] }))
  const updates = updatesOf(a.doc)
  for (let round = 0; round < 200; round++) {
    const { state } = round % 2 ? a : b
    state.rows.push(state.rows.shift()!)
    sync(a, b)
  }
  expect(Math.max(...updates.map(({ length }) => length))).toBeLessThan(100)
})

test('after 100,000 rows come and go, the document has not kept their contents', () => {
  const { state, doc, link } = peerOf({ rows: [{ id: 'first', title: 'contents' }] })
  for (let from = 0; from < 100_000; from += 5000) {
    state.rows.push(...manyRows(5000, from).map(({ id }) => ({ id, title: `contents of ${id}` })))
    link.flush()
    state.rows[7].title = 'edited contents'
    link.flush()
    state.rows.length = 0
    link.flush()
  }
  expect(textOf(doc)).not.toMatch(/contents|row\d/)
  expect(textOf(doc).length / 100_000).toBeLessThan(1)
}, 300_000)

test('deleted rows are let go in memory too', async () => {
  const [a, b] = pairOf(() => ({ rows: rows('a') }))
  a.state.rows.push(...rows('b'))
  sync(a, b)
  const weak = [a, b].flatMap(({ state }) => toRaw(state.rows).map((row) => new WeakRef(row)))
  a.state.rows.length = 0
  a.state.rows.push(...rows('c'))
  sync(a, b)
  // Core remembers the latest removal, which may be half of a move.
  a.state.rows.pop()
  sync(a, b)
  await new Promise((resolve) => setTimeout(resolve))
  gc()
  expect(weak.filter((row) => row.deref())).toEqual([])
  expect(merged(a, b).rows).toEqual([])
})

test('what others wrote to a row as it was deleted is kept for an undo, and goes after a week', () => {
  const [a, b] = pairOf(() => ({ count: 0, rows: [{ title: '', children: rows(), body: null }] }))
  a.state.rows.pop()
  b.state.rows[0].title = 'edited'
  b.state.rows[0].children.push(...rows('inserted'))
  b.state.rows[0].body = new Y.Text('rich')
  sync(a, b)
  const keptAfter = (days: number) => {
    vi.setSystemTime(Date.now() + days * 24 * 3_600_000)
    a.state.count++
    expect(idsOf(merged(a, b).rows)).toBe('')
    return textOf(b.doc).match(/edited|inserted|rich/g) ?? []
  }
  for (const days of [1, 6]) expect(new Set(keptAfter(days)).size).toBe(3)
  expect(keptAfter(2)).toEqual([])
})

describe('a small row takes under 250 bytes', () => {
  type Row = { id: number; title: string; done: boolean }
  const patterns: Record<string, (list: Row[], row: Row) => unknown> = {
    'between the open and the done ones, with every other one ticked and moved there'(list, row) {
      const open = list.filter(({ done }) => !done).length
      list.splice(open, 0, row)
      if (row.id % 2 === 0) return
      const [ticked] = list.splice(row.id % open || 0, 1)
      ticked.done = true
      list.splice(open, 0, ticked)
    },
    'in the middle': (list, row) => list.splice(list.length >> 1, 0, row),
    'in second place': (list, row) => list.splice(1, 0, row),
    'last but one': (list, row) => list.splice(-1, 0, row),
    'anywhere, with another moved to the middle'(list, row) {
      list.splice((row.id * 7919) % (list.length + 1), 0, row)
      list.splice(list.length >> 1, 0, list.shift()!)
    },
  }

  describe.each([1, 2])('with %i taking turns', (people) => {
    test.each(Object.keys(patterns))('%s', (pattern) => {
      const peers = connected(peerOf({ rows: [] as Row[] }), peerOf({ rows: [] as Row[] }))
      const expected: Row[] = []
      for (let id = 0; id < 1000; id++) {
        const { state, link } = peers[id % people]
        for (const list of [state.rows, expected])
          patterns[pattern](list, { id, title: `Todo ${id}`, done: false })
        link.flush()
      }
      expect(readShared(peers[1].doc)).toEqual({ rows: expected })
      expect(textOf(peers[0].doc).length / 1000).toBeLessThan(250)
    })
  })
})

test('deleting rows frees nine tenths, however often they were edited', () => {
  const { state, doc, link } = peerOf({ rows: rows() })
  state.rows.push(...manyRows(100))
  for (let edit = 0; edit < 20_000; edit++) {
    state.rows[(edit * 37) % 100].title = `Edit ${edit}`
    link.flush()
  }
  const full = textOf(doc).length
  state.rows.length = 0
  link.flush()
  expect(full).toBeLessThan(100 * 250)
  expect(textOf(doc).length).toBeLessThan(full / 10)
})

test("a deleted row's text goes once no undo can bring the row back", () => {
  const { state, doc, link } = peerOf({ rows: [] as { title: string }[] }, { text: ['rows.*.title'] })
  const addAndDelete = (title: string) => {
    for (const edit of [() => state.rows.push({ title }, { title }), () => state.rows.splice(0)]) {
      edit()
      link.flush()
    }
    return textOf(doc).includes(title)
  }
  expect(addAndDelete('without a history')).toBe(false)
  const history = createHistory(state)
  expect(addAndDelete('with a history')).toBe(true)
  history.clear()
  link.flush()
  expect(textOf(doc)).not.toContain('with a history')
})
