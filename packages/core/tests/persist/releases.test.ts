// Other releases of the app, other libraries, and the first release of Frond.

import { stringify } from 'devalue-v6'
import { deserialize, indexedDbStorage, serialize } from '@frond/core/persist'
import 'fake-indexeddb/auto'
import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { fuzzing } from '../support/property.js'
import { isolate, KEY, memoryStorage, open, todo } from './harness.js'

describe('tabs of two releases', () => {
  beforeEach(isolate)
  const defaults = () => ({ theme: '', notes: [] })

  test.each([{ include: ['theme'] }, { exclude: ['notes'] }])(
    'carry along what the other stores (%j)',
    async (options) => {
      const storage = memoryStorage()
      const [old, newer] = [open({ theme: '' }, storage, options), open(defaults(), storage)]
      newer.state.notes.push(todo(1))
      await newer.saved.flush()
      for (const theme of ['dark', 'sepia']) {
        old.state.theme = theme
        await old.saved.flush()
        expect([storage.data, old.state]).toEqual([{ theme, notes: [todo(1)] }, { theme }])
      }
    },
  )

  test('drop a path from the first text, and a tab that still stores it puts it back', async () => {
    const storage = memoryStorage(serialize({ theme: '', notes: [todo(1)] }))
    const [full, narrow] = [open(defaults(), storage), open(defaults(), storage, { include: ['theme'] })]
    narrow.state.theme = 'dark'
    await narrow.saved.flush()
    expect(storage.data).toEqual({ theme: 'dark' })
    await full.saved.load()
    narrow.state.theme = 'sepia'
    await narrow.saved.flush()
    expect([full.state.notes, storage.data]).toEqual([[todo(1)], { theme: 'sepia', notes: [todo(1)] }])
  })

  test('do not revive a deleted default that only one of them has', async () => {
    const storage = memoryStorage()
    const newDefaults = () => ({ keys: { save: 's', find: 'f' } })
    const [old, newer] = [open({ keys: { save: 's' } }, storage), open(newDefaults(), storage)]
    delete newer.state.keys.find
    await newer.saved.flush()
    old.state.keys.save = 'w'
    await old.saved.flush()
    expect(open(newDefaults(), storage).state).toEqual({ keys: { save: 'w' } })
  })
})

describe("another library's text", () => {
  const defaults = () => ({ count: 0, due: new Date(0), tags: new Set(), sizes: new Map() })
  const zustand = '{"state":{"count":5},"version":0}'
  const redux = (version: number) =>
    JSON.stringify({ count: '5', _persist: `{"version":${version},"rehydrated":true}` })

  test.each([
    ['Zustand', zustand, { count: 5 }],
    ['redux-persist', redux(-1), { count: 5 }],
    [
      'plain JSON',
      '{"due":"1970-01-01T00:00:00.005Z","tags":["a"],"sizes":[["a",1]]}',
      { due: new Date(5), tags: new Set('a'), sizes: new Map([['a', 1]]) },
    ],
    ['a Map and a Set that JSON has emptied', '{"tags":{},"sizes":{}}', {}],
  ])('loads as its state: %s', (_name, text, expected) => {
    const { state, errors } = open(defaults(), memoryStorage(text))
    expect([state, errors]).toEqual([{ ...defaults(), ...expected }, []])
  })

  test.each([
    ['{"state":{"count":5},"version":2}', '(old) => old.state'],
    ['{"json":{"count":5},"meta":{"values":{}}}', '(old) => old.json'],
    [redux(3), 'JSON.parse(old.'],
    ['{"count":5,"list":[{"__type":"Date","value":"2020"}]}', '"__type"'],
    ['{"count":5,"__mps__":{"version":1}}', '"__mps__"'],
    ['{"due":"soon"}', 'due has lost its type'],
    ['{"tags":"a"}', 'tags has lost its type'],
    ['{"sizes":[1]}', 'sizes has lost its type'],
  ])('is kept, with the way to migrate: %s', (text, advice) => {
    const { state, saved } = open(defaults(), memoryStorage(text))
    expect(saved.error).toMatchObject({ kind: 'unreadable', text, reason: expect.stringContaining(advice) })
    expect(state).toEqual(defaults())
  })

  test('goes to a migration as it is, which must unwrap it', () => {
    const load = (migrate: (old: any) => object) =>
      open({ count: 0 }, memoryStorage(zustand), { version: 1, migrations: { 1: migrate } })
    expect(load((old) => old.state).state).toEqual({ count: 5 })
    expect(load((old) => ({ ...old, size: 1 })).saved.status).toBe('error')
  })

  test('is not mistaken for a store with a key named state', () => {
    expect(open({ state: { count: 0 }, version: 0 }, memoryStorage(zustand)).state).toEqual(
      JSON.parse(zustand),
    )
  })
})

describe('what the first release wrote', () => {
  test("is devalue's table, and reads as devalue reads it", () => {
    const values = fc.anything({
      withBigInt: true,
      withBoxedValues: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
      key: fc.constantFrom('a', 'b', '$', ''),
    })
    const property = fc.property(values, (value) => {
      expect(deserialize(`{"$frond":1,"version":0,"data":${stringify(value)}}`)).toStrictEqual(value)
    })
    fc.assert(property, fuzzing())
  })

  test('gives a subclass of Array its items, which were written as fields', () => {
    class Stack extends Array {}
    const text = '{"$frond":1,"version":0,"data":[["class:Stack",1],{"0":2,"limit":3},"fern",5]}'
    expect(deserialize(text, { classes: { Stack } })).toStrictEqual(
      Object.assign(Stack.of('fern'), { limit: 5 }),
    )
  })

  test('may replace a save that it has not seen, which is then made again', async () => {
    const signed = (data: object, writers: object) =>
      JSON.stringify({ $frond: 1, version: 0, writers, data: JSON.parse(stringify(data)) })
    const storage = memoryStorage(signed({ a: 0, b: 0 }, { old: 1 }))
    const { state, saved } = open({ a: 0, b: 0 }, storage)
    state.a = 1
    await saved.flush()
    storage.text = signed({ a: 0, b: 1 }, { old: 2 })
    await saved.load()
    await saved.flush()
    expect([storage.data, JSON.parse(storage.text).writers.old]).toEqual([{ a: 1, b: 1 }, 2])
  })

  test('opens from its IndexedDB database', async () => {
    class Plant {}
    const text = readFileSync(new URL('fixtures/format-1.json', import.meta.url), 'utf8')
    const request = indexedDB.open('frond')
    request.onupgradeneeded = () => request.result.createObjectStore('texts').put(text, KEY)
    await vi.waitUntil(() => request.readyState === 'done' && !request.transaction, 30_000)
    const { state, saved } = open({}, indexedDbStorage(), { version: 3, classes: { Plant } })
    await saved.ready
    expect(state).toEqual(deserialize(text, { classes: { Plant } }))
  })
})
