import { batch, effect, proxy, subscribe, transaction } from '@frond/core'
import { describe, expect, test, vi } from 'vitest'
import { nextTask, thrownBy, uncaughtIn } from '../support/async.js'
import { brief, changesOf, resultsOf } from '../support/observers.js'

const failWith = (error: Error) => () => {
  throw error
}

describe('delivery', () => {
  test('is once per microtask, with the changes in order', async () => {
    const state = proxy({ a: 0, deep: { b: 0 } })
    const heard: string[][] = []
    subscribe(state, (changes) => heard.push(brief(changes)))
    state.a++
    state.deep.b++
    expect(heard).toEqual([])
    await Promise.resolve()
    expect(heard).toEqual([['replace a', 'replace deep.b']])
    state.a++
    await nextTask()
    expect(heard.slice(1)).toEqual([['replace a']])
  })

  test.each([[true as const], [{ sync: true }]])('is once per change set with %o', (options) => {
    const state = proxy({ a: 0, b: 0 })
    const heard: string[][] = []
    subscribe(state, (changes) => heard.push(brief(changes)), options)
    state.a++
    batch(() => [state.a++, state.b++])
    expect(heard).toEqual([['replace a'], ['replace a', 'replace b']])
  })

  test('leaves out what was written before subscribing', async () => {
    const state = proxy({ early: 0, late: 0 })
    const heard: string[] = []
    subscribe(state, () => {})
    batch(() => {
      state.early++
      subscribe(state, (changes) => heard.push(...brief(changes)))
      state.late++
    })
    await nextTask()
    expect(heard).toEqual(['replace late'])
  })

  test('covers a nested store alone, wherever it goes', () => {
    const state = proxy({ user: { name: 'Ada' }, count: 0 })
    const { user } = state
    const changes = changesOf(user)
    state.count++
    state.user = { name: 'Grace' }
    state.user.name = 'Edith'
    user.name = 'Augusta'
    expect(changes).toEqual([{ op: 'replace', path: ['name'], value: 'Augusta', previous: 'Ada' }])
  })

  test('covers an object that was never read through the store', () => {
    const inner = { count: 0 }
    const changes = changesOf(proxy({ a: { b: [inner] } }))
    proxy(inner).count++
    expect(brief(changes)).toEqual(['replace a.b.0.count'])
  })

  test.each([[true], [false]])(
    'has only what the filter picks, and no empty call (sync: %s)',
    async (sync) => {
      const state = proxy({ cursor: 0, text: '' })
      const heard: string[][] = []
      subscribe(state, (changes) => heard.push(brief(changes)), {
        sync,
        filter: ({ path }) => path[0] === 'text',
      })
      state.cursor++
      await nextTask()
      batch(() => [state.cursor++, (state.text = 'a')])
      await nextTask()
      expect(heard).toEqual([['replace text']])
    },
  )

  test('does not subscribe a running effect to what the listener or filter reads', () => {
    const [state, other] = [proxy({ count: 0 }), proxy({ count: 0 })]
    subscribe(state, () => other.count, { sync: true, filter: () => other.count >= 0 })
    const runs = resultsOf(() => (state.count = 1))
    other.count++
    expect(runs).toHaveLength(1)
  })

  test('does not subscribe the effect that calls subscribe', () => {
    const state = proxy({
      list: [0],
      get first() {
        return this.list[0]
      },
    })
    const runs = resultsOf(() => subscribe(state, () => {}))
    state.list.unshift(1)
    expect(runs).toHaveLength(1)
  })
})

describe('after unsubscribing', () => {
  test('nothing arrives, not even what was waiting', async () => {
    const state = proxy({ count: 0 })
    const listener = vi.fn()
    const unsubscribe = subscribe(state, listener)
    state.count++
    unsubscribe()
    state.count++
    await nextTask()
    expect(listener).not.toHaveBeenCalled()
  })

  test('nothing arrives of the change set that is being delivered', () => {
    const state = proxy({ count: 0 })
    const [second, third] = [vi.fn(), vi.fn()]
    subscribe(state, () => unsubscribe(), true)
    const unsubscribe = subscribe(state, second, true)
    subscribe(state, third, true)
    state.count++
    expect([second.mock.calls.length, third.mock.calls.length]).toEqual([0, 1])
  })

  test('even twice, another subscription of the same function goes on', () => {
    const state = proxy({ count: 0 })
    const listener = vi.fn()
    const unsubscribe = subscribe(state, listener, true)
    subscribe(state, listener, true)
    unsubscribe()
    unsubscribe()
    state.count++
    expect(listener).toHaveBeenCalledTimes(1)
  })
})

describe('a listener that writes', () => {
  test('is heard after the change that it answers, by everyone', () => {
    const state = proxy({ volume: 0 })
    const before = changesOf(state)
    subscribe(state, () => (state.volume = Math.min(state.volume, 10)), true)
    const after = changesOf(state)
    state.volume = 99
    expect(before.map(({ value }) => value)).toEqual([99, 10])
    expect(after).toEqual(before)
  })

  test('hears its own write in a later microtask', async () => {
    const state = proxy({ text: '', saved: '' })
    const heard: string[][] = []
    subscribe(state, (changes) => [heard.push(brief(changes)), (state.saved = state.text)])
    state.text = 'a'
    await nextTask()
    expect(heard).toEqual([['replace text'], ['replace saved']])
  })

  test('does not inherit the name and origin of what it answers, nor does an effect', () => {
    const state = proxy({ count: 0, byListener: 0, byEffect: 0 })
    const changes = changesOf(state)
    subscribe(state, () => (state.byListener = state.count), true)
    effect(() => void (state.byEffect = state.count))
    transaction(() => transaction(() => state.count++, 'inner'), { name: 'outer', origin: 'server' })
    expect(changes.map(({ action, origin }) => [action, origin])).toEqual([
      ['outer', 'server'],
      [undefined, undefined],
      [undefined, undefined],
    ])
  })

  test('without end is stopped with an error, and the store goes on working', () => {
    const state = proxy({ count: 0 })
    const unsubscribe = subscribe(state, () => state.count++, true)
    expect(() => state.count++).toThrow(/keep writing/)
    unsubscribe()
    const changes = changesOf(state)
    state.count = -1
    expect(changes.map(({ value }) => value)).toEqual([-1])
  })
})

describe('a listener that throws', () => {
  const [first, second] = [new Error('first'), new Error('second')]

  test('stops nobody and undoes nothing, and the writer gets its error', () => {
    const state = proxy({ count: 0 })
    subscribe(state, failWith(first), true)
    const [changes, counts] = [changesOf(state), resultsOf(() => state.count)]
    expect(thrownBy(() => state.count++)).toBe(first)
    expect(thrownBy(() => transaction(() => state.count++))).toBe(first)
    expect([state.count, changes.length, counts]).toEqual([2, 2, [0, 1, 2]])
  })

  test('has its error joined with those of others', () => {
    const state = proxy({ count: 0 })
    for (const error of [first, second]) subscribe(state, failWith(error), true)
    const thrown = thrownBy(() => state.count++)
    expect(thrown).toBeInstanceOf(AggregateError)
    expect(thrown.errors).toEqual([first, second])
  })

  test('in a microtask stops nobody, and its error is uncaught', async () => {
    const state = proxy({ count: 0 })
    const listener = vi.fn()
    subscribe(state, failWith(first))
    subscribe(state, listener)
    for (const calls of [1, 2]) {
      expect(await uncaughtIn(() => state.count++)).toEqual([first])
      expect(listener).toHaveBeenCalledTimes(calls)
    }
  })

  test('may be a filter', () => {
    const state = proxy({ count: 0 })
    subscribe(state, () => {}, { sync: true, filter: failWith(first) })
    const changes = changesOf(state)
    expect(thrownBy(() => state.count++)).toBe(first)
    expect([state.count, changes.length]).toEqual([1, 1])
  })

  test('may be an effect', () => {
    const state = proxy({ count: 0 })
    effect(() => void (state.count === 1 && failWith(first)()))
    const [changes, counts] = [changesOf(state), resultsOf(() => state.count)]
    expect(thrownBy(() => state.count++)).toBe(first)
    expect([changes.length, counts]).toEqual([1, [0, 1]])
  })
})
