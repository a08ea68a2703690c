import { computed, effect, proxy, subscribe, touch } from '@frond/core'
import { describe, expect, test, vi } from 'vitest'
import { assertRecovered, createState, writes } from '../support/faults.js'
import { changesOf, resultsOf } from '../support/observers.js'

describe('an effect that loops', () => {
  test.each(Object.keys(writes))('on %s throws one error, and all else goes on working', (name) => {
    const state = createState()
    expect(() => effect(() => void writes[name](state))).toThrow(/Cycle detected/)
    assertRecovered()
  })

  test('has its last write refused whole', () => {
    const state = proxy({ count: 0 })
    const double = computed(() => state.count * 2)
    const seen = resultsOf(() => double.value)
    expect(() => effect(() => void state.count++)).toThrow(/Cycle detected/)
    expect([state.count, seen.at(-1)]).toEqual([101, 202])
  })

  test('by touching is stopped too', () => {
    const state = proxy({ due: new Date() })
    expect(() => effect(() => (state.due, touch(state, 'due')))).toThrow(/Cycle detected/)
    assertRecovered()
  })

  test('and comes to rest in a hundred rounds is no error', () => {
    const state = proxy({ user: { visits: 0 } })
    effect(() => void (state.user.visits <= 100 && (state.user = { visits: state.user.visits + 1 })))
    expect(state.user.visits).toBe(101)
  })
})

test('sync listeners that loop throw one error, and the others hear of every write', () => {
  const state = proxy({ count: 0 })
  subscribe(state, () => (state.count++, state.count++), true)
  const changes = changesOf(state)
  expect(() => state.count++).toThrow(/listeners keep writing/)
  expect(changes).toHaveLength(state.count)
  assertRecovered()
})

test('listeners that loop in microtasks get a warning, and let the page take its turn', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementationOnce(() => {})
  const state = proxy({ count: 0 })
  subscribe(state, () => state.count < 15_000 && state.count++)
  state.count++
  expect(await new Promise((resolve) => setTimeout(() => resolve(state.count)))).toBeLessThan(15_000)
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('keep writing to count'))
  await vi.waitFor(() => expect(state.count).toBe(15_000), 30_000)
})
