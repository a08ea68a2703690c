import { effect, signal, transaction } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { assertRecovered, bystandersOf, commit, createState, mistakes, writes } from '../support/faults.js'

const recursions = Object.keys(mistakes).filter((name) => name.startsWith('recurses'))

describe.each(recursions)('code that %s gets a RangeError, and all else goes on working', (mistake) => {
  test.each(Object.keys(writes))('on %s', (write) => {
    const index = Object.keys(writes).indexOf(write)
    const state = createState()
    const bystanders = bystandersOf(state, index % 2 === 1)
    expect(() => commit({ mistake, write, depth: index * 3 }, state)).toThrow(RangeError)
    assertRecovered()
    bystanders.assertWorking()
  })
})

test('a recursion that writes to a signal leaves its effects working', () => {
  const count = signal(0)
  let seen = 0
  effect(() => void (seen = count.value))
  const recurse = (): unknown => [count.value++, recurse()]
  expect(recurse).toThrow(RangeError)
  expect(seen).toBe(count.value)
  assertRecovered()
})

test('transactions that nest until the stack is full are all rolled back', () => {
  const state = createState()
  const recurse = (): unknown => transaction(() => [state.count++, state.list.push(1), recurse()])
  expect(recurse).toThrow(RangeError)
  expect([state.count, state.list]).toEqual([0, [0]])
})
