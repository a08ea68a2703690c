import * as preact from '@preact/signals-core'
import * as frond from '@frond/core'
import { batch, computed, effect, proxy, signal, untracked } from '@frond/core'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { changeSetsOf, resultsOf } from '../support/observers.js'

describe.each([
  ['Frond', frond],
  ['signals-core', preact],
])('the signals of %s', (_, { signal, computed, effect, untracked, batch }) => {
  test('track stores and signals together', () => {
    const [cart, rate] = [proxy({ prices: [1] }), signal(1)]
    const total = computed(() => cart.prices.reduce((sum, price) => sum + price) * rate.value)
    const totals: number[] = []
    effect(() => void totals.push(total.value))
    cart.prices.push(2)
    rate.value = 2
    batch(() => [cart.prices.pop(), (rate.value = 5)])
    expect(totals).toEqual([1, 3, 6, 5])
  })

  test('compute lazily, and again only after a change, watched or not', () => {
    const state = proxy({ count: 1, other: 0 })
    const work = vi.fn(() => state.count * 2)
    const double = computed(work)
    expect(work).not.toHaveBeenCalled()
    expect([double.value, state.other++, double.value]).toEqual([2, 0, 2])
    expect(work).toHaveBeenCalledTimes(1)
    effect(() => void double.value)()
    state.count = 2
    expect(double.value).toBe(4)
  })

  test('skip what is read untracked', () => {
    const state = proxy({
      text: '',
      cursor: 0,
      get line() {
        return this.cursor
      },
    })
    const runs = resultsOf(() => [state.text, untracked(() => state.cursor + state.line)])
    state.cursor = 1
    state.text = 'a'
    expect(runs).toEqual([
      ['', 0],
      ['a', 2],
    ])
  })
})

test('signal and computed are those of signals-core, and take its options', () => {
  const [watched, unwatched] = [vi.fn(), vi.fn()]
  const count = signal(1, { watched, unwatched })
  const double = computed(() => count.value * 2)
  double.subscribe(() => {})()
  expect([count, double].map((each) => each instanceof preact.Signal)).toEqual([true, true])
  expect([watched.mock.calls.length, unwatched.mock.calls.length]).toEqual([1, 1])
  expect(JSON.stringify({ count, double })).toBe('{"count":1,"double":2}')
})

test('an effect cleans up before each run, and when it is stopped', () => {
  const state = proxy({ room: 'a' })
  const log: string[] = []
  const stop = effect(() => {
    const { room } = state
    log.push(`join ${room}`)
    return () => void log.push(`leave ${room}`)
  })
  state.room = 'b'
  stop()
  state.room = 'c'
  expect(log).toEqual(['join a', 'leave a', 'join b', 'leave b'])
})

test('an effect never sees one branch of a diamond ahead of the other', () => {
  const state = proxy({
    n: 1,
    get double() {
      return this.n * 2
    },
  })
  const triple = computed(() => state.n * 3)
  const seen = resultsOf(() => [state.n, state.double, triple.value])
  state.n = 2
  expect(seen).toEqual([
    [1, 2, 3],
    [2, 4, 6],
  ])
})

test('a computed keeps tracking a key after the last effect on that key has stopped', () => {
  const state = proxy({ count: 1 })
  const stop = effect(() => void state.count)
  const double = computed(() => state.count * 2)
  expect(double.value).toBe(2)
  stop()
  const doubles = resultsOf(() => double.value)
  state.count = 2
  expect(doubles).toEqual([2, 4])
})

describe('batch', () => {
  test('makes one change set, across stores and signals, and returns the result', () => {
    const [a, b, c] = [proxy({ x: 0, y: 0 }), proxy([0]), signal(0)]
    const [sums, sets] = [resultsOf(() => a.x + a.y + b.length + c.value), changeSetsOf(a)]
    expect(batch(() => [a.x++, a.y++, b.push(1), c.value++])).toEqual([0, 0, 2, 0])
    expect([sums, sets.length]).toEqual([[1, 5], 1])
  })

  test('inside another ends with the outer one', () => {
    const state = proxy({ count: 0 })
    const [counts, sets] = [resultsOf(() => state.count), changeSetsOf(state)]
    batch(() => {
      batch(() => state.count++)
      expect([counts, sets]).toEqual([[0], []])
      state.count++
    })
    expect([counts, sets.length]).toEqual([[0, 2], 1])
  })

  test('keeps and announces its writes if it throws', () => {
    const state = proxy({ count: 0 })
    const [counts, sets] = [resultsOf(() => state.count), changeSetsOf(state)]
    const fail = () => {
      state.count++
      throw new Error('halfway')
    }
    expect(() => batch(fail)).toThrow('halfway')
    state.count++
    expect([counts, sets.length]).toEqual([[0, 1, 2], 2])
  })

  test('wakes no reader of a value that it puts back', () => {
    const state = proxy({ count: 0 })
    const counts = resultsOf(() => state.count)
    batch(() => [state.count++, state.count--])
    state.count = 5
    expect(counts).toEqual([0, 5])
  })

  test('leaves no computed stale that was read halfway', () => {
    const state = proxy({ count: 0 })
    const double = computed(() => state.count * 2)
    batch(() => [state.count++, double.value, state.count--])
    expect(double.value).toBe(0)
    state.count = 5
    expect(double.value).toBe(10)
  })

  test('tracks its reads inside an effect', () => {
    const state = proxy({ count: 0, other: 0 })
    const counts = resultsOf(() => batch(() => state.count + untracked(() => state.other)))
    state.other++
    state.count++
    expect(counts).toEqual([0, 2])
  })
})

describe('a signal and a computed compare as Object.is does', () => {
  test('so zero is not minus zero', () => {
    const [state, plain] = [proxy({ tilt: -0 }), signal(-0)]
    const tilts = [computed(() => state.tilt), plain, computed(() => plain.value)]
    const seen = tilts.map((tilt) => resultsOf(() => tilt.value))
    state.tilt = plain.value = 0
    for (const results of seen) expect(results).toEqual([-0, 0])
  })

  test('so NaN is NaN', () => {
    const text = signal('a')
    const [parsed, plain] = [computed(() => Number(text.value)), signal(NaN)]
    const seen = resultsOf(() => [parsed.value, plain.value])
    text.value = 'b'
    plain.value = NaN
    expect(seen).toEqual([[NaN, NaN]])
    expect([parsed.peek(), plain.peek(), plain.valueOf()]).toEqual([NaN, NaN, NaN])
  })
})

test('Preact can render any signal as text, which it knows by the constructor that it unsets', () => {
  const { prototype } = preact.Signal
  const made = [signal(1), computed(() => 1), frond.signalAt(proxy({ count: 1 }), 'count')]
  Object.defineProperty(prototype, 'constructor', { value: undefined })
  onTestFinished(() => void Object.defineProperty(prototype, 'constructor', { value: preact.Signal }))
  for (const each of made)
    expect([each.constructor, each instanceof preact.Signal]).toEqual([undefined, true])
})
