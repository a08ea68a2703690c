import { batch, createHistory, proxy, restore, snapshot, stage, transaction } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { changeSetsOf } from '../support/observers.js'

const cards = (ids: string): any[] => [...ids].map((id) => ({ id }))
const columns = (...lists: string[]) => lists.map((ids, at) => ({ id: at, cards: cards(ids) }))
const idsOf = (list) => list.map(({ id }) => id).join('')
const shown = (state) => state.columns.map((column) => idsOf(column.cards)).join('|')
const fetched = (value) => structuredClone(snapshot(value)) as any

function setUp(data: any = { columns: columns('ab', '') }) {
  const state = proxy(data)
  const commit = (recipe) => {
    const change = stage(state, recipe)
    change.commit()
    return change
  }
  return { state, history: createHistory(state), commit }
}

const moveFirst = ({ columns: [from, to] }) => {
  const [card] = from.cards
  from.cards = from.cards.filter((other) => other !== card)
  to.cards = [...to.cards, card]
}

describe('a card is in one column', () => {
  test('after two moves by map, an addition, and the revert of both moves', () => {
    const { state, commit } = setUp()
    const mapCards = (edit) =>
      (state.columns = state.columns.map((column) => ({ ...column, cards: edit(column.cards, column.id) })))
    const moves = [...state.columns[0].cards].map((card) =>
      commit(() => mapCards((list, id) => (id ? [...list, card] : list.filter((other) => other !== card)))),
    )
    commit(() => mapCards((list, id) => (id ? list : [...list, { id: 'n' }])))
    for (const move of moves) move.revert()
    expect(shown(state)).toMatch(/^(abn|nab)\|$/)
  })

  test.each([
    ['an assignment', (state, data) => (state.columns = data)],
    ['restore', (state, data) => restore(state.columns, data)],
  ])('after a move, a deletion, a refetch by %s that has seen neither, and their reverts', (_, refetch) => {
    const { state, commit } = setUp()
    const move = commit(({ columns }) => columns[1].cards.push(columns[0].cards.shift()))
    const deletion = commit(({ columns }) => columns[1].cards.pop())
    refetch(state, columns('ab', ''))
    const sets = changeSetsOf(state)
    expect([(deletion.revert(), shown(state)), (move.revert(), shown(state))]).toEqual(['ab|', 'ab|'])
    expect(sets).toEqual([])
  })

  test.each([
    [0, false],
    [1, false],
    [0, true],
  ])(
    'after an addition to column %i, its undo, a move, and both reverts (refused before: %s)',
    (at, again) => {
      const { state, history, commit } = setUp()
      if (again) history.ignore(commit(moveFirst).revert)
      const addition = commit(({ columns }) => (columns[at].cards = [...columns[at].cards, { id: 'n' }]))
      history.undo()
      const move = commit(moveFirst)
      history.ignore(addition.revert)
      history.ignore(move.revert)
      expect(shown(state)).toBe('ab|')
    },
  )

  test('after the undo of a move out of a column that someone else has deleted', () => {
    const { state, history } = setUp()
    batch(() => moveFirst(state))
    history.ignore(() => state.columns.shift())
    history.undo()
    expect(shown(state)).toBe('a')
  })

  test('after the undo of a move into a list that a refetch has replaced', () => {
    const { state, history } = setUp({ board: { todo: [], doing: cards('a'), done: [] } })
    batch(() => state.board.done.push(state.board.doing.pop()))
    history.ignore(() => (state.board = { todo: cards('a'), doing: [], done: cards('b') }))
    history.undo()
    expect(Object.values(state.board).map(idsOf)).toEqual(['a', '', 'b'])
  })

  test('after the undo of a step that moved it and deleted its column', () => {
    const { state, history } = setUp()
    history.group(() => (moveFirst(state), state.columns.shift()))
    history.ignore(() => state.columns[0].cards.push({ id: 'n' }))
    history.undo()
    expect(shown(state)).toBe('ab|n')
  })

  test('after the commit of an addition that a refetch has brought to another column', () => {
    const { state } = setUp()
    const addition = stage(state, ({ columns }) => columns[0].cards.push({ id: 'n' }))
    state.columns = columns('ab', 'n')
    addition.commit()
    expect(shown(state)).toBe('ab|n')
  })

  test('after the undo of a step that copied the board and put it back', () => {
    const { state, history } = setUp({ board: { todo: cards('a') } })
    const { board } = state
    batch(() => ((state.board = { todo: [...board.todo] }), (state.board = board)))
    history.ignore(() => state.board.todo.push({ id: 'n' }))
    history.undo()
    expect(idsOf(state.board.todo)).toBe('an')
  })

  test('after the commit of an addition by spread to a list that has other cards by then', () => {
    const { state } = setUp({ todo: cards('a'), done: cards('b') })
    const addition = stage(state, () => (state.todo = [...state.todo, { id: 'n' }]))
    Object.assign(state, { todo: cards('b'), done: cards('a') })
    addition.commit()
    expect([idsOf(state.todo), idsOf(state.done)]).toEqual(['bn', 'a'])
  })

  test('after the revert of an addition that copied the board', () => {
    const { state, commit } = setUp({ board: { todo: cards('a'), done: [] } })
    const addition = commit(() => (state.board = { ...state.board, done: cards('n') }))
    state.board.done.push(state.board.todo.pop())
    addition.revert()
    expect(state.board).toEqual({ todo: [], done: cards('a') })
  })
})

test('the revert of an edit reaches a card that was moved to another column and copied there', () => {
  const { state, commit } = setUp()
  const edit = (at, fields) =>
    commit(({ columns }) => (columns[at].cards = columns[at].cards.map((card) => ({ ...card, ...fields }))))
  const first = edit(0, { done: true })
  commit(moveFirst)
  edit(1, { title: 'Ours' })
  first.revert()
  expect(state.columns[1].cards).toEqual([{ id: 'a', title: 'Ours' }])
})

test('a commit adds a row that its recipe also moved in a list outside the store', () => {
  const state = proxy<any>({ all: cards('a'), starred: [] })
  const [[card], scratch] = [state.all, proxy(cards('b'))]
  const star = stage(state, () => {
    scratch.push(card)
    state.starred.push(card)
    scratch.pop()
    state.all.push({ id: 'n' })
  })
  state.title = 'Theirs'
  star.commit()
  expect([idsOf(state.all), idsOf(state.starred)]).toEqual(['an', 'a'])
})

test('the commit of a copy reaches a card that was removed since, and comes back', () => {
  const { state, history } = setUp({ todo: cards('ab') })
  const edit = stage(state, () => (state.todo = state.todo.with(0, { id: 'a', done: true })))
  state.todo.shift()
  history.ignore(edit.commit)
  history.undo()
  expect(state.todo).toEqual([{ id: 'a', done: true }, { id: 'b' }])
})

test('a commit adds two rows with one id, as its recipe did', () => {
  const { state, commit } = setUp({ cart: [] })
  const add = () => (state.cart = [...state.cart, { id: 'a' }])
  commit(() => (add(), add()))
  expect(idsOf(state.cart)).toBe('aa')
})

test('a commit moves a row to another store, and its revert moves it back', () => {
  const [inbox, archive] = [proxy({ rows: cards('ab') }), proxy({ rows: cards('') })]
  const move = stage(inbox, () => archive.rows.push(inbox.rows.shift()))
  inbox.rows.push({ id: 'n' })
  move.commit()
  expect([idsOf(inbox.rows), idsOf(archive.rows)]).toEqual(['bn', 'a'])
  move.revert()
  expect([idsOf(inbox.rows), idsOf(archive.rows)]).toEqual(['abn', ''])
})

test('the undo of a step that moved rows with the same ids in two lists does not mix them up', () => {
  const table = (kind: string) => [1, 2].map((id) => ({ id, kind }))
  const { state, history } = setUp({ users: table('user'), teams: table('team') })
  batch(() => (state.users.reverse(), state.teams.reverse()))
  history.ignore(() => Object.assign(state, fetched(state)))
  history.undo()
  expect(state).toEqual({ users: table('user'), teams: table('team') })
})

describe('a removed row comes back though another list has its id', () => {
  const named = (...ids: number[]) => ids.map((id) => ({ id, name: '' }))
  test.each([
    ['and was fetched again', named(1), (state) => (state.others = fetched(state.others))],
    ['and was restored', named(1), (state) => restore(state.others, named(1, 9))],
    ['on a row that was edited, among more common ids', named(1, 2), (state) => (state.others[0].name = 'x')],
    ['on a new row of another kind', [], (state) => state.others.push({ id: 1, title: '' })],
    ['on a new row that holds a list', [], (state) => state.others.push({ id: 1, name: '', rows: [] })],
  ])('%s', (_, others, theirs) => {
    const { state, history } = setUp({ rows: named(1, 2), others })
    state.rows.shift()
    history.ignore(() => theirs(state))
    history.undo()
    expect(idsOf(state.rows)).toBe('12')
  })

  test('as the same object, which both lists held', () => {
    const all = cards('ab')
    const { state, commit } = setUp({ all, starred: [all[0]] })
    const removal = commit(() => state.starred.pop())
    state.all[0].done = true
    removal.revert()
    expect(state.starred[0]).toBe(state.all[0])
  })
})

describe('a revert inside ignore', () => {
  const remove = ({ columns }) => columns[0].cards.shift()

  test("takes the commit's step out from among the others", () => {
    const { state, history, commit } = setUp()
    const removal = commit(remove)
    state.columns[1].cards.push({ id: 'n' })
    history.ignore(removal.revert)
    expect([shown(state), history.entries.length]).toEqual(['ab|n', 1])
    history.undo()
    expect([shown(state), history.canUndo]).toEqual(['ab|', false])
  })

  test('leaves nothing to redo of a commit that was undone', () => {
    const { state, history, commit } = setUp()
    const removal = commit(remove)
    history.undo()
    history.ignore(removal.revert)
    expect([shown(state), history.canUndo, history.canRedo]).toEqual(['ab|', false, false])
  })

  test.each([
    ['a batch', (_, fn) => batch(fn)],
    ['a group', (history, fn) => history.group(fn)],
  ])('keeps the step of %s with other writes', (_, join) => {
    const { state, history } = setUp()
    const removal = stage(state, remove)
    join(history, () => (removal.commit(), (state.title = 'Ours')))
    history.ignore(removal.revert)
    history.undo()
    expect(state).toEqual({ columns: columns('ab', '') })
  })

  test('keeps the step if it is rolled back', () => {
    const { history, commit } = setUp()
    const removal = commit(remove)
    expect(() => transaction(() => (history.ignore(removal.revert), expect.unreachable()))).toThrow()
    expect(history.canUndo).toBe(true)
    history.ignore(removal.revert)
    expect(history.canUndo).toBe(false)
  })

  test('is unlike a plain revert, which is a step of its own', () => {
    const { history, commit } = setUp()
    commit(remove).revert()
    expect(history.index).toBe(2)
  })
})

describe('the undo of a new column', () => {
  const addColumn = (state) => state.columns.push({ id: 2, cards: [] })
  const assignColumn = (state) => (state.columns = [...state.columns, { id: 2, cards: [] }])

  describe.each([addColumn, assignColumn])('made by %o', (add) => {
    test.each([
      ['moved', ({ columns }) => columns[2].cards.push(columns[0].cards.shift()), 'b||a'],
      ['added', ({ columns }) => (columns[2] = { ...columns[2], cards: cards('n') }), 'ab||n'],
    ])('keeps it if someone else has %s a card there', (_, write, expected) => {
      const { state, history } = setUp()
      add(state)
      history.ignore(() => write(state))
      history.undo()
      expect(shown(state)).toBe(expected)
    })

    test('takes it out once its cards were our own, or have left', () => {
      const { state, history } = setUp()
      history.group(() => (add(state), state.columns[2].cards.push(state.columns[0].cards.pop())))
      state.columns[2].cards.push({ id: 'm' })
      history.ignore(() => state.columns[2].cards.push({ id: 'n' }))
      history.ignore(() => state.columns[1].cards.push(state.columns[2].cards.pop()))
      history.goTo(0)
      expect(shown(state)).toBe('ab|n')
    })
  })
})
