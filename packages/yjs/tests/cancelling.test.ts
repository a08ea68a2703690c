// What someone does and takes back before anyone has seen it changes nothing for the others.

import { createHistory, toRaw } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { merged, pairOf, rows, sync } from './support.js'

const row = (id: string) => ({ id, title: id, tags: ['p', 'q'], owner: { name: 'Ada' } })
const contents = () => ({
  todo: [row('a'), row('b'), row('c')],
  done: [] as object[],
  byId: { k: row('k') } as Record<string, any>,
  flags: new Set<string>(),
})
type Edit = (state: ReturnType<typeof contents>) => unknown

const undone: Record<string, Edit> = {
  'a deletion': (s) => [s.todo.shift(), delete s.byId.k],
  'a rename': (s) => (s.todo[0].title = s.byId.k.title = 'Mine'),
  'a rename by copy': (s) => (s.todo = s.todo.map((todo) => ({ ...todo, title: 'Mine' }))),
  'a move in the list': (s) => s.todo.push(s.todo.shift()!),
  'a move to another list': (s) => s.done.push(s.todo.shift()!),
  "a tag's removal": (s) => s.todo[0].tags.shift(),
  "a tag's replacement": (s) => (s.todo[0].tags[0] = 'mine'),
  'new keys': (s) => [(s.byId.list = ['mine']), (s.byId.object = {}), s.flags.add('flag')],
}

const theirs: Record<string, Edit> = {
  rename: (s) => (s.todo[0].title = s.byId.k.title = s.todo[0].owner.name = 'Theirs'),
  delete: (s) => [s.todo.shift(), delete s.byId.k],
  move: (s) => s.todo.splice(1, 0, s.todo.shift()!),
  'insert beside it': (s) => s.todo.splice(1, 0, row('x')),
  retag: (s) => [s.todo[0].tags.shift(), s.todo[0].tags.push('theirs')],
  'set keys': (s) => [(s.byId.k = 1), (s.byId.list = ['theirs']), (s.byId.object = 2), s.flags.add('flag')],
}

describe.each([
  ['defaults', 1],
  ['edits', 1],
  ['edits', -1],
])('on %s, in order %i,', (source, order) => {
  test.each(Object.keys(undone))('%s and its undo leave all that another person does', (own) => {
    for (const [name, edit] of Object.entries(theirs)) {
      const [a, b] = pairOf(() => (source === 'defaults' ? contents() : ({} as never)), {}, order)
      if (source === 'edits') Object.assign(a.state, contents())
      sync(a, b)
      const history = createHistory(b.state)
      history.group(() => undone[own](b.state))
      b.link.flush()
      history.undo()
      edit(a.state)
      const expected = structuredClone(toRaw(a.state))
      expect(merged(a, b), name).toEqual(expected)
    }
  })
})

test('the undo of a deletion brings back the edits that the deleter had not seen', () => {
  const [a, b] = pairOf(contents)
  const history = createHistory(a.state)
  a.state.todo.shift()
  b.state.todo[0].title = 'Theirs'
  b.state.todo[0].tags.push('r')
  sync(a, b)
  history.undo()
  expect(merged(a, b).todo[0]).toEqual({ ...row('a'), title: 'Theirs', tags: ['p', 'q', 'r'] })
})

test('the undo of a deleted column has the card that someone else deleted, brought back and tagged', () => {
  const [a, b] = pairOf(() => ({ cols: [] as { cards: { tags: string[] }[] }[] }))
  a.state.cols.push({ cards: [{ tags: [] }] })
  sync(a, b)
  const [ours, others] = [a, b].map(({ state }) => createHistory(state))
  for (const step of [
    () => a.state.cols[0].cards.pop(),
    ours.undo,
    () => a.state.cols[0].cards[0].tags.push('t'),
  ]) {
    step()
    a.link.flush()
  }
  b.state.cols.pop()
  sync(a, b)
  others.undo()
  expect(merged(a, b)).toEqual({ cols: [{ cards: [{ tags: ['t'] }] }] })
  b.state.cols[0].cards[0].tags.push('u')
  expect(merged(a, b).cols[0].cards[0].tags).toEqual(['t', 'u'])
})

test('the undo of a deleted key leaves its row where someone else has moved it', () => {
  const [a, b] = pairOf(contents)
  const history = createHistory(a.state)
  delete a.state.byId.k
  b.state.done.push(b.state.byId.k)
  delete b.state.byId.k
  sync(a, b)
  history.undo()
  expect(merged(a, b)).toMatchObject({ done: [row('k')], byId: {} })
})

test('a row that is cut, and pasted later into what someone deletes, stays where it was', () => {
  const [a, b] = pairOf(() => ({ todo: rows('a', 'b'), cols: [{ cards: rows() }] }))
  const cut = a.state.todo.shift()!
  a.link.flush()
  a.state.cols[0].cards.push(cut)
  b.state.cols.pop()
  expect(merged(a, b)).toEqual({ todo: rows('a', 'b'), cols: [] })
})
