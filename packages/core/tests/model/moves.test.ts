// Plays scripts that take a card in hand, edit it and put it down. Taking a script back must be exact.

import assert from 'node:assert/strict'
import { batch, createHistory, proxy, snapshot, stage } from '@frond/core'
import fc from 'fast-check'
import { test } from 'vitest'
import { fuzzing } from '../support/property.js'

const TAKES = [
  (state, list) => state[list].pop(),
  (state, list) => state[list].splice(0, 1)[0],
  (state, list, [card, ...rest] = state[list]) => ((state[list] = rest), card),
]
const EDITS = [
  (card, value) => Object.assign(card, { a: value }),
  (card, value) => Object.assign(card, { b: value }),
  (card) => (delete card.a, card),
  (card, value) => (card.tags.push(value), card),
  (card, value) => Object.assign(card, { tags: [...card.tags, value] }),
  (card, value) => ({ ...card, a: value }),
  (card, value) => ({ ...card, tags: [...card.tags, value] }),
]
const PUTS = [
  (state, list, card) => state[list].push(card),
  (state, list, card) => state[list].unshift(card),
  (state, list, card) => (state[list] = [...state[list], card]),
  (state, list, card) => (state[list].push(card), (state[list] = state[list].map((row) => ({ ...row })))),
  () => {},
]

const indexIn = (options: unknown[]) => fc.nat(options.length - 1)
const edits = fc.array(fc.tuple(indexIn(EDITS), fc.nat(3)), { maxLength: 2 })
const lists = fc.constantFrom('x', 'y')
const scripts = fc.array(
  fc.record({
    from: lists,
    take: indexIn(TAKES),
    outside: edits,
    to: lists,
    put: indexIn(PUTS),
    inside: edits,
  }),
  { maxLength: 3 },
)

function play(state, script) {
  const edited = (card, all) => all.reduce((last, [edit, value]) => EDITS[edit](last, value), card)
  for (const { from, take, outside, to, put, inside } of script) {
    const card = TAKES[take](state, from)
    if (card) PUTS[put](state, to, edited(card, outside))
    if (state[to].length > 0) state[to][0] = edited(state[to][0], inside)
  }
}

const card = (id: number) => ({ id, a: 0, tags: [0] })
const createBoard = () => proxy<any>({ x: [card(0), card(1)], y: [card(2)] })
/** A replay is at its most careful once someone else has written. */
const writeElsewhere = (state) => ((state.other = 1), delete state.other)
const check = (run: (script: unknown[]) => void) => fc.assert(fc.property(scripts, run), fuzzing())

/** Returns a function that asserts the same data, and the same objects for cards. A copy may reorder its keys. */
function remember(state) {
  const [data, cards] = [snapshot(state), [...state.x, ...state.y]]
  return () => {
    assert.deepEqual(snapshot(state), data)
    assert.ok(
      [...state.x, ...state.y].every((card, at) => card === cards[at]),
      'A card is another object',
    )
  }
}

test('a commit of edited moves gives the preview, and its revert the same objects as before', () => {
  check((script) => {
    const state = createBoard()
    const isAsBefore = remember(state)
    const { preview, commit, revert } = stage(state, () => play(state, script))
    for (let round = 0; round < 2; round++) {
      writeElsewhere(state)
      commit()
      assert.deepEqual(snapshot(state), preview)
      writeElsewhere(state)
      revert()
      isAsBefore()
    }
  })
})

test.each([
  ['a batch', (_, fn) => batch(fn)],
  ['a group', (history, fn) => history.group(fn)],
  ['steps', (_, fn) => fn()],
])('edited moves in %s are undone and redone exactly', (_, join) => {
  check((script) => {
    const state = createBoard()
    const history = createHistory(state)
    const isAsBefore = remember(state)
    join(history, () => play(state, script))
    const isAsAfter = remember(state)
    for (let round = 0; round < 2; round++) {
      history.ignore(() => writeElsewhere(state))
      history.goTo(0)
      isAsBefore()
      history.goTo(history.entries.length)
      isAsAfter()
    }
  })
})
