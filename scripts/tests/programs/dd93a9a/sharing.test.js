import { guard, snapshot } from '@frond/core'
import { readShared } from '@frond/yjs'
import { expect, test } from 'vitest'
import { card, join, meet } from './board.js'

function room(options) {
  const [ann, bob] = [join(), join(options)]
  ann.board.cards.push(card('a', 'Water'), card('b', 'Repot'))
  meet(ann, bob)
  return [ann, bob]
}

test('edits made apart are joined, by field and by letter, and a local path stays local', () => {
  const [ann, bob] = room()
  ann.board.cards.reverse()
  ann.board.notes = 'A fern'
  ann.board.filter = 'done'
  bob.board.cards[0].done = true
  bob.board.notes = 'ferns'
  meet(ann, bob)

  const shared = { cards: [card('b', 'Repot'), { ...card('a', 'Water'), done: true }], notes: 'A ferns' }
  expect(snapshot(ann.board)).toEqual({ ...shared, filter: 'done' })
  expect(snapshot(bob.board)).toEqual({ ...shared, filter: 'all' })
  expect(readShared(bob.doc)).toEqual(shared)
})

test("undo takes back one's own edit, and not the other person's", () => {
  const [ann, bob] = room()
  ann.board.cards = ann.board.cards.filter(({ id }) => id !== 'a')
  ann.board.notes = 'A fern'
  meet(ann, bob)
  bob.board.cards.push(card('c', 'Mist'))
  bob.board.notes += 's'
  meet(ann, bob)
  ann.history.undo()
  ann.history.undo()
  meet(ann, bob)
  for (const { board } of [ann, bob])
    expect([board.cards.map(({ id }) => id), board.notes]).toEqual([['a', 'b', 'c'], 'ferns'])
})

test("a guard's objection to a remote edit is reported, and sharing can be ended", () => {
  const errors = []
  const [ann, bob] = room({ onError: ({ kind }) => errors.push(kind) })
  guard(bob.board, () => {
    if (bob.board.cards.length > 2) throw new Error('The board is full')
  })
  ann.board.cards.push(card('c', 'Mist'))
  meet(ann, bob)
  expect(errors).toEqual(['guard'])

  ann.link.dispose()
  ann.board.notes = 'moss'
  expect([ann.link.status, readShared(ann.doc).notes]).toEqual(['disposed', 'fern'])
})
