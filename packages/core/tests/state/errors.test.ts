import { inspect, proxy, proxyOf, ref, signalAt, snapshot, subscribe, toRaw, touch, watch } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { thrownBy } from '../support/async.js'

class Vault {
  #pin = 1
  pin = () => this.#pin
}

test.each<[string, any]>([
  ['null', null],
  ['a number', 1],
  ['a string', 'text'],
  ['a function', () => {}],
  ['an instance of Date', new Date()],
  ['an instance of Promise', Promise.resolve()],
  ['an instance of Vault', new Vault()],
  ['ref', ref({})],
])('proxy refuses %s, and says how to store it', (description, value) => {
  const error = thrownBy(() => proxy(value))
  expect(error).toBeInstanceOf(TypeError)
  expect(error.message).toMatch(/^Frond: proxy\(\).*proxy\(\{ value \}\)/)
  expect(error.message).toContain(description)
})

describe.each<[string, (store: any) => unknown]>([
  ['snapshot', (store) => snapshot(store)],
  ['subscribe', (store) => subscribe(store, () => {})],
  ['touch', (store) => touch(store)],
  ['toRaw', (store) => toRaw(store)],
  ['inspect', (store) => inspect(store)],
  ['signalAt', (store) => signalAt(store, 'count')],
])('%s', (name, call) => {
  test.each([
    ['undefined', undefined],
    ['a number', 1],
    ['a plain object', { count: 0 }],
  ])('says that %s is no store, and where to get one', (description, value) => {
    expect(() => call(value)).toThrow(
      new RegExp(`^Frond: ${name}\\(\\) needs a store.* ${description}\\..*proxy\\(\\)`),
    )
  })
})

test('subscribing to a snapshot points to proxyOf', () => {
  expect(() => subscribe(snapshot(proxy({})), () => {})).toThrow(/proxyOf/)
})

test.each<[string, () => unknown]>([
  ['subscribe', () => subscribe(proxy({}), undefined as any)],
  ['watch', () => watch(() => 1, undefined as any)],
  ['watch', () => watch(proxy({}) as any, () => {})],
])('%s refuses what is not a function at once, and not at the first change', (name, call) => {
  expect(call).toThrow(new RegExp(`^Frond: ${name}\\(\\).*function`))
})

test.each<[any]>([[{ ...snapshot(proxy({ count: 0 })) }], [undefined], [1]])(
  'proxyOf refuses %o',
  (value) => {
    expect(() => proxyOf(value)).toThrow(/^Frond: proxyOf\(\).*not a copy/)
  },
)

test('ref refuses a primitive', () => {
  expect(() => ref(1 as any)).toThrow(/^Frond: ref\(\).*a number.*without ref/)
})

test.each<[any]>([[Object.freeze], [Object.seal], [Object.preventExtensions]])(
  '%o on a store points to snapshot, and leaves it writable',
  (lock) => {
    const state = proxy<any>({ count: 0 })
    expect(() => lock(state)).toThrow(/^Frond: .*snapshot\(\)/)
    Object.assign(state, { count: 1, added: true })
    expect(state).toEqual({ count: 1, added: true })
  },
)

test("a write to a snapshot's Map points to proxyOf", () => {
  expect(() => (snapshot(proxy(new Map())) as any).set(1, 1)).toThrow(/^Frond: .*read-only.*proxyOf/)
})

test("an error does not print the user's data", () => {
  expect(thrownBy(() => proxy('hunter2' as any)).message).not.toContain('hunter2')
  expect(thrownBy(() => snapshot({ password: 'hunter2' })).message).not.toContain('hunter2')
})
