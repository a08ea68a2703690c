import { createHistory, guard, isProxy, proxy, snapshot, subscribe, toRaw } from '@frond/core'
import { describe, expect, test, vi } from 'vitest'
import { brief, changesOf, resultsOf } from '../support/observers.js'

const hide = (object: object, key: PropertyKey, value: unknown) =>
  Object.defineProperty(object, key, { value, configurable: true, writable: true })

describe('a hidden property', () => {
  test.each([
    ['an object', () => ({ id: 1 })],
    ['an array', () => [1]],
  ])('of %s makes no change, step or check', (_, make) => {
    const state = proxy({ part: make() as any })
    const history = createHistory(state)
    const changes = changesOf(state)
    const check = vi.fn()
    guard(state, check)
    hide(state.part, '$mark', 1)
    state.part.$mark = 2
    expect(state.part.$mark).toBe(2)
    delete state.part.$mark
    expect([changes, history.canUndo, check.mock.calls]).toEqual([[], false, []])
  })

  test('is never walked, and gives its value back as it is', () => {
    const trap = vi.fn(() => [])
    const cache = { inner: new Proxy({}, { ownKeys: trap }) }
    const state = proxy({ before: hide({}, 'cache', cache) as any, after: {} as any })
    subscribe(state, () => {})
    hide(state.after, 'cache', cache)
    snapshot(state)
    toRaw(state)
    expect(state.before.cache).toBe(cache)
    expect(state.after.cache).toBe(cache)
    expect([trap.mock.calls.length, Object.isFrozen(cache)]).toEqual([0, false])
  })

  test('still wakes those who read it', () => {
    const state = proxy(hide({}, 'count', 0) as any)
    const counts = resultsOf(() => state.count)
    state.count++
    expect(counts).toEqual([0, 1])
  })

  test('leaves the state when it is hidden, and joins it when it is shown', () => {
    const state = proxy({ user: { name: 'a' } })
    const changes = changesOf(state)
    const { user } = state
    Object.defineProperty(state, 'user', { enumerable: false })
    user.name = 'b'
    Object.defineProperty(state, 'user', { enumerable: true })
    user.name = 'c'
    expect(brief(changes)).toEqual(['remove user', 'add user', 'replace user.name'])
  })
})

test("another library's Proxy may list a key that it has no property for", () => {
  const options = new Proxy({ size: 1 }, { ownKeys: () => ['size', 'ghost'] })
  const state = proxy({ options })
  const changes = changesOf(state)
  state.options.size++
  expect(brief(changes)).toEqual(['replace options.size'])
  expect(snapshot(state).options).toEqual({ size: 2 })
})

test.each(['isoWeekYear', '$locale', 'asMilliseconds', 'toISOTime', 'toExponential'])(
  'an instance of a class that has %s is a value, and may cache on itself',
  (method) => {
    class Scalar {
      cache?: string;
      [method]() {
        return (this.cache ??= 'text')
      }
    }
    const state = proxy({ value: new Scalar() as any })
    const changes = changesOf(state)
    expect([isProxy(state.value), snapshot(state).value[method](), changes]).toEqual([false, 'text', []])
  },
)

test("an app's own class for money or time is a store", () => {
  class Own {
    cents = 0
    toFixed() {}
    toISOString() {}
  }
  expect(isProxy(proxy({ own: new Own() }).own)).toBe(true)
})
