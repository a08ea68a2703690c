import { inspect as format, isDeepStrictEqual } from 'node:util'
import { isProxy, proxy, snapshot, toRaw } from '@frond/core'
import _ from 'lodash'
import { describe, expect, test } from 'vitest'
import { brief, changesOf, resultsOf } from '../support/observers.js'

const sample = () => ({
  title: 'Ferns',
  rows: [
    { id: 2, tags: ['shade'] },
    { id: 1, tags: [] },
  ],
  owner: { name: 'Ada', since: new Date(0), note: null },
})

describe('a store, like the plain object,', () => {
  test('starts empty by default, and is a new one each time', () => {
    expect(proxy()).toEqual({})
    expect(proxy()).not.toBe(proxy())
  })

  test('lists integer keys first, and moves a key that is added again to the end', () => {
    const state = proxy<any>({ b: 1, a: 2, 7: 3 })
    state.c = 4
    state[2] = 5
    delete state.b
    state.b = 6
    expect(Object.keys(state)).toEqual(['2', '7', 'a', 'c', 'b'])
    expect(Object.keys(snapshot(state))).toEqual(['2', '7', 'a', 'c', 'b'])
  })

  test('tells a key that holds undefined from an absent one', () => {
    const state = proxy<any>({})
    const changes = changesOf(state)
    state.note = undefined
    expect('note' in snapshot(state)).toBe(true)
    delete state.note
    expect('note' in snapshot(state)).toBe(false)
    expect(brief(changes)).toEqual(['add note', 'remove note'])
  })

  test('keeps symbol keys, and tracks them', () => {
    const key = Symbol('key')
    const state = proxy({ [key]: { count: 0 } })
    const counts = resultsOf(() => state[key].count)
    const changes = changesOf(state)
    state[key].count++
    expect(counts).toEqual([0, 1])
    expect(changes[0].path).toEqual([key, 'count'])
    expect(snapshot(state)[key]).toEqual({ count: 1 })
  })

  test('gives the same JSON, toJSON included', () => {
    const data = () => ({
      ...sample(),
      price: {
        cents: 250,
        toJSON() {
          return this.cents / 100
        },
      },
    })
    expect(JSON.stringify(proxy(data()))).toBe(JSON.stringify(data()))
  })

  test('spreads and destructures to live children', () => {
    const state = proxy(sample())
    const { title, ...rest } = { ...state }
    expect(rest).toStrictEqual({ rows: sample().rows, owner: sample().owner })
    expect(rest.owner).toBe(state.owner)
    expect(Object.values(state)[1]).toBe(state.rows)
  })

  test('shows no bookkeeping to reflection, nor does its data', () => {
    const data = sample()
    const state = proxy(data)
    changesOf(state)
    resultsOf(() => JSON.stringify(state))
    for (const view of [state, data, snapshot(state)]) {
      expect(Reflect.ownKeys(view)).toEqual(['title', 'rows', 'owner'])
      expect(Reflect.ownKeys(view.rows)).toEqual(['0', '1', 'length'])
      expect(isDeepStrictEqual(view, sample())).toBe(true)
    }
  })

  test.each([[{}], [[]], [new Map()], [new Set()], [Object.create(null)]])(
    'answers type checks as %o',
    (data) => {
      const traits = (value: object) => [
        Object.getPrototypeOf(value) === Object.getPrototypeOf(data),
        value.constructor,
        Array.isArray(value),
        Object.prototype.toString.call(value),
        Object.isExtensible(value),
      ]
      const expected = traits(data)
      expect(traits(proxy(data))).toEqual(expected)
    },
  )

  test('prints as its data', () => {
    const data = () => ({ ...sample(), index: new Map([[1, new Set([2])]]) })
    // Newer versions of Node say of any proxy that it is one.
    const printed = format(proxy(data()), { depth: 5 }).replace(/^Proxy\((.*)\)$/s, '$1')
    expect(printed).toBe(format(data(), { depth: 5 }))
  })

  test('can be the result of an async function', async () => {
    const state = proxy(sample())
    expect(await (async () => state)()).toBe(state)
  })

  test.each(['constructor', 'toString', 'hasOwnProperty', 'length', 'size', 'push', 'raw', 'get', ''])(
    'takes a key named "%s"',
    (key) => {
      const state = proxy<any>({})
      const values = resultsOf(() => state[key])
      state[key] = { count: 1 }
      state[key].count++
      expect(values).toEqual([({} as any)[key], state[key]])
      expect(Object.entries(snapshot(state))).toEqual([[key, { count: 2 }]])
    },
  )

  test('keeps an own __proto__ key from JSON as data', () => {
    const state = proxy(JSON.parse('{"__proto__":{"admin":true},"count":0}'))
    snapshot(state)
    state.count++
    expect(JSON.stringify(snapshot(state))).toBe('{"__proto__":{"admin":true},"count":1}')
    expect(snapshot(state).admin).toBeUndefined()
  })

  test('hands out its prototype as it is', () => {
    expect(proxy<any>({}).__proto__).toBe(Object.prototype)
    expect(proxy<any>([]).__proto__).toBe(Array.prototype)
  })

  test('works without a prototype', () => {
    const state = proxy(Object.create(null))
    state.__proto__ = { count: 1 }
    expect(Object.keys(snapshot(state))).toEqual(['__proto__'])
    expect(Object.getPrototypeOf(snapshot(state))).toBe(null)
  })

  test('is not written by an object that inherits from it', () => {
    const defaults = proxy({ theme: 'light' })
    const changes = changesOf(defaults)
    const own = Object.create(defaults)
    own.theme = 'dark'
    expect([own.theme, defaults.theme, changes]).toEqual(['dark', 'light', []])
    expect(isProxy(own)).toBe(false)
  })

  test('works behind a proxy of the user', () => {
    const state = proxy({ count: 0, list: [1] })
    const seen = resultsOf(() => `${state.count} ${state.list}`)
    new Proxy(state, {}).count++
    new Proxy(state.list, {}).push(2)
    expect(seen).toEqual(['0 1', '1 1', '1 1,2'])
  })
})

describe('property attributes', () => {
  test('defineProperty is a write', () => {
    const state = proxy<any>({ list: [1, 2, 3] })
    const seen = resultsOf(() => `${state.count} ${state.list}`)
    Object.defineProperty(state, 'count', { value: 1, writable: true, enumerable: true, configurable: true })
    Object.defineProperty(state.list, 0, { value: 9 })
    Object.defineProperty(state.list, 'length', { value: 1 })
    expect(seen).toEqual(['undefined 1,2,3', '1 1,2,3', '1 9,2,3', '1 9'])
    expect(snapshot(state)).toEqual({ count: 1, list: [9] })
  })

  test('a hidden property stays hidden after a write, in snapshots too', () => {
    const state = proxy<any>(Object.defineProperty({}, 'secret', { value: 1, writable: true }))
    snapshot(state)
    state.secret = 2
    expect([Object.keys(state), Object.keys(snapshot(state)), snapshot(state).secret]).toEqual([[], [], 2])
  })

  test('a read-only property refuses a write and a delete, and nobody is told', () => {
    const state = proxy<any>(Object.defineProperty({}, 'id', { value: 1, enumerable: true }))
    const changes = changesOf(state)
    expect(() => (state.id = 2)).toThrow(TypeError)
    expect(() => delete state.id).toThrow(TypeError)
    expect([state.id, changes]).toEqual([1, []])
  })

  test('an object in a fixed property can be read, though a proxy may not substitute it', () => {
    const state = proxy<any>(Object.defineProperty({}, 'meta', { value: { id: 1 }, enumerable: true }))
    expect(state.meta).toEqual({ id: 1 })
    Object.defineProperty(state, 'later', { value: { id: 2 } })
    expect(state.later).toEqual({ id: 2 })
  })

  test('a copy made from descriptors has live children', () => {
    const state = proxy(sample())
    expect(Object.getOwnPropertyDescriptor(state, 'owner')!.value).toBe(state.owner)
  })
})

describe('lodash', () => {
  test('reads a store as plain data', () => {
    const state = proxy(sample())
    expect(_.isPlainObject(state)).toBe(true)
    expect(_.isEqual(state, sample())).toBe(true)
    expect(_.sortBy(state.rows, 'id')[0]).toBe(state.rows[1])
    expect(structuredClone(_.cloneDeep(state))).toEqual(sample())
  })

  test.each<[string, (data: any) => unknown]>([
    ['set', (data) => _.set(data, 'owner.address.lines[1]', 'Mill Lane')],
    ['merge', (data) => _.merge(data, { rows: [{ tags: ['sun', 'dry'] }], owner: { age: 36 } })],
    ['remove', (data) => _.remove(data.rows, { id: 2 })],
    ['pull', (data) => _.pull(data.rows, data.rows[0])],
    ['reverse', (data) => _.reverse(data.rows)],
    ['unset', (data) => _.unset(data, 'owner.name')],
  ])('%s writes to it', (_name, write) => {
    const [state, plain] = [proxy(sample()), sample()]
    const texts = resultsOf(() => JSON.stringify(state))
    snapshot(state)
    write(state)
    write(plain)
    expect(snapshot(state)).toEqual(plain)
    expect(texts.at(-1)).toBe(JSON.stringify(plain))
  })
})

test('a store differs from its data as any proxy does', () => {
  const data = sample()
  const state = proxy(data)
  expect(state).not.toBe(data)
  expect(() => structuredClone(state)).toThrow()
  expect(structuredClone(toRaw(state))).toEqual(sample())
})
