import {
  computed,
  createHistory,
  effect,
  hydrateStore,
  inspect,
  promiseState,
  proxy,
  proxyOf,
  ref,
  signalAt,
  snapshot,
  subscribe,
  untracked,
} from '@frond/core'
import { readPinned, select } from '@frond/core/adapter'
import { describe, expect, test, vi } from 'vitest'

const createStore = () =>
  proxy({
    count: 0,
    todos: [
      { id: 1, done: false },
      { id: 2, done: true },
    ],
    tags: new Set(['a']),
    users: new Map([['ada', { age: 36 }]]),
    notes: { first: 'x' } as Record<string, string>,
    get open() {
      return this.todos.filter((todo) => !todo.done)
    },
    increment() {
      this.count++
    },
  })

function pinnedAndChanged() {
  const store = createStore()
  const [first] = store.todos
  hydrateStore(store)
  store.count = 5
  first.done = true
  store.todos = [{ id: 3, done: false }]
  store.tags.add('b')
  store.users.get('ada')!.age++
  store.users.set('bob', { age: 1 })
  delete store.notes.first
  store.notes.second = 'y'
  return { store, first }
}

describe("taking the server's data", () => {
  test('is one change set, with an origin', () => {
    const store = proxy({ a: 0, list: [1], byId: { old: 1 } as object })
    const listener = vi.fn()
    subscribe(store, listener, { sync: true })
    hydrateStore(store, { a: 1, list: [2, 3], byId: { new: 2 } })
    expect(snapshot(store)).toEqual({ a: 1, list: [2, 3], byId: { new: 2 } })
    expect(listener).toHaveBeenCalledOnce()
    expect(listener.mock.calls[0][0][0].origin).toBe('frond:hydrate')
  })

  test('keeps refs, promises, getters and methods, at any depth', () => {
    const socket = ref({ url: 'a' })
    const post = Promise.resolve(1)
    const store = proxy({
      n: 1,
      socket,
      page: { post, title: '' },
      get double() {
        return this.n * 2
      },
      reset() {
        this.n = 0
      },
    })
    hydrateStore(store, { n: 2, page: { title: 'Ferns' } })
    expect([store.double, store.page.title]).toEqual([4, 'Ferns'])
    hydrateStore(store, JSON.parse(JSON.stringify(store)))
    expect(store.socket).toBe(socket)
    expect(store.page.post).toBe(post)
    store.reset()
    expect(store.double).toBe(0)
  })

  test('leaves the properties that it is not given, copies the rest, and is silent if nothing is new', () => {
    const data = { shelf: [{ id: 1 }] }
    const store = hydrateStore(proxy({ shelf: [], basket: ['fern'] }), data)
    const listener = vi.fn()
    subscribe(store, listener, { sync: true })
    hydrateStore(store, data)
    expect(listener).not.toHaveBeenCalled()
    store.shelf[0].id = 2
    expect(snapshot(store)).toEqual({ shelf: [{ id: 2 }], basket: ['fern'] })
    expect(data.shelf).toEqual([{ id: 1 }])
  })

  test('is no undo step', () => {
    const store = proxy({ user: 'Ada', count: 0 })
    const history = createHistory(store)
    store.count++
    hydrateStore(store, { user: 'Grace' })
    history.undo()
    expect(snapshot(store)).toEqual({ user: 'Grace', count: 0 })
    expect(history.canUndo).toBe(false)
  })

  test('takes a promise that the server sent', () => {
    const store = proxy({ post: Promise.resolve(1) })
    const post = Promise.resolve(2)
    hydrateStore(store, { post })
    expect(store.post).toBe(post)
  })

  test('names itself when it is given the wrong thing', () => {
    expect(() => hydrateStore({})).toThrow(/hydrateStore/)
    expect(() => hydrateStore(proxy({}), '{}' as never)).toThrow(/hydrateStore/)
  })
})

describe('reading the pinned state', () => {
  test('covers every way to read a store', () => {
    const read = (store: ReturnType<typeof createStore>) => [
      store.count,
      store.todos.map((todo) => ({ ...todo })),
      store.open.length,
      [...store.tags, store.tags.size, store.tags.has('b')],
      [store.users.get('ada')!.age, [...store.users.keys()]],
      [Object.entries(store.notes), 'first' in store.notes, store.notes.second],
      JSON.stringify(store),
      signalAt(store, 'todos.0.id').value,
    ]
    const { store } = pinnedAndChanged()
    const live = read(store)
    expect(readPinned(() => read(store))).toEqual(read(createStore()))
    expect(read(store)).toEqual(live)
  })

  test('gives the live stores, also of rows that have gone', () => {
    const { store, first } = pinnedAndChanged()
    expect(readPinned(() => store.todos[0])).toBe(first)
    expect(readPinned(() => store.todos.indexOf(first))).toBe(0)
    const [shown] = readPinned(() => select(store.open))
    expect(shown).toEqual({ id: 1, done: false })
    expect(readPinned(() => snapshot(first))).toBe(shown)
    expect(proxyOf(shown)).toBe(first)
  })

  test('leaves the caches of getters and computeds to the live state', () => {
    const { store } = pinnedAndChanged()
    const ids = computed(() => store.open.map(({ id }) => id))
    expect(readPinned(() => ids.value)).toEqual([1])
    const stop = effect(() => void ids.value)
    expect(ids.value).toEqual([3])
    expect(readPinned(() => ids.value)).toEqual([1])
    expect(snapshot(store).open).toEqual([{ id: 3, done: false }])
    stop()
  })

  test('leaves writes, effects and untracked reads with the live state', () => {
    const { store } = pinnedAndChanged()
    const seen: unknown[] = []
    effect(() => void seen.push([store.count, store.tags.size]))
    readPinned(() => {
      store.tags.add('c')
      untracked(() => store.increment())
    })
    expect(seen).toEqual([
      [5, 2],
      [5, 3],
      [6, 3],
    ])
  })

  test('says when the live state may differ, and leaves no signal behind', () => {
    const store = createStore()
    hydrateStore(store)
    const onStale = vi.fn()
    store.count++
    readPinned(() => store.notes, onStale)
    expect(onStale).toHaveBeenCalled()
    const { todos } = store
    onStale.mockClear()
    const before = inspect(todos)
    readPinned(() => todos[0].done, onStale)
    expect(onStale).not.toHaveBeenCalled()
    expect(inspect(todos)).toEqual(before)
  })

  test('does not show what an effect writes in answer to the data', () => {
    const store = proxy({ n: 0, echo: 0 })
    effect(() => void (store.echo = store.n))
    hydrateStore(store, { n: 1, echo: 0 })
    expect([readPinned(() => store.echo), store.echo]).toEqual([0, 1])
  })

  test('after a navigation, has the new data without what the browser wrote elsewhere', () => {
    const { store } = pinnedAndChanged()
    const listener = vi.fn()
    const onTags = vi.fn(() => void store.tags.size)
    subscribe(store, listener, { sync: true })
    effect(onTags)
    hydrateStore(store, { todos: [{ id: 7, done: false }] })

    const pinned = readPinned(() => snapshot(store))
    expect([pinned.count, pinned.tags.size, pinned.open]).toEqual([0, 1, [{ id: 7, done: false }]])
    expect(readPinned(() => [store.count, store.tags.size, store.todos[0]])).toEqual([0, 1, store.todos[0]])
    expect(readPinned(() => store.todos[0])).toBe(store.todos[0])
    expect(snapshot(store)).toMatchObject({ count: 5, notes: { second: 'y' }, tags: new Set(['a', 'b']) })
    expect(new Set(listener.mock.calls[0][0].map(({ path }) => path[0]))).toEqual(new Set(['todos']))
    expect(onTags).toHaveBeenCalledOnce()
  })

  test('shows a promise as pending if it was then', async () => {
    const store = hydrateStore(proxy({ post: Promise.resolve(1) }))
    await store.post
    const onStale = vi.fn()
    expect(readPinned(() => promiseState(store.post).status, onStale)).toBe('pending')
    expect(onStale).toHaveBeenCalled()
    expect(promiseState(store.post).value).toBe(1)
  })

  test('after a navigation, lacks a property that the browser added', () => {
    const store = hydrateStore(proxy<{ page: number; draft?: string }>({ page: 1 }))
    store.draft = 'Dear'
    hydrateStore(store, { page: 2 })
    expect(readPinned(() => ({ ...store }))).toEqual({ page: 2 })
    expect({ ...store }).toEqual({ page: 2, draft: 'Dear' })
  })

  test('follows the latest call, and reads other stores live', () => {
    const { store } = pinnedAndChanged()
    const other = proxy({ n: 1 })
    hydrateStore(store)
    store.count = other.n = 9
    expect(readPinned(() => [store.count, other.n, snapshot(other).n])).toEqual([5, 9, 9])
  })
})

test.each(['before', 'after'])('a history that is made %s the pin hydrates with no steps', (when) => {
  const store = createStore()
  if (when === 'after') hydrateStore(store)
  const history = createHistory(store)
  if (when === 'before') hydrateStore(store)
  const read = () => [history.canUndo, history.entries.length, snapshot(history).canUndo]
  const onStale = vi.fn()

  store.count++
  hydrateStore(store, { todos: [] })

  expect(readPinned(read, onStale)).toEqual([false, 0, false])
  expect(onStale).toHaveBeenCalled()
  expect(read()).toEqual([true, 1, true])
  history.undo()
  expect([store.count, history.canRedo]).toEqual([0, true])
})
