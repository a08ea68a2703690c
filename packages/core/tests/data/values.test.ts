import { runInNewContext } from 'node:vm'
import {
  canProxy,
  clone,
  computed,
  isProxy,
  proxy,
  ref,
  setProxied,
  signal,
  snapshot,
  toRaw,
} from '@frond/core'
import { describe, expect, onTestFinished, test } from 'vitest'
import { changesOf, resultsOf } from '../support/observers.js'

class Account {
  #balance = 5
  balance() {
    return this.#balance
  }
}

class WithPrivateMethod {
  #answer() {
    return 5
  }
  answer() {
    return this.#answer()
  }
}

const values: [string, object, (value: any) => unknown, unknown][] = [
  ['a Date', new Date(5), (it) => it.getTime(), 5],
  ['a RegExp', /a/g, (it) => 'aa'.replace(it, 'b'), 'bb'],
  ['a URL', new URL('https://example.com/?q=fern'), (it) => it.searchParams.get('q'), 'fern'],
  ['a File', new File(['fern'], 'a.txt'), (it) => it.text(), 'fern'],
  ['a typed array', new Uint8Array([1, 2]), (it) => it.subarray(1)[0], 2],
  ['an ArrayBuffer', new ArrayBuffer(2), (it) => it.byteLength, 2],
  ['an error', new RangeError('far'), (it) => it.message, 'far'],
  ['a custom error', new (class extends Error {})('far'), (it) => it.message, 'far'],
  ['a promise', Promise.resolve(5), (it) => it.then(String), '5'],
  ['a WeakMap', new WeakMap(), (it) => it.set(it, 5).get(it), 5],
  ['an AbortController', new AbortController(), (it) => it.signal.aborted, false],
  ['an Intl formatter', new Intl.NumberFormat('en'), (it) => it.format(1000), '1,000'],
  ['the segments of a text', new Intl.Segmenter().segment('fern'), (it) => it.containing(1).segment, 'e'],
  ['a namespace of the platform', Math, (it) => it.abs(-5), 5],
  ['an iterator', [5].values(), (it) => it[Symbol.iterator]() === it, true],
  ['a boxed number', Object(5), (it) => it.valueOf(), 5],
  ['a function', () => 5, (it) => it(), 5],
  ['a signal', signal(5), (it) => it.value, 5],
  ['a computed', computed(() => 5), (it) => it.value, 5],
  [
    'a React element',
    { $$typeof: Symbol.for('react.transitional.element'), type: 'b' },
    (it) => it.type,
    'b',
  ],
  ['a subclass of Map', new (class extends Map {})(), (it) => it.set(1, 5).get(1), 5],
  ['a subclass of Set', new (class extends Set {})(), (it) => it.add(5).has(5), true],
  ['an instance with a #private field', new Account(), (it) => it.balance(), 5],
  ['an instance that inherits one', new (class extends Account {})(), (it) => it.balance(), 5],
  ['an instance with a #private method', new WithPrivateMethod(), (it) => it.answer(), 5],
]

test.each(values)('%s is stored as it is, and keeps working', async (_, value, use, expected) => {
  const state = proxy<any>({ value, list: [] })
  state.list.push(value)
  const found = [state.value, state.list[0], snapshot(state).value, toRaw(state).value]
  expect(found.map((each) => each === value)).toEqual([true, true, true, true])
  expect([canProxy(value), isProxy(value), Object.isFrozen(value)]).toEqual([false, false, false])
  expect(await use(state.value)).toBe(expected)
  expect(await use(clone(state).value)).toBe(expected)
})

test("a global class's instance is a value if the platform made the class, and a store if a script did", () => {
  // Deno's `navigator` is such an instance, with no tag.
  class Hardware {}
  class Shop {}
  Object.defineProperty(globalThis, 'Hardware', { value: Hardware, configurable: true })
  Object.assign(globalThis, { Shop })
  onTestFinished(() => ['Hardware', 'Shop'].forEach((name) => Reflect.deleteProperty(globalThis, name)))
  expect([canProxy(new Hardware()), canProxy(new Shop())]).toEqual([false, true])
})

test("a module's exports, and an object with a tag among its keys, are data", () => {
  const exported = Object.defineProperty({ limit: 1 }, Symbol.toStringTag, { value: 'Module' })
  expect([canProxy(exported), canProxy({ [Symbol.toStringTag]: 'Settings' })]).toEqual([true, true])
})

test("a Date's setters wake nobody, and replacing it does", () => {
  const state = proxy({ due: new Date(0) })
  const [times, changes] = [resultsOf(() => state.due.getTime()), changesOf(state)]
  state.due.setTime(1)
  expect(changes).toEqual([])
  state.due = new Date(2)
  expect(times).toEqual([0, 2])
})

test('a stored signal is tracked through its own value', () => {
  const state = proxy({ query: signal('') })
  const queries = resultsOf(() => state.query.value)
  state.query.value = 'fern'
  expect(queries).toEqual(['', 'fern'])
})

describe('canProxy and isProxy', () => {
  test.each([
    [{}],
    [[]],
    [new Map()],
    [new Set()],
    [Object.create(null)],
    [new (class {})()],
    [Object.freeze({})],
  ])('agree that %o becomes a store', (value) => {
    expect([canProxy(value), isProxy(value)]).toEqual([true, false])
    const { store } = proxy({ store: value })
    expect([canProxy(store), isProxy(store)]).toEqual([true, true])
    expect([isProxy(value), isProxy(snapshot(store))]).toEqual([false, false])
  })

  test.each([[null], [undefined], [1], ['text'], [Symbol('key')], [ref({})]])('say no to %o', (value) => {
    expect([canProxy(value), isProxy(value)]).toEqual([false, false])
  })

  test('are not fooled by an object that answers every key', () => {
    const mock = new Proxy({}, { get: (_, key) => () => key })
    expect(isProxy(mock)).toBe(false)
  })

  test('take plain data from another realm, such as an iframe', () => {
    const state = proxy<any>(runInNewContext('({ rows: [{ done: false }] })'))
    const seen = resultsOf(() => state.rows.map((row: any) => row.done).join())
    state.rows.unshift({ done: true })
    expect(seen).toEqual(['false', 'true,false'])
    expect(JSON.stringify(snapshot(state))).toBe('{"rows":[{"done":true},{"done":false}]}')
  })

  // As text, because a compiler may drop the comments and rewrite the rest.
  test.each([
    ['a colour', `class { colour = '#fff'; other = "#000" }`],
    ['a template', 'class { label(id) { return `#item-${id} ${id ? "#a" : `#b`}` } }'],
    ['a comment', 'class { /* #region */ id = 1 // see #main\n}'],
    ['a pattern', 'class { isAnchor(text) { return /^#top/.test(text) } }'],
    ['styles in a nested template', 'class { css(on) { return `a { ${on ? `color: #fff;` : ""} }` } }'],
    ['a slash in a pattern', 'class { route = /[/]#main\\/#top/ }'],
    ['a minified static method', 'class{static async*#e(){}static#t=1}'],
    ['a static counter', 'class Row { static #count = 0; id = Row.#count++ }'],
  ])('do not take %s for a #private field', (_, source) => {
    expect(canProxy(runInNewContext(`new (${source})()`))).toBe(true)
  })

  test.each([
    ['minified code', 'class{#e=1;get(){return this.#e}}'],
    ['a minified accessor', 'class{get#e(){return 1}}'],
    ['a class that divides', 'class { a = 1 / 2; #token = 1; b = 3 / 4 }'],
    ['a class with a static field before it', 'class { static count\n#token }'],
    ['a class with templates around it', 'class { a = `${`${1}`}\\``; #token; b = `${{ c: 1 }.c}` }'],
    ['a class with a URL in it', `class { home = 'https://example.com'; #token = 1 }`],
    ['a class with a quote in a pattern', `class { a = /'/; #token = 1; b = /'/ }`],
  ])('find a #private field in %s', (_, source) => {
    expect(canProxy(runInNewContext(`new (${source})()`))).toBe(false)
  })
})

describe('setProxied', () => {
  test('makes a class with its own tag reactive, and its subclasses', () => {
    class Vector {
      x = 0
      get [Symbol.toStringTag]() {
        return 'Vector'
      }
    }
    expect(canProxy(new Vector())).toBe(false)
    setProxied(Vector, true)
    const state = proxy({ at: new (class extends Vector {})() })
    const seen = resultsOf(() => state.at.x)
    state.at.x++
    expect(seen).toEqual([0, 1])
  })

  test('makes a class a value, and lets a subclass decide otherwise', () => {
    class Money {}
    class Wallet extends Money {}
    setProxied(Money, false)
    setProxied(Wallet, true)
    const price = new Money()
    expect(snapshot(proxy({ price })).price).toBe(price)
    expect(canProxy(new Wallet())).toBe(true)
  })

  test('mends a class whose private state was compiled to a WeakMap, as ref does', () => {
    const secrets = new WeakMap<object, { pin: number }>()
    class Safe {
      constructor() {
        secrets.set(this, { pin: 5 })
      }
      open() {
        return secrets.get(this)!.pin
      }
    }
    expect(() => proxy({ safe: new Safe() }).safe.open()).toThrow(TypeError)
    expect(proxy({ safe: ref(new Safe()) }).safe.open()).toBe(5)
    setProxied(Safe, false)
    expect(proxy({ safe: new Safe() }).safe.open()).toBe(5)
  })
})
