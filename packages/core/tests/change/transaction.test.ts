import {
  action,
  batch,
  computed,
  effect,
  proxy,
  signal,
  snapshot,
  subscribe,
  transaction,
  watch,
} from '@frond/core'
import { describe, expect, test } from 'vitest'
import { remember } from '../support/journal.js'
import { brief, changeSetsOf, changesOf, resultsOf } from '../support/observers.js'

const fail = (): never => {
  throw new Error('No')
}

/** Runs `write` in a transaction that then fails. */
const failAfter = (write: () => unknown) => expect(() => transaction(() => (write(), fail()))).toThrow('No')

describe('batch', () => {
  test('makes one change set of writes to several stores, and returns the result', () => {
    const [a, b] = [proxy({ x: 0, y: 0 }), proxy({ z: 0 })]
    const [sets, sums] = [changeSetsOf(a), resultsOf(() => a.x + a.y + b.z)]
    expect(batch(() => (a.x++, batch(() => a.y++), b.z++, 'done'))).toBe('done')
    expect(sets.map(brief)).toEqual([['replace x', 'replace y']])
    expect(sums).toEqual([0, 3])
  })

  test('keeps and reports the writes that came before a throw', () => {
    const state = proxy({ count: 0 })
    const changes = changesOf(state)
    expect(() => batch(() => (state.count++, fail()))).toThrow('No')
    expect([state.count, brief(changes)]).toEqual([1, ['replace count']])
  })
})

describe('a transaction', () => {
  test('is one change set, sees its own writes, and returns the result', () => {
    const state = proxy({ a: 1, b: 1 })
    const [sets, sum] = [changeSetsOf(state), computed(() => state.a + state.b)]
    expect(transaction(() => (state.a++, state.b++, sum.value))).toBe(4)
    expect(sets).toHaveLength(1)
  })

  test('gives its changes the outermost name, and the innermost origin', () => {
    const state = proxy({ a: 0, b: 0, c: 0 })
    const changes = changesOf(state)
    const inner = () => transaction(() => state.b++, { name: 'inner', origin: 'server' })
    transaction(() => (state.a++, inner(), state.c++), { name: 'outer', origin: 'user' })
    expect(changes.map(({ action, origin }) => `${action} ${origin}`)).toEqual([
      'outer user',
      'outer server',
      'outer user',
    ])
  })

  test('lends neither to what effects and listeners write in reaction', () => {
    const state = proxy({ count: 0, byEffect: 0, byListener: 0 })
    effect(() => void (state.byEffect = state.count))
    subscribe(state, () => (state.byListener = state.count), true)
    const changes = changesOf(state)
    transaction(() => state.count++, { name: 'count', origin: 'server' })
    expect(changes).toHaveLength(3)
    expect(brief(changes.filter(({ action, origin }) => action ?? origin))).toEqual(['replace count'])
  })

  test('is not undone by a listener that throws', () => {
    const state = proxy({ count: 0 })
    subscribe(state, fail, true)
    expect(() => transaction(() => state.count++)).toThrow('No')
    expect(state.count).toBe(1)
  })

  test('refuses an async function before it runs, and names stage', () => {
    const state = proxy({ count: 0 })
    expect(() => transaction(async () => state.count++)).toThrow(/async.*stage\(\)/)
    expect(() => action(async () => state.count++)).toThrow(/action\(\).*async.*stage\(\)/)
    expect(() => transaction('name')).toThrow('a function')
    expect(state.count).toBe(0)
  })
})

describe('a transaction that fails', () => {
  const createCart = () =>
    proxy({
      lines: [
        { price: 2, quantity: 1 },
        { price: 3, quantity: 2 },
      ],
      coupons: new Map([
        ['b', { off: 1 }],
        ['a', { off: 2 }],
      ]),
      tags: new Set(['gift', undefined, 'express']),
      address: { street: 'Mill Lane', city: 'Leeds', country: 'UK' },
      get total() {
        return this.lines.reduce((sum, line) => sum + line.price * line.quantity, 0)
      },
    })

  test.each([
    ['observed', true],
    ['unobserved', false],
  ])('puts everything back in order, with an %s total right then and after', (_, isObserved) => {
    const cart = createCart()
    const totals = isObserved ? resultsOf(() => cart.total) : undefined
    const isAsBefore = remember(cart)
    failAfter(() => {
      cart.lines[0].quantity = 5
      expect(cart.total).toBe(16)
      cart.lines.length = 0
      cart.coupons.clear()
      cart.tags.delete('gift')
      cart.tags.clear()
      delete cart.address.street
    })
    isAsBefore()
    expect(cart.total).toBe(8)
    cart.lines[1].quantity = 3
    expect([cart.total, snapshot(cart).total]).toEqual([11, 11])
    expect(totals).toEqual(isObserved ? [8, 11] : undefined)
  })

  test('keeps the place of an undefined member', () => {
    const tags = proxy(new Set(['a', undefined, 'b']))
    failAfter(() => tags.delete('b'))
    failAfter(() => tags.delete('a'))
    expect([...tags]).toEqual(['a', undefined, 'b'])
  })

  test('tells nobody, in any store, and rethrows the same error', async () => {
    const [cart, stock] = [createCart(), proxy({ left: 3 })]
    const heard: unknown[] = []
    subscribe(cart, (changes) => heard.push(changes))
    subscribe(stock, (changes) => heard.push(changes), true)
    watch(
      () => cart.lines,
      (lines) => heard.push(lines),
    )
    const [before, runs] = [snapshot(cart), resultsOf(() => stock.left + cart.lines.length)]
    const error = new RangeError('Sold out')
    const buy = action(() => {
      cart.lines.push({ price: 1, quantity: 4 })
      stock.left -= 4
      snapshot(cart)
      throw error
    })
    await expect(Promise.resolve().then(buy)).rejects.toBe(error)
    expect([heard, runs, stock.left]).toEqual([[], [5], 3])
    expect(snapshot(cart)).toBe(before)
  })

  test('inside another undoes only itself', () => {
    const log = proxy(['start'])
    const sets = changeSetsOf(log)
    transaction(() => {
      log.push('before')
      failAfter(() => log.splice(0, 2, 'inner'))
      log.push('after')
    })
    expect(log).toEqual(['start', 'before', 'after'])
    expect(sets.map(brief)).toEqual([['add 1', 'add 2']])
  })

  test('undoes the inner ones that succeeded', () => {
    const log = proxy(['start'])
    failAfter(() => transaction(() => log.push('inner')))
    expect(log).toEqual(['start'])
  })

  test('puts back holes, hidden properties and getters', () => {
    const state = proxy({
      list: [1],
      base: 1,
      get double() {
        return this.base * 2
      },
    })
    state.list[2] = 3
    Object.defineProperty(state, 'hidden', { value: 1, writable: true, configurable: true })
    failAfter(() => (state.list.fill(0), delete state.double, delete state.hidden, (state.hidden = 2)))
    state.base = 2
    expect([Object.keys(state), Object.keys(state.list)]).toEqual([
      ['list', 'base', 'double'],
      ['0', '2'],
    ])
    expect([state.double, state.hidden]).toEqual([4, 1])
  })

  test('leaves plain signals as they were set', () => {
    const count = signal(0)
    failAfter(() => count.value++)
    expect(count.value).toBe(1)
  })
})

describe('an action', () => {
  test('keeps this, the arguments and the result', () => {
    const add = action(function (a: number, b: number) {
      return (this.count += a + b)
    })
    expect(proxy({ count: 1, add }).add(2, 3)).toBe(6)
  })

  test('is untracked, so an effect can call it', () => {
    const state = proxy({ count: 0 })
    const runs = resultsOf(action(() => state.count++))
    state.count = 5
    expect(runs).toEqual([0])
  })

  test('with a name can be heard alone', () => {
    const state = proxy({ count: 0 })
    const heard: unknown[] = []
    subscribe(state, (changes) => heard.push(changes[0].action), {
      sync: true,
      filter: (change) => change.action,
    })
    state.count++
    action(() => state.count++)()
    action(() => state.count++, 'increment')()
    expect(heard).toEqual(['increment'])
  })
})
