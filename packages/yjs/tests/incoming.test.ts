import {
  batch,
  createHistory,
  effect,
  guard,
  proxy,
  ref,
  stage,
  subscribe,
  toRaw,
  transaction,
} from '@frond/core'
import { readShared, share } from '@frond/yjs'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import * as Y from 'yjs'
import { idsOf, merged, pairOf, peerOf, rows, send, sync, updatesOf } from './support.js'

const board = () => ({
  title: 'Plants',
  count: 0,
  todos: rows('a', 'b', 'c'),
  selected: null as object | null,
})

describe('a local edit', () => {
  test('goes out once a microtask, as one update', async () => {
    const [a] = pairOf(board)
    const updates = updatesOf(a.doc)
    a.state.title = 'Ferns'
    a.state.todos.push(a.state.todos.shift()!)
    expect(updates).toHaveLength(0)
    await Promise.resolve()
    expect(updates).toHaveLength(1)
    expect(readShared(a.doc)).toEqual(toRaw(a.state))
  })

  test('that ends where it began sends nothing', () => {
    const [a] = pairOf(board)
    const updates = updatesOf(a.doc)
    a.state.count++
    a.state.count--
    a.state.todos = a.state.todos.map((todo) => ({ ...todo }))
    a.state.todos.unshift(a.state.todos.shift()!)
    a.link.flush()
    expect(updates).toHaveLength(0)
  })

  test('to an item that is between two lists is sent too', () => {
    const [a, b] = pairOf(board)
    const todo = a.state.todos.shift()!
    todo.title = 'Out'
    a.state.todos.push(todo)
    expect(merged(a, b).todos[2].title).toBe('Out')
  })

  test('that has not gone out yet survives an incoming one', () => {
    const [a, b] = pairOf(board)
    a.state.todos.unshift(...rows('x'))
    a.link.flush()
    b.state.todos.splice(1, 1, ...rows('y'))
    send(a, b)
    expect([idsOf(b.state.todos), idsOf(merged(a, b).todos)]).toEqual(['xayc', 'xayc'])
  })

  test('inside a Yjs transaction of the app goes out with it', () => {
    const [a, b] = pairOf(board)
    const updates = updatesOf(a.doc)
    a.doc.transact(() => {
      a.doc.getMap('other').set('key', 1)
      a.state.todos.push(...rows('d'))
      a.link.flush()
    })
    expect([updates.length, idsOf(merged(a, b).todos)]).toEqual([1, 'abcd'])
  })
})

describe('an incoming edit', () => {
  test('is one change set with its origin, makes no undo step, and is not sent back', async () => {
    const [a, b] = pairOf(board)
    const [history, updates, heard] = [createHistory(b.state), updatesOf(b.doc), []]
    subscribe(
      b.state,
      (changes) => heard.push(changes.map(({ path, origin }) => [path.join('.'), origin])),
      true,
    )
    a.state.title = 'Ferns'
    a.state.todos[1].done = true
    sync(a, b)
    await Promise.resolve()
    expect(heard).toEqual([['title', 'todos.1.done'].map((path) => [path, 'frond:sync'])])
    expect([history.canUndo, updates]).toEqual([false, []])
  })

  test('keeps identities, and wakes only the readers of what differs', () => {
    const [a, b] = pairOf(board)
    const [list, ...todos] = [b.state.todos, ...b.state.todos]
    const runs = todos.map(() => 0)
    todos.forEach((todo, index) => effect(() => void [todo.title, todo.done, runs[index]++]))
    a.state.todos = a.state.todos.map((todo) => ({ ...todo, done: todo.id === 'c' })).reverse()
    sync(a, b)
    expect(b.state.todos).toBe(list)
    expect(todos.map((todo) => list.indexOf(todo))).toEqual([2, 1, 0])
    expect(runs).toEqual([1, 1, 2])
  })

  test("has the listeners' answers sent", () => {
    const [a, b] = pairOf(board)
    effect(() => void (b.state.count = b.state.todos.length))
    a.state.todos.pop()
    sync(a, b)
    expect(merged(a, b).count).toBe(2)
  })

  test('leaves store and document in step when a listener throws', () => {
    const [a, b] = pairOf(board)
    const stop = subscribe(b.state, () => expect.unreachable('Listener'), true)
    a.state.title = 'Ferns'
    expect(() => sync(a, b)).toThrow('Listener')
    stop()
    b.state.count++
    expect(merged(a, b)).toMatchObject({ title: 'Ferns', count: 1 })
  })
})

describe('updates that come out of order', () => {
  test('leave a key as it was until its object has come', () => {
    const [a, b, c] = [1, 2, 3].map(() => peerOf(board()))
    sync(a, b, c)
    a.state.todos.push(...rows('d'))
    sync(a, b)
    const updates = updatesOf(b.doc)
    b.state.selected = b.state.todos[3]
    b.link.flush()
    Y.applyUpdate(c.doc, updates[0])
    expect(toRaw(c.state)).toEqual(board())
    send(a, c)
    expect(c.state.selected).toBe(c.state.todos[3])
  })

  test('do not show a field as missing, or as it first was', () => {
    const [a, b] = pairOf(board)
    a.state.title = 'One'
    sync(a, b)
    const updates = updatesOf(a.doc)
    for (const write of [() => a.state.count++, () => (a.state.title = 'Two')]) [write(), a.link.flush()]
    Y.applyUpdate(b.doc, updates[1])
    expect(b.state.title).toBe('One')
    Y.applyUpdate(b.doc, updates[0])
    expect(b.state).toMatchObject({ title: 'Two', count: 1 })
  })
})

describe('transactions and stages', () => {
  test('an update that comes inside a transaction outlasts its rollback', () => {
    const [a, b] = pairOf(board)
    a.state.title = 'Ferns'
    a.link.flush()
    const fail = () => {
      b.state.count = 5
      send(a, b)
      b.link.flush()
      expect(b.state.title).toBe('Plants')
      throw new RangeError()
    }
    expect(() => transaction(fail)).toThrow(RangeError)
    expect(b.state).toMatchObject({ title: 'Ferns', count: 0 })
    expect(merged(a, b)).toMatchObject({ title: 'Ferns', count: 0 })
  })

  test('share and flush wait for the end of a batch', () => {
    const [state, doc] = [proxy(board()), new Y.Doc()]
    batch(() => {
      const link = share(state, doc)
      state.todos.pop()
      link.flush()
      expect(readShared(doc)).toBeUndefined()
    })
    expect(idsOf(readShared(doc).todos)).toBe('ab')
  })

  test('a stage is sent when committed, and its revert leaves the edits of others', () => {
    const [a, b] = pairOf(board)
    const change = stage(a.state, (draft) => draft.todos.splice(0, 1, ...rows('x')))
    expect(idsOf(merged(a, b).todos)).toBe('abc')
    change.commit()
    b.state.todos.push(...rows('y'))
    expect(idsOf(merged(a, b).todos)).toBe('xbcy')
    change.revert()
    expect(idsOf(merged(a, b).todos)).toBe('abcy')
  })

  test('two stages that removed one item bring it back once', () => {
    const peers = pairOf(board)
    const changes = peers.map(({ state }) => stage(state, (draft) => draft.todos.shift()))
    for (const change of changes) change.commit()
    for (const change of changes) [sync(...peers), change.revert()]
    expect(idsOf(merged(...peers).todos)).toBe('abc')
  })
})

describe('a guard', () => {
  test('keeps a local edit from going out', () => {
    const [a, b] = pairOf(board)
    onTestFinished(guard(a.state, () => expect(a.state.count).toBeGreaterThanOrEqual(0)))
    expect(() => (a.state.count = -1)).toThrow()
    expect(merged(a, b).count).toBe(0)
  })

  test('cannot veto an incoming edit: it stands, and is reported', () => {
    const [a, b] = pairOf(board)
    onTestFinished(
      guard(b.state, () => {
        if (b.state.count >= 0) return
        b.state.title = 'Half done'
        throw new RangeError('No negative counts')
      }),
    )
    a.state.count = -1
    sync(a, b)
    expect(b.state).toMatchObject({ count: -1, title: 'Plants' })
    expect(b.errors).toMatchObject([
      { kind: 'guard', message: expect.stringContaining('No negative counts') },
    ])
    expect(b.link.status).toBe('error')
    b.state.count = 0
    sync(a, b)
    expect([a.state.count, b.link.status, b.link.error]).toEqual([0, 'ready', undefined])
  })

  test('may normalise an incoming edit, for everyone', () => {
    const [a, b] = pairOf(board)
    onTestFinished(guard(b.state, () => void (b.state.count = Math.min(b.state.count, 10))))
    a.state.count = 50
    sync(a, b)
    expect(merged(a, b).count).toBe(10)
  })
})

describe('what stays local', () => {
  test('refs, promises, functions and getters, whatever others write', () => {
    const [a, b] = pairOf(() => ({
      count: 1,
      editor: null as object | null,
      loading: Promise.resolve(),
      list: [1, ref({ mine: true })],
      get double() {
        return this.count * 2
      },
      reset() {},
    }))
    const [editor, item] = [ref({}), b.state.list[1]]
    b.state.editor = editor
    a.state.count = 2
    a.state.list.unshift(0)
    sync(a, b)
    expect(readShared(b.doc)).toEqual({ count: 2, editor: null, list: [0, 1, undefined] })
    expect([b.state.double, a.state.editor, b.errors]).toEqual([4, null, []])
    expect(b.state.editor).toBe(editor)
    expect(b.state.list[2]).toBe(item)
  })

  test('excluded paths, by any reference and after their object is replaced', () => {
    const initial = () => ({ user: { id: 1, token: '' }, current: {}, todos: [] as object[], filter: 'all' })
    const [a, b] = pairOf(initial, { exclude: ['filter', 'user.token', 'todos.*.editing'] })
    b.state.user.token = 'mine'
    a.state.filter = 'done'
    a.state.current = a.state.user = { id: 2, token: 'secret' }
    a.state.todos.push({ title: 'Water', editing: true })
    sync(a, b)
    expect(readShared(a.doc)).toEqual({ user: { id: 2 }, current: { id: 2 }, todos: [{ title: 'Water' }] })
    expect([b.state.filter, toRaw(b.state.user)]).toEqual(['all', { id: 2, token: 'mine' }])
  })

  test('all but the included paths, in both directions', () => {
    const initial = () => ({ doc: { title: '', draft: '' }, theme: 'light' })
    const [a, b] = [peerOf(initial(), { include: ['doc.title'] }), peerOf(initial())]
    Object.assign(a.state.doc, { title: 'A', draft: 'A' })
    b.state.theme = 'dark'
    sync(a, b)
    expect(toRaw(a.state)).toEqual({ doc: { title: 'A', draft: 'A' }, theme: 'light' })
    expect(toRaw(b.state)).toEqual({ doc: { title: 'A', draft: '' }, theme: 'dark' })
  })
})

describe('the link', () => {
  test('sends what is pending when disposed, and then stops both ways', () => {
    const [a, b] = pairOf(board)
    a.state.count = 1
    a.link.dispose()
    a.state.count = 2
    b.state.title = 'Ferns'
    sync(a, b)
    expect([b.state.count, a.state.title, a.link.status]).toEqual([1, 'Plants', 'disposed'])
  })

  test('is refused for a store that has one to the same place, until that ends', () => {
    const { state, doc, link } = peerOf(board())
    expect(() => share(state, doc)).toThrow(/already shared/)
    const todo = state.todos[0]
    link.dispose()
    share(state, doc)
    expect(state.todos[0]).toBe(todo)
  })

  test('warns of an option that it does not know', () => {
    const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
    onTestFinished(() => warn.mockRestore())
    peerOf(board(), { excludes: ['title'] })
    expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/no option 'excludes'.*exclude/))
  })

  test('ends with its document', () => {
    const { doc, link } = peerOf(board())
    doc.destroy()
    expect(link.status).toBe('disposed')
  })

  test('shares a document with other stores, by name', () => {
    const doc = new Y.Doc()
    const [one, twin] = [peerOf({ count: 1 }, {}, doc), peerOf({ count: 0 }, {}, doc)]
    peerOf(['x'], { name: 'list' }, doc)
    twin.state.count++
    twin.link.flush()
    expect([one.state.count, readShared(doc, { name: 'list' })]).toEqual([2, ['x']])
  })

  test.each([
    [[{}, new Y.Doc()], /share\(\) needs a store/],
    [[proxy({}), undefined], /its document to be a Y.Doc/],
    [[proxy({}), { getMap() {} }], /same copy of Yjs/],
    [[proxy({}), new Y.Doc(), 'todos'], /its options to be an object/],
    [[proxy({}), new Y.Doc(), { text: 'notes' }], /text to be an array of paths/],
    [[proxy({}), new Y.Doc(), { exclude: ['todos[0]'] }], /exclude to be an array of paths/],
    [[proxy({}), new Y.Doc(), { version: -1 }], /version to be a whole number/],
  ])('refuses mistaken arguments (%#)', (args, message) => {
    expect(() => share(...args)).toThrow(message)
  })
})
