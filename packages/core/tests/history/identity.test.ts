import {
  action,
  applyPatches,
  batch,
  createHistory,
  merge,
  proxy,
  ref,
  restore,
  snapshot,
  stage,
  subscribe,
  toPatches,
} from '@frond/core'
import { describe, expect, test } from 'vitest'
import { remember } from '../support/journal.js'
import { brief } from '../support/observers.js'

const rows = (...ids: string[]) => ids.map((id) => ({ id }))
const idsOf = (list: { id: string }[]) => list.map(({ id }) => id).join('')

describe('a history of a subtree', () => {
  test('records only that subtree, also out of a wider action, and not paths that look alike', () => {
    const app = proxy({ player: { player: { track: 1 }, volume: 5 }, playerList: [] as string[] })
    const history = createHistory(app.player.player)
    const writeOutside = () => (app.player.volume++, app.playerList.push('x'))
    writeOutside()
    expect(history.canUndo).toBe(false)
    action(() => (writeOutside(), app.player.player.track++))()
    expect(history.entries.map(({ patches }) => brief(patches))).toEqual([['replace track']])
    history.undo()
    expect(app).toEqual({ player: { player: { track: 1 }, volume: 7 }, playerList: ['x', 'x'] })
  })

  test('follows its document among others, wherever that moves', () => {
    const documents = proxy([{ text: 'a' }, { text: 'b' }])
    const [first, second] = documents.map((document) => createHistory(document))
    documents.reverse()
    for (const document of documents) document.text += '!'
    first.undo()
    expect([documents, first.canUndo, second.canUndo]).toEqual([[{ text: 'b!' }, { text: 'a' }], false, true])
  })
})

describe('undo', () => {
  test('of a sort gives the same objects in the old order, and the selection holds', () => {
    const state = proxy({ layers: rows('c', 'a', 'b'), selected: null })
    const history = createHistory(state)
    state.selected = state.layers[0]
    const isAsBefore = remember(state)
    state.layers.sort((a, b) => a.id.localeCompare(b.id))
    history.undo()
    isAsBefore()
    expect(state.selected).toBe(state.layers[0])
  })

  test('brings back refs, and keys that no patch could name', () => {
    const [canvas, key] = [ref({}), {}]
    const state = proxy({
      canvas,
      map: new Map([
        [key, 1],
        ['last', 2],
      ]),
    })
    const [history, isAsBefore] = [createHistory(state), remember(state)]
    batch(() => (delete state.canvas, state.map.delete(key)))
    history.undo()
    isAsBefore()
    expect(() => history.entries[0].patches).toThrow('cannot become a patch')
  })

  test('brings an object back as it left, and redo as it was undone', () => {
    const list = proxy(rows('a'))
    const history = createHistory(list)
    const removed = list.pop()!
    removed.id = 'edited'
    history.undo()
    expect([list[0] === removed, removed.id]).toEqual([true, 'a'])
  })

  test('keeps an ignored write to an object that was out, such as the revert of a refused change', () => {
    const todos = proxy([{ done: false }, { done: false }])
    const history = createHistory(todos)
    const change = stage(todos, () => todos.forEach((todo) => (todo.done = true)))
    history.ignore(change.commit)
    todos.shift()
    history.ignore(change.revert)
    history.undo()
    expect(todos).toEqual([{ done: false }, { done: false }])
  })

  test('leaves the edits of an object that is in use elsewhere', () => {
    const state = proxy({ inbox: rows('a'), archive: rows() })
    const history = createHistory(state.inbox)
    state.archive.push(state.inbox.pop()!)
    state.archive[0].id = 'edited'
    history.undo()
    expect(state).toEqual({ inbox: rows('edited'), archive: rows('edited') })
  })

  test('leaves alone what an ignored write has overwritten, and so does redo', () => {
    const state = proxy({ title: 'first', count: 0 })
    const history = createHistory(state)
    batch(() => ((state.title = 'ours'), state.count++))
    history.ignore(() => (state.title = 'theirs'))
    history.undo()
    expect(state).toEqual({ title: 'theirs', count: 0 })
    history.redo()
    expect(state).toEqual({ title: 'theirs', count: 1 })
  })

  test.each([
    ['an edit', (l) => (l[1].id = 'B'), (l) => l.reverse().unshift({ id: 'x' }), 'xcba', 'xcBa'],
    ['an insertion', (l) => l.splice(1, 0, { id: 'n' }), (l) => l.reverse(), 'cba', 'cbna'],
    ['an insertion that they removed', (l) => l.push({ id: 'n' }), (l) => l.pop(), 'abc', 'abc'],
    [
      'two insertions that they split',
      (l) => l.push(...rows('m', 'n')),
      (l) => l.splice(4, 0, { id: 'x' }),
      'abcx',
      'abcmxn',
    ],
    ['a removal', (l) => l.splice(1, 1), (l) => l.unshift(...rows('x', 'y')), 'xyabc', 'xyac'],
    ['a removal that they took back', (l) => l.shift(), (l, [a]) => l.push(a), 'bca', 'bca'],
    ['a reversal', (l) => l.reverse(), (l) => l.splice(1, 1, { id: 'x' }), 'axc', 'cxa'],
  ])(
    'of %s finds the right items after ignored writes, and so does redo',
    (_, ours, theirs, undone, redone) => {
      const list = proxy(rows('a', 'b', 'c'))
      const [history, first] = [createHistory(list), [...list]]
      ours(list)
      history.ignore(() => theirs(list, first))
      expect([(history.undo(), idsOf(list)), (history.redo(), idsOf(list))]).toEqual([undone, redone])
    },
  )

  test('finds a number among its twins by its neighbours, and leaves one that was overwritten', () => {
    const list = proxy([1, 2, 3])
    const history = createHistory(list)
    list[1] = 7
    history.ignore(() => list.unshift(7, 7, 7))
    history.undo()
    expect(list).toEqual([7, 7, 7, 1, 2, 3])
    history.ignore(() => (list[4] = 8))
    history.redo()
    expect(list).toEqual([7, 7, 7, 1, 8, 3])
  })
})

describe('an editor that is a class', () => {
  class Store {
    constructor() {
      return proxy(this)
    }
  }

  class Editor extends Store {
    text = ''
    menu = { open: false, side: 'left' }
    type = (text: string) => (this.text += text)
    toggleMenu = () => this.history.ignore(() => merge(this, { menu: { open: !this.menu.open } }))
    history = createHistory(this)
    get length() {
      return this.text.length
    }
  }

  test('has undo and redo for buttons, and a menu outside its history', () => {
    const editor = new Editor()
    const { type, toggleMenu, history } = editor
    const button = new EventTarget()
    button.addEventListener('click', history.undo)
    expect(history.canUndo).toBe(false)
    type('fern')
    toggleMenu()
    button.dispatchEvent(new Event('click'))
    expect([editor.text, editor.menu, history.canUndo]).toEqual(['', { open: true, side: 'left' }, false])
  })

  test('restores a saved snapshot as one step, and resets to the start', () => {
    const editor = new Editor()
    editor.type('draft')
    const saved = snapshot(editor)
    editor.type(' two')
    restore(editor, saved)
    expect([editor.text, editor.history.index]).toEqual(['draft', 3])
    editor.history.undo()
    expect(editor.text).toBe('draft two')
    editor.history.reset()
    editor.type('a')
    expect([editor.text, editor.length, editor.history.index]).toEqual(['a', 1, 1])
  })
})

describe('undoing the move of a card', () => {
  function moved(to: 'todo' | 'doing') {
    const board = proxy({ todo: [{ id: 1 }, { id: 2 }], doing: [], done: [] })
    const history = createHistory(board)
    history.group(() => board[to].push(board.todo.shift()))
    return { board, history }
  }

  test('leaves it where someone else has moved it since', () => {
    const { board, history } = moved('doing')
    history.ignore(() => board.done.push(board.doing.pop()))
    history.undo()
    expect(board).toEqual({ todo: [{ id: 2 }], doing: [], done: [{ id: 1 }] })
  })

  test('does not bring it back into the list that someone else has deleted it from', () => {
    const { board, history } = moved('todo')
    history.ignore(() => board.todo.pop())
    history.undo()
    expect(board.todo).toEqual([{ id: 2 }])
  })

  test('returns it to its first list if it is in no other', () => {
    const { board, history } = moved('doing')
    history.ignore(() => board.doing.pop())
    history.undo()
    expect(board.todo).toEqual([{ id: 1 }, { id: 2 }])
  })
})

test("a step's patches leave an array alone that is still held elsewhere", () => {
  const create = (list = [1, 2]) => ({ shown: list, all: list })
  const state = proxy(create())
  const history = createHistory(state)
  state.shown = state.shown.filter((number) => number > 1)
  expect(applyPatches(create(), history.entries[0].patches)).toEqual({ shown: [2], all: [1, 2] })
})

test('a list that was edited and then replaced comes back with an object that it held twice', () => {
  const row = { id: 'a' }
  const state = proxy({ list: [row, row] as object[] | null })
  const change = stage(state, (draft) => {
    draft.list!.shift()
    draft.list = null
  })
  change.commit()
  change.revert()
  expect(state.list).toEqual([row, row])
})

test('a commit puts a row in a second list, although its first has changed meanwhile', () => {
  const state = proxy({ all: rows('a', 'b'), starred: rows() })
  const star = stage(state, (draft) => draft.starred.push(draft.all[0]))
  state.all.push(...rows('c'))
  star.commit()
  expect([idsOf(state.all), idsOf(state.starred)]).toEqual(['abc', 'a'])
  star.revert()
  expect([idsOf(state.all), idsOf(state.starred)]).toEqual(['abc', ''])
})

test('a commit that repeats a row in its list does so again after a revert', () => {
  const list = proxy(rows('a', 'b', 'c'))
  const repeat = stage(list, (draft) => (draft[1] = draft[0]))
  for (const step of [repeat.commit, repeat.revert, repeat.commit]) step()
  expect(idsOf(list)).toBe('aac')
})

test('a list that was reversed, taken out and edited comes back whole', () => {
  const state = proxy({ list: rows('a', 'b', 'c') })
  const { list } = state
  const change = stage(state, (draft) => (list.reverse(), (draft.list = rows()), list.shift()))
  change.commit()
  change.revert()
  expect(idsOf(state.list)).toBe('abc')
})

test('a list that was taken out and sorted comes back in its order, though a row is in use elsewhere', () => {
  const chosen = { rank: 3 }
  const state = proxy<any>({ chosen, rows: [chosen, { rank: 1 }, { rank: 2 }] })
  const history = createHistory(state)
  const { rows } = state
  delete state.rows
  rows.sort((a, b) => a.rank - b.rank)
  history.undo()
  expect(state.rows.map(({ rank }) => rank)).toEqual([3, 1, 2])
})

test('a row that was out while a list was copied still points at the old list after a redo', () => {
  const state = proxy<any>({ list: [1, 2], rows: [{ id: 1 }] })
  const history = createHistory(state)
  const [list, [row]] = [state.list, state.rows]
  history.group(() => {
    row.source = list
    state.rows.pop()
    state.list = list.slice(1)
    state.rows.push(row)
  })
  history.undo()
  history.redo()
  expect([row.source === list, row.source, state.list]).toEqual([true, [1, 2], [2]])
})

test("a commit that assigns a copy of a list leaves the old one whole as a Map's key", () => {
  const state = proxy<any>({ list: [{ n: 1 }, { n: 2 }], notes: new Map() })
  state.notes.set(state.list, 'first')
  stage(state, () => {
    state.list[1] = 3
    state.list = [0, ...state.list]
  }).commit()
  expect([...state.notes.keys()]).toEqual([[{ n: 1 }, 3]])
})

test('a redo gives a new holder the copy of a list, although the list left the store with that holder', () => {
  const state = proxy<any>({ page: { list: [1] }, tab: null })
  const history = createHistory(state)
  history.group(() => {
    const { page } = state
    page.list = [...page.list, 2]
    Object.assign(state, { tab: { page, list: page.list }, page: null })
  })
  history.undo()
  history.redo()
  expect([state.tab.list, state.tab.list === state.tab.page.list]).toEqual([[1, 2], true])
})

test('a redo gives a new Set the copy of a list, although the Set was its only holder', () => {
  const state = proxy<any>({ page: { list: [1] }, lists: null })
  const history = createHistory(state)
  const list = history.group(() => {
    state.page.list = [1, 2]
    Object.assign(state, { lists: new Set([state.page.list]), page: null })
    return [...state.lists][0]
  })
  history.undo()
  history.redo()
  expect([state.lists.has(list), list]).toEqual([true, [1, 2]])
})

test('a list that is out of the store takes a new row, which is then sorted', () => {
  const state = proxy<any>({ list: [1, 2] })
  const history = createHistory(state)
  const { list } = state
  list.unshift(3)
  history.ignore(() => (state.list = null))
  history.ignore(() => (list[0] = { id: 1 }))
  history.ignore(() => list.reverse())
  history.ignore(() => (state.list = list))
  history.clear()
  expect(state.list).toEqual([2, 1, { id: 1 }])
})

test('a redo brings back a row that was in a list outside the store on its way', () => {
  const state = proxy<any>({ old: [], rows: [] })
  const history = createHistory(state)
  const { old } = state
  state.old = null
  old.push({ id: 1 })
  state.rows.push(old.pop())
  history.goTo(0)
  history.goTo(2)
  expect(state.rows).toEqual([{ id: 1 }])
})

test('a row that was out while a list was copied shares that list again once all is undone', () => {
  const state = proxy<any>({ list: [1, 2], rows: [{ id: 1 }] })
  const history = createHistory(state)
  const [row] = state.rows
  row.source = state.list
  batch(() => (state.rows.pop(), (state.list = state.list.slice(1))))
  state.rows.push(row)
  history.goTo(1)
  expect([row.source === state.list, state.list]).toEqual([true, [1, 2]])
})

test('an undo that brings a Set back tells subscribers of its members in their order', () => {
  const state = proxy<any>({ sets: [new Set([1])] })
  const history = createHistory(state)
  const [set] = state.sets
  set.add(2)
  state.sets.pop()
  set.delete(2)
  history.ignore(() => set.add(3))
  const replica = proxy({ sets: [] })
  subscribe(state, (changes) => applyPatches(replica, toPatches(changes).patches), true)
  history.goTo(0)
  expect(replica).toEqual({ sets: [new Set([1, 3])] })
})

test('each undo brings back the same row, which a step moved as a copy by way of a new list', () => {
  const state = proxy({ todo: [{ id: 0 }, { id: 1 }], done: [] as object[] })
  const history = createHistory(state)
  const [, row] = state.todo
  batch(() => {
    state.todo = state.todo.slice(1)
    state.done.push({ ...state.todo.pop() })
    state.todo.push({ id: 2 })
  })
  for (const index of [0, 1, 0]) history.goTo(index)
  expect(state.todo[1]).toBe(row)
})

test('a 0 that is added is not a -0 that has moved', () => {
  const state = proxy({ from: [-0], to: [] as number[] })
  const history = createHistory(state)
  history.group(() => (state.to.push(0), state.from.pop()))
  history.undo()
  history.redo()
  expect(state.to).toEqual([0])
})

test('a commit of a filter keeps the rows that have replaced its list since it was staged', () => {
  const state = proxy({ rows: [{ id: 1 }, { id: 2 }] })
  const removal = stage(state, () => (state.rows = state.rows.filter(({ id }) => id !== 1)))
  state.rows = [{ id: 3 }, { id: 4 }]
  removal.commit()
  expect(state.rows).toEqual([{ id: 3 }, { id: 4 }])
})

test('a redo brings back the rows that a step took from a list which had left the store', () => {
  const state = proxy<any>({ done: [{ id: 1 }, { id: 2 }], todo: [] })
  const history = createHistory(state)
  const { done } = state
  state.done = null
  batch(() => state.todo.push(...done.splice(0)))
  history.goTo(0)
  expect(state).toEqual({ done: [{ id: 1 }, { id: 2 }], todo: [] })
  history.goTo(2)
  expect(state).toEqual({ done: null, todo: [{ id: 1 }, { id: 2 }] })
})

test('a commit reorders a new list whose rows are in another too', () => {
  const state = proxy({ all: rows('a', 'b'), picked: undefined as { id: string }[] | undefined })
  const pick = stage(state, (draft) => ((draft.picked = [...draft.all]), draft.picked.reverse()))
  state.all.push(...rows('c'))
  pick.commit()
  expect(idsOf(state.picked!)).toBe('ba')
})

describe.each(['step', 'commit'])('a column that a %s has removed', (kind) => {
  function removeColumn() {
    const column = { id: 'c', rows: [1, 2].map((id) => ({ id, title: 'Fern' })) }
    const state = proxy<any>({ columns: [column], todo: [], selected: null })
    const history = createHistory(state)
    const [row] = state.columns[0].rows
    const removal = stage(state, () => state.columns.pop())
    removal.commit()
    const ids = () => [state.columns[0].rows, state.todo].map((rows) => rows.map(({ id }) => id))
    const [takeBack, repeat] =
      kind === 'step' ? [history.undo, history.redo] : [removal.revert, removal.commit]
    return { state, history, row, ids, takeBack, repeat }
  }

  test.each([false, true])(
    'comes back without the row that someone has moved out (as a copy: %s)',
    (isCopy) => {
      const { state, history, row, ids, takeBack, repeat } = removeColumn()
      history.ignore(() => state.todo.push(isCopy ? { ...row } : row))
      for (let round = 0; round < 2; round++) {
        takeBack()
        expect(ids()).toEqual([[2], [1]])
        repeat()
      }
    },
  )

  test('comes back with a row that someone only points at', () => {
    const { state, history, row, ids, takeBack } = removeColumn()
    history.ignore(() => (state.selected = row))
    takeBack()
    expect(ids()).toEqual([[1, 2], []])
  })

  test('gets a row back when the step that moved it out is undone', () => {
    const { state, history, row, ids, takeBack } = removeColumn()
    state.todo.push(row)
    if (kind === 'commit') history.ignore(takeBack)
    history.undo()
    if (kind === 'step') takeBack()
    expect(ids()).toEqual([[1, 2], []])
  })
})
