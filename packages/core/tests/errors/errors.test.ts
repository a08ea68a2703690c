import {
  createHistory,
  guard,
  inspect,
  produce,
  proxy,
  proxyOf,
  ref,
  remove,
  restore,
  signalAt,
  snapshot,
  stage,
  subscribe,
  toRaw,
  touch,
  watch,
} from '@frond/core'
import { devtools } from '@frond/core/devtools'
import { persist } from '@frond/core/persist'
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

test.each<[string, (store: any) => unknown]>([
  ['createHistory', (store) => createHistory(store, 50 as any)],
  ['watch', (store) => watch(() => store, console.log, true as any)],
  ['restore', (store) => restore(store, {}, 'uid' as any)],
  ['persist', (store) => persist(store, 'todos' as any)],
  ['devtools', (store) => devtools(store, 'Todos' as any)],
])('%s refuses a bare value for its options, and shows their form', (name, call) => {
  expect(() => call(proxy({}))).toThrow(`${name}() needs its options to be an object, such as {`)
})

test('a path in text is refused if it has brackets or a wildcard, which a list of steps may hold', () => {
  const state = proxy<any>({ todos: [{ done: false }], 'field[0]': 'text' })
  expect(() => signalAt(state, 'todos[0].done')).toThrow("'todos.0.done'")
  expect(() => persist(state, { key: 'app', exclude: ['todos.*.done'] })).toThrow("'todos.0.done'")
  expect(signalAt(state, ['field[0]']).value).toBe('text')
})

test('remove tells when its arguments are swapped', () => {
  const todos = proxy([{ id: 1 }])
  expect(() => remove(todos, todos[0])).toThrow('remove(item, from)')
  expect(todos).toEqual([{ id: 1 }])
})

test("produce shows how to give a reducer Immer's initial state", () => {
  expect(() => produce((() => {}) as any, {} as any)).toThrow('(state = initial)')
})

test.each<[string, (store: any) => unknown]>([
  ['stage() and revert', (store) => guard(store, async () => {})],
  ['commit them', (store) => stage(store, async () => {})],
  ['startGroup()', (store) => createHistory(store).group(async () => {})],
  ['wrap only the writes', (store) => createHistory(store).ignore(async () => {})],
  ['call it afterwards', (store) => produce(store, async () => {})],
])('an async callback is refused with the remedy that suits the call: %s', (remedy, call) => {
  expect(() => call(proxy({}))).toThrow(remedy)
})
