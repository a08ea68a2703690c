import { isProxy, proxy, snapshot } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { brief, changeSetsOf, changesOf, resultsOf } from '../support/observers.js'

describe('a Map', () => {
  test('tracks each key, present or absent', () => {
    const map = proxy(new Map([['a', 1]]))
    const readers = ['a', 'b', 'c'].map((key) => resultsOf(() => map.get(key)))
    map.set('a', 2).set('b', 3)
    map.delete('a')
    map.clear()
    expect(readers).toEqual([[1, 2, undefined], [undefined, 3, undefined], [undefined]])
  })

  test('does not wake has, size or keys for a new value', () => {
    const map = proxy(new Map<string, unknown>())
    const readers = [() => map.has('a'), () => map.size > 0, () => [...map.keys()].length > 0].map(resultsOf)
    map.set('a', undefined)
    map.set('a', 1)
    map.delete('a')
    expect(readers).toEqual(Array(3).fill([false, true, false]))
  })

  test('wakes iteration for a new value', () => {
    const map = proxy(new Map([['a', 1]]))
    const sum = () => {
      let total = 0
      map.forEach((value) => (total += value))
      return total
    }
    const readers = [
      sum,
      () => [...map.values()][0],
      () => [...map][0][1],
      () => [...map.entries()][0][1],
    ].map(resultsOf)
    map.set('a', 2)
    expect(readers).toEqual(Array(4).fill([1, 2]))
  })

  test('tells keys apart as the built-in does', () => {
    const keys = [1, '1', NaN, 0, null, undefined, 'size', 'get', '__proto__']
    const map = proxy(new Map<unknown, number>())
    const readers = keys.map((key) => resultsOf(() => map.get(key)))
    keys.forEach((key, index) => map.set(key === 0 ? -0 : key, index))
    expect(readers).toEqual(keys.map((_, index) => [undefined, index]))
    expect([...map.keys()]).toEqual(keys)
  })

  test('holds stores, whose changes have the key in their path', () => {
    const state = proxy({ users: new Map([[7, { name: 'Ada' }]]) })
    const changes = changesOf(state)
    state.users.get(7)!.name = 'Grace'
    expect(changes).toMatchObject([{ op: 'replace', path: ['users', 7, 'name'] }])
    expect(snapshot(state).users.get(7)).toEqual({ name: 'Grace' })
  })

  test('keeps the place of a key that is set, and moves one that is added again', () => {
    const map = proxy(
      new Map([
        ['a', 1],
        ['b', 2],
        ['c', 3],
      ]),
    )
    snapshot(map)
    map.set('b', 4).delete('a')
    map.set('a', 1)
    expect([...snapshot(map).keys()]).toEqual(['b', 'c', 'a'])
  })
})

describe('a Set', () => {
  test('runs one of 1,000 effects when one member is added', () => {
    const selected = proxy(new Set<number>())
    const readers = Array.from({ length: 1000 }, (_, id) => resultsOf(() => selected.has(id)))
    selected.add(500)
    expect(readers.filter((answers) => answers.length > 1)).toEqual([[false, true]])
  })

  test('holds stores, whose changes have the position in their path', () => {
    const set = proxy(new Set([{ n: 0 }, { n: 1 }]))
    const changes = changesOf(set)
    const [first, second] = set
    second.n++
    set.delete(first)
    second.n++
    expect(brief(changes)).toEqual(['replace 1.n', 'remove 0', 'replace 0.n'])
    expect(snapshot(set)).toEqual(new Set([{ n: 3 }]))
  })
})

describe.each<[string, (keys: any[]) => any, (collection: any, key: unknown) => any]>([
  ['a Map', (keys) => new Map(keys.map((key) => [key, key])), (map, key) => map.set(key, key)],
  ['a Set', (keys) => new Set(keys), (set, key) => set.add(key)],
])('%s', (_, create, put) => {
  test('is cleared in one change set', () => {
    const collection = proxy(create([1, 2, 3]))
    const seen = resultsOf(() => [collection.has(1), collection.has(3), collection.size])
    const sets = changeSetsOf(collection)
    collection.clear()
    expect(seen).toEqual([
      [true, true, 3],
      [false, false, 0],
    ])
    expect(sets.map((changes) => changes.map(({ op }) => op))).toEqual([['remove', 'remove', 'remove']])
  })

  test('does not subscribe the effect that writes to it', () => {
    const collection = proxy(create([1]))
    const runs = resultsOf(() => [collection.clear(), put(collection, 2), collection.delete(3)])
    collection.delete(2)
    put(collection, 3)
    expect(runs).toHaveLength(1)
  })

  test('wakes nobody for a call that changes nothing', () => {
    const state = proxy({ full: create([1]), empty: create([]) })
    const [runs, changes] = [resultsOf(() => [...state.full, ...state.empty]), changesOf(state)]
    put(state.full, 1)
    state.full.delete(2)
    state.empty.clear()
    expect([runs.length, changes]).toEqual([1, []])
  })

  test('returns the store from a write, so that a chain is heard', () => {
    const collection = proxy(create([]))
    expect(put(collection, 1)).toBe(collection)
  })

  test('hands out stores as it iterates', () => {
    const collection = proxy(create([{}]))
    const seen = [...collection.keys(), ...collection.values(), ...collection.entries()].flat()
    collection.forEach(function (this: unknown, ...args: unknown[]) {
      seen.push(this, ...args)
    }, collection)
    expect(seen.map(isProxy)).toEqual(Array(8).fill(true))
  })

  test('can be changed while it is iterated', () => {
    const walk = (collection: any) => {
      const seen = []
      for (const key of collection.keys()) {
        seen.push(key)
        if (key === 1) put(collection, 4).delete(2)
      }
      return seen
    }
    expect(walk(proxy(create([1, 2, 3])))).toEqual([1, 3, 4])
  })

  test('has iterators that carry on where they were left', () => {
    const iterator = proxy(create([1, 2, 3])).values()
    const [first] = iterator
    expect([first, ...iterator]).toEqual([1, 2, 3])
  })

  test('is copied by its own constructor', () => {
    const collection = proxy(create([1, 2]))
    expect(new collection.constructor(collection)).toEqual(create([1, 2]))
  })
})
