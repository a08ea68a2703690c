import { applyPatches, batch, createHistory, guard, proxy, touch, transaction } from '@frond/core'
import { afterEach, describe, expect, test, vi } from 'vitest'
import { brief, changeSetsOf, changesOf, resultsOf } from '../support/observers.js'

const stops: (() => void)[] = []
const addGuard = (...args: Parameters<typeof guard>) => stops[stops.push(guard(...args)) - 1]
afterEach(() => stops.splice(0).forEach((stop) => stop()))

function guardedCart() {
  const cart = proxy({ quantity: 1, notes: [] as string[] })
  const stop = addGuard(cart, () => {
    if (cart.quantity < 0) throw new RangeError('Negative')
  })
  return { cart, stop }
}

describe('a guard that throws', () => {
  test('vetoes a bare assignment: the writer gets the error, and nobody is told', () => {
    const { cart } = guardedCart()
    const [changes, runs] = [changesOf(cart), resultsOf(() => cart.quantity)]
    expect(() => (cart.quantity = -1)).toThrow(RangeError)
    expect([cart.quantity, changes, runs]).toEqual([1, [], [1]])
  })

  test('rolls back a whole batch, in other stores too', () => {
    const [{ cart }, other] = [guardedCart(), proxy({ count: 0 })]
    expect(() => batch(() => (other.count++, cart.notes.push('a'), (cart.quantity = -1)))).toThrow('Negative')
    expect([other.count, cart]).toEqual([0, { quantity: 1, notes: [] }])
  })

  test('judges only the end of a change set', () => {
    const { cart } = guardedCart()
    transaction(() => (transaction(() => (cart.quantity = -1)), (cart.quantity = 2)))
    expect(cart.quantity).toBe(2)
  })

  test('vetoes patches, and an undo, which stays available', () => {
    const state = proxy({ count: 0 })
    const history = createHistory(state)
    state.count = 1
    const stop = addGuard(state, () => expect.unreachable('Locked'))
    expect(() => applyPatches(state, [{ op: 'replace', path: '/count', value: 5 }])).toThrow('Locked')
    expect(history.undo).toThrow('Locked')
    expect([state.count, history.index, history.entries.length]).toEqual([1, 1, 1])
    stop()
    history.undo()
    expect(state.count).toBe(0)
  })

  test("vetoes an effect's write, and leaves the write that woke the effect", () => {
    const [{ cart }, input] = [guardedCart(), proxy({ value: 1 })]
    resultsOf(() => (cart.quantity = input.value))
    expect(() => (input.value = -1)).toThrow('Negative')
    expect([input.value, cart.quantity]).toEqual([-1, 1])
  })

  test('takes back what other guards had written', () => {
    const state = proxy({ count: 0, edits: 0 })
    addGuard(state, () => state.edits++)
    addGuard(state, () => expect.unreachable('No'))
    expect(() => state.count++).toThrow('No')
    expect(state).toEqual({ count: 0, edits: 0 })
  })
})

describe('a guard that writes', () => {
  test('clamps a number and drops empty entries, in the same change set and undo step', () => {
    const state = proxy({ volume: 5, tags: new Map([['a', 'first']]) })
    addGuard(state, () => {
      state.volume = Math.min(state.volume, 10)
      for (const [key, text] of state.tags) if (text === '') state.tags.delete(key)
    })
    const [history, sets, volumes] = [
      createHistory(state),
      changeSetsOf(state),
      resultsOf(() => state.volume),
    ]
    transaction(() => ((state.volume = 50), state.tags.set('a', '')), { name: 'edit', origin: 'user' })
    expect([volumes, state.tags.size, sets.length]).toEqual([[5, 10], 0, 1])
    expect(sets[0].map(({ action, origin }) => `${action} ${origin}`)).toEqual(Array(4).fill('edit user'))
    history.undo()
    expect([state.volume, state.tags.get('a'), history.canUndo]).toEqual([5, 'first', false])
  })

  test('wakes no effect and makes no step when it writes the old value back', () => {
    const state = proxy({ volume: 10 })
    addGuard(state, () => (state.volume = Math.min(state.volume, 10)))
    const [history, volumes] = [createHistory(state), resultsOf(() => state.volume)]
    state.volume++
    expect([volumes, history.canUndo]).toEqual([[10], false])
  })

  test('does not see its own writes, but the other guards do', () => {
    const state = proxy({ count: 0, edits: 0 })
    const seen: string[][] = []
    addGuard(state, (changes) => seen.push(brief(changes)))
    addGuard(state, () => state.edits++)
    state.count++
    expect([seen, state.edits]).toEqual([[['replace count'], ['replace edits']], 1])
  })

  test('in an endless exchange with another is stopped, with all rolled back', () => {
    const state = proxy({ count: 0 })
    addGuard(state, () => state.count++)
    addGuard(state, () => state.count++)
    expect(() => state.count++).toThrow('guards keep writing')
    expect(state.count).toBe(0)
  })
})

describe('a guard', () => {
  test('sees its own subtree, with paths from there, and no touch or failed transaction', () => {
    const state = proxy({ user: { name: 'Ada' }, theme: 'dark' })
    const seen: unknown[] = []
    addGuard(state.user, (changes) => seen.push(changes))
    state.theme = 'light'
    touch(state.user)
    expect(() => transaction(() => ((state.user.name = 'X'), expect.unreachable()))).toThrow()
    state.user.name = 'Grace'
    expect(seen).toEqual([[{ op: 'replace', path: ['name'], value: 'Grace', previous: 'Ada' }]])
  })

  test('runs before effects and listeners, and untracked', () => {
    const [state, rules] = [proxy({ count: 0 }), proxy({ most: 5 })]
    const order: string[] = []
    resultsOf(() => state.count && order.push('effect'))
    addGuard(state, () => rules.most && order.push('guard'))
    const writes = resultsOf(() => (state.count = 1))
    rules.most++
    expect([order, writes]).toEqual([['guard', 'effect'], [1]])
  })

  test('stops when told, however often, and leaves the others', () => {
    const [first, second] = [guardedCart(), guardedCart()]
    first.stop()
    first.stop()
    first.cart.quantity = -1
    expect(() => (second.cart.quantity = -1)).toThrow('Negative')
    expect(first.cart.quantity).toBe(-1)
  })

  test('that is added during a change set applies from the next', () => {
    const { cart } = transaction(guardedCart)
    expect(() => (cart.quantity = -1)).toThrow('Negative')
  })

  test('needs a store and a synchronous function', () => {
    expect(() => guard({}, () => {})).toThrow('guard() needs a store')
    expect(() => guard(proxy(), async () => {})).toThrow('async')
  })
})

test('a guard that returns false refuses nothing, and a warning says to throw', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  const state = proxy({ count: 0 })
  addGuard(state, () => state.count >= 0)
  state.count = 1
  expect(warn).not.toHaveBeenCalled()
  state.count = -1
  expect(state.count).toBe(-1)
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringMatching(/guard returned false.*throw/))
  warn.mockRestore()
})
