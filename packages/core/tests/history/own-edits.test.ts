// What a step or a stage does to its own lists must not be taken for someone else's doing.

import { batch, createHistory, proxy, snapshot, stage } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { remember } from '../support/journal.js'

const cards = (ids: string): any[] => [...ids].map((id) => ({ id }))

const edits: [string, () => any, (state) => unknown][] = [
  [
    'makes a list and reverses it',
    () => ({}),
    (state) => (state.made = cards('abc')) && state.made.reverse(),
  ],
  [
    'makes a list of rows that are in use, and moves one',
    () => ({ all: cards('abc') }),
    (state) => {
      state.picked = [...state.all]
      const row = state.picked.shift()
      state.isSorted = true
      state.picked.push(row)
    },
  ],
  [
    'adds a column, and moves its card to another',
    () => ({ columns: [{ id: 0, cards: cards('a') }] }),
    ({ columns }) => {
      columns.push({ id: 1, cards: cards('n') })
      columns[0].cards.push(columns[1].cards.pop())
    },
  ],
  [
    'puts a list at another key, and overwrites its rows',
    () => ({ next: cards('ab'), shown: ['none'] }),
    (state) => {
      Object.assign(state, { next: null, shown: state.next })
      state.shown.fill({ id: 'n' })
    },
  ],
  [
    'edits a list that it has taken out of the store',
    () => ({ board: { cards: cards('abc') } }),
    (state) => {
      const { board } = state
      board.cards = board.cards.filter(({ id }) => id !== 'a')
      state.board = null
      board.cards.pop()
    },
  ],
  [
    'nests a list in its replacement, and moves it there',
    () => ({ rows: cards('a') }),
    (state) => {
      state.rows = [state.rows, 1]
      const old = state.rows.shift()
      state.isSorted = true
      state.rows.push(old)
    },
  ],
  [
    'removes a selected row along with another list that holds it',
    () => {
      const [row] = cards('a')
      return { selected: row, items: [[row], row] }
    },
    (state) => state.items.splice(0),
  ],
]

describe.each(edits)('a change that %s', (_, create, edit) => {
  test.each([
    ['alone', () => {}],
    ['among unrelated writes', (state) => ((state.other = 1), delete state.other)],
  ])('is committed and reverted whole, twice: %s', (_, others) => {
    const state = proxy(create())
    const { preview, commit, revert } = stage(state, edit)
    for (let round = 0; round < 2; round++) {
      others(state)
      commit()
      expect(state).toEqual(preview)
      others(state)
      revert()
      expect(state).toEqual(create())
    }
  })

  test('is undone and redone whole, twice, among unrelated writes', () => {
    const state = proxy(create())
    const history = createHistory(state)
    const others = () => history.ignore(() => ((state.other = 1), delete state.other))
    batch(() => edit(state))
    const after = snapshot(state)
    for (let round = 0; round < 2; round++) {
      others()
      history.undo()
      expect(state).toEqual(create())
      others()
      history.redo()
      expect(state).toEqual(after)
    }
  })
})

test('a commit that puts the store inside a part of itself is reverted with the same objects', () => {
  const state = proxy<any>({ links: new Map(), tags: new Set([2]), saved: { tags: new Set([null, 1]) } })
  const isAsBefore = remember(state)
  const { commit, revert } = stage(state, () => {
    state.saved.tags.delete(null)
    state.links.set('home', state)
    state.tags = state.saved.tags
  })
  for (let round = 0; round < 2; round++) {
    commit()
    revert()
    isAsBefore()
  }
})
