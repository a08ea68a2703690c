import { batch, computed, isProxy, proxy, snapshot, subscribe } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { containersIn } from '../support/graphs.js'
import { resultsOf } from '../support/observers.js'

const library = () => ({
  books: [
    { title: 'Ferns', tags: ['shade'] },
    { title: 'Moss', tags: [] },
  ],
  loans: new Map([
    [1, { days: 7 }],
    [2, { days: 14 }],
  ]),
  wanted: new Set([{ title: 'Lichen' }]),
  owner: { name: 'Ada' } as { name?: string },
})

describe('a snapshot', () => {
  test('is frozen plain data at every depth', () => {
    const frozen = snapshot(proxy(library()))
    expect(frozen).toEqual(library())
    expect(containersIn(frozen).filter((part) => isProxy(part) || !Object.isFrozen(part))).toEqual([])
    expect(structuredClone(frozen)).toStrictEqual(library())
  })

  test('leaves the store and its data writable', () => {
    const data = library()
    snapshot(proxy(data))
    expect(containersIn(data).filter(Object.isFrozen)).toEqual([])
  })

  test.each<[string, (frozen: any) => unknown]>([
    ['an assignment', (it) => (it.owner.name = 'Grace')],
    ['a delete', (it) => delete it.owner],
    ['push', (it) => it.books.push({})],
    ['sort', (it) => it.books.sort(() => -1)],
    ['Map#set', (it) => it.loans.set(3, {})],
    ['Map#delete', (it) => it.loans.delete(1)],
    ['Map#clear', (it) => it.loans.clear()],
    ['Set#add', (it) => it.wanted.add({})],
    ['Set#delete', (it) => it.wanted.delete([...it.wanted][0])],
    ['Set#clear', (it) => it.wanted.clear()],
  ])('refuses %s', (_, write) => {
    const frozen = snapshot(proxy(library()))
    expect(() => write(frozen)).toThrow(TypeError)
    expect(frozen).toEqual(library())
  })

  test('of a nested store is the same object as that part of the whole', () => {
    const state = proxy(library())
    const part = snapshot(state.books[0])
    expect(snapshot(state).books[0]).toBe(part)
    state.books[0].title = 'Bracken'
    expect(snapshot(state).books[0]).toBe(snapshot(state.books[0]))
  })

  test('keeps aliases, also between a list and the keys of a Map', () => {
    const book = { title: 'Ferns' }
    const state = proxy({ books: [book], notes: new Map([[book, 'lent']]), picked: new Set([book]) })
    snapshot(state)
    state.books[0].title = 'Moss'
    const { books, notes, picked } = snapshot(state)
    expect([notes.get(books[0]), picked.has(books[0])]).toEqual(['lent', true])
  })
})

describe('shared structure', () => {
  test('the snapshot is the same object until something changes', () => {
    const state = proxy(library())
    const before = snapshot(state)
    JSON.stringify(state)
    proxy({ count: 0 }).count++
    expect(snapshot(state)).toBe(before)
  })

  test.each<[string, (state: ReturnType<typeof library>) => unknown, number]>([
    ['a property', (it) => (it.owner.name = 'Grace'), 2],
    ['a nested list', (it) => it.books[0].tags.push('damp'), 4],
    ["a Map's value", (it) => it.loans.get(1)!.days++, 3],
    ["a Set's member", (it) => ([...it.wanted][0].title = 'Algae'), 3],
    ['the order of a list', (it) => it.books.reverse(), 2],
    ['the length of a list', (it) => it.books.shift(), 2],
  ])('a write to %s renews only the objects on its path', (_, write, renewed) => {
    const [state, plain] = [proxy(library()), library()]
    const before = containersIn(snapshot(state))
    write(state)
    write(plain)
    expect(snapshot(state)).toEqual(plain)
    expect(containersIn(snapshot(state)).filter((part) => !before.includes(part))).toHaveLength(renewed)
    expect(before[0]).toEqual(library())
  })

  test('rows keep their snapshots when their list is replaced by a filtered one', () => {
    const state = proxy(library())
    const before = snapshot(state)
    state.books = state.books.filter((book) => book.title === 'Moss')
    expect(snapshot(state).books[0]).toBe(before.books[1])
  })

  test('a row keeps its snapshot when it is taken out and put back', () => {
    const state = proxy(library())
    const before = snapshot(state)
    state.books.push(state.books.shift()!)
    expect(snapshot(state).books[1]).toBe(before.books[0])
  })

  test.each([[1], [40], [500]])('%d changed rows of 500 are all renewed, and no others', (count) => {
    const rows = proxy(Array.from({ length: 500 }, () => ({ done: false })))
    const before = snapshot(rows)
    for (const row of rows.slice(-count)) row.done = true
    expect(snapshot(rows).filter((row, index) => row !== before[index])).toEqual(
      Array(count).fill({ done: true }),
    )
  })
})

describe('a snapshot is never stale', () => {
  test('as subscribers come and go', () => {
    const state = proxy(library())
    snapshot(state)
    state.owner.name = 'Grace'
    const unsubscribe = subscribe(state, () => {})
    expect(snapshot(state).owner).toEqual({ name: 'Grace' })
    unsubscribe()
    delete state.owner.name
    expect(snapshot(state).owner).toEqual({})
  })

  test('after a write to a subtree while it was detached', () => {
    const state = proxy(library())
    snapshot(state)
    const book = state.books.shift()!
    book.tags.push('damp')
    state.books.push(book)
    expect(snapshot(state).books[1].tags).toEqual(['shade', 'damp'])
  })

  test('for a subtree that has left its parent', () => {
    const state = proxy(library())
    snapshot(state)
    const book = state.books[0]
    const lengths = resultsOf(() => snapshot(book).tags.length)
    state.books.shift()
    book.tags.push('damp')
    expect(lengths).toEqual([1, 2])
  })

  test('in a batch, or in a listener', () => {
    const state = proxy({ count: 0 })
    const seen: number[] = []
    subscribe(state, () => seen.push(snapshot(state).count), true)
    batch(() => {
      state.count = 1
      seen.push(snapshot(state).count)
      state.count = 2
    })
    expect(seen).toEqual([1, 2])
  })
})

describe('inside an observer', () => {
  test('a snapshot subscribes to the whole subtree, and nothing outside it', () => {
    const state = proxy(library())
    const seen = resultsOf(() => snapshot(state.books))
    state.owner.name = 'Grace'
    expect(seen).toHaveLength(1)
    state.books.push({ title: 'Lichen', tags: [] })
    state.books[2].tags.push('rock')
    expect(seen.map((books) => books[2]?.tags)).toEqual([undefined, [], ['rock']])
  })

  test('it subscribes though it was already cached', () => {
    const state = proxy(library())
    snapshot(state)
    const name = computed(() => snapshot(state).owner.name)
    expect(name.value).toBe('Ada')
    state.owner.name = 'Grace'
    expect(name.value).toBe('Grace')
  })
})
