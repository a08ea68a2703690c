import { batch, proxy, signal, snapshot, touch, watch } from '@frond/core'
import { describe, expect, test, vi } from 'vitest'
import { thrownBy } from '../support/async.js'
import { resultsOf } from '../support/observers.js'

/** The list that it returns gains the arguments of each call. */
function callsOf(selector: () => any, options?: any) {
  const calls: any[][] = []
  watch(selector, (next, previous) => calls.push([next, previous]), options)
  return calls
}

describe('the listener', () => {
  test('is called at once after each change set, with the new and the old result', () => {
    const state = proxy({ count: 0 })
    const calls = callsOf(() => state.count)
    state.count++
    batch(() => [state.count++, state.count++])
    expect(calls).toEqual([
      [1, 0],
      [3, 1],
    ])
  })

  test('is called at the start too with immediate', () => {
    const state = proxy<{ count?: number }>({})
    const calls = callsOf(() => state.count, { immediate: true })
    state.count = 1
    expect(calls).toEqual([
      [undefined, undefined],
      [1, undefined],
    ])
  })

  test('follows a path through replaced and deleted parents', () => {
    const state = proxy<any>({ profile: { name: 'Ada' } })
    const calls = callsOf(() => state.profile?.name)
    state.profile = { name: 'Ada' }
    state.profile = { name: 'Grace' }
    state.profile.name = 'Edith'
    delete state.profile
    state.profile = { name: 'Ada' }
    expect(calls.map(([name]) => name)).toEqual(['Grace', 'Edith', undefined, 'Ada'])
  })

  test('hears of signals and several stores', () => {
    const [a, b, c] = [proxy({ n: 1 }), proxy({ n: 1 }), signal(1)]
    const calls = callsOf(() => a.n + b.n + c.value)
    b.n++
    c.value++
    expect(calls).toEqual([
      [4, 3],
      [5, 4],
    ])
  })

  test('runs untracked, and so does the call to watch', () => {
    const state = proxy({ count: 0, other: 0 })
    const selector = vi.fn(() => state.count)
    const runs = resultsOf(() => watch(selector, () => state.other, { immediate: true }))
    state.count++
    state.other++
    expect([selector.mock.calls.length, runs.length]).toEqual([2, 1])
  })

  test('may write what it watches', () => {
    const state = proxy({ volume: 0 })
    const calls: unknown[] = []
    watch(
      () => state.volume,
      (next, previous) => [calls.push([next, previous]), (state.volume = Math.min(next, 10))],
    )
    state.volume = 99
    expect(calls).toEqual([
      [99, 0],
      [10, 99],
    ])
  })

  test('is not called after stop, also from inside itself or a batch', () => {
    const state = proxy({ count: 0 })
    const [once, never] = [vi.fn(() => stopOnce()), vi.fn()]
    const stopOnce: () => void = watch(() => state.count, once)
    const stopNever = watch(() => state.count, never)
    batch(() => [state.count++, stopNever()])
    state.count++
    expect([once.mock.calls.length, never.mock.calls.length]).toEqual([1, 0])
  })

  test.each(['listener', 'selector'])('goes on after the %s has thrown to the writer', (culprit) => {
    const state = proxy({ count: 0 })
    const error = new Error('one')
    const failAtOne = (who: string) => {
      if (who === culprit && state.count === 1) throw error
    }
    const heard: number[] = []
    watch(
      () => (failAtOne('selector'), state.count),
      (count) => (failAtOne('listener'), heard.push(count)),
    )
    const others = callsOf(() => state.count)
    expect(thrownBy(() => state.count++)).toBe(error)
    state.count++
    expect([heard, others.length]).toEqual([[2], 2])
  })
})

describe('stores in the result', () => {
  test('arrive as snapshots, and are watched deeply', () => {
    const state = proxy({ user: { address: { city: 'London' } }, count: 0 })
    const before = snapshot(state.user)
    const calls = callsOf(() => state.user)
    state.count++
    state.user.address.city = 'Paris'
    expect(calls).toHaveLength(1)
    expect(calls[0][0]).toBe(snapshot(state.user))
    expect(calls[0][1]).toBe(before)
  })

  test.each<[string, (store: object) => any, (result: any) => unknown]>([
    ['array', (store) => [store], (it) => it[0]],
    ['object', (store) => ({ store }), (it) => it.store],
    ['nest of both', (store) => ({ groups: [[store]] }), (it) => it.groups[0][0]],
    ['Map', (store) => new Map([[1, store]]), (it) => it.get(1)],
  ])('do so inside a fresh %s too', (_, wrap, unwrap) => {
    const user = proxy({ tags: ['a'] })
    const calls = callsOf(() => wrap(user))
    user.tags.push('b')
    expect(calls.map((results) => results.map(unwrap))).toEqual([[{ tags: ['a', 'b'] }, { tags: ['a'] }]])
    expect(unwrap(calls[0][0])).toBe(snapshot(user))
  })

  test('count as changed when they are touched', () => {
    const task = proxy({ due: new Date(0) })
    const calls = callsOf(() => task)
    touch(task, 'due')
    expect(calls).toHaveLength(1)
  })

  test('are let go when they leave it', () => {
    const todos = proxy([
      { title: 'a', done: false },
      { title: 'b', done: false },
    ])
    const selector = vi.fn(() => todos.filter((todo) => !todo.done))
    callsOf(selector)
    todos[0].done = true
    todos[0].title = 'c'
    expect(selector).toHaveBeenCalledTimes(2)
  })
})

describe('equality', () => {
  test.each<[string, (sign: number) => unknown]>([
    ['a primitive', (sign) => sign],
    ['NaN', (sign) => (sign > 0 ? NaN : 0)],
    ['an array', (sign) => [sign, 'fixed']],
    ['an array that grows', (sign) => (sign > 0 ? [] : [undefined])],
    ['an object', (sign) => ({ sign })],
    ['an object with other keys', (sign) => ({ [sign]: undefined })],
    ['an object that turns into an array', (sign) => (sign > 0 ? {} : [])],
    ['a Set', (sign) => new Set([sign])],
    ['a Map', (sign) => new Map([['sign', sign]])],
  ])('is shallow by default, for %s', (_, select) => {
    const state = proxy({ count: 1 })
    const calls = callsOf(() => select(Math.sign(state.count)))
    state.count = 2
    expect(calls).toEqual([])
    state.count = -1
    expect(calls).toEqual([[select(-1), select(1)]])
  })

  test('does not take two Dates for equal because they have no keys', () => {
    const state = proxy({ due: new Date(0) })
    const calls = callsOf(() => state.due)
    state.due = new Date(1)
    expect(calls).toEqual([[new Date(1), new Date(0)]])
  })

  test('can be chosen, and compares with the last result that was delivered', () => {
    const state = proxy({ x: 0 })
    const calls = callsOf(() => state.x, { equals: (previous: number, next: number) => next < previous + 10 })
    for (const x of [6, 12, 18]) state.x = x
    expect(calls).toEqual([[12, 0]])
  })
})
