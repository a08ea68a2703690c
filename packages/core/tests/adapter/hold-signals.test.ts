import { effect, proxy } from '@frond/core'
import { holdSignals } from '@frond/core/adapter'
import { expect, test } from 'vitest'

/** Returns a function that reads a getter in an effect, stops the effect, and says how often the getter has run. */
function briefReader() {
  let runs = 0
  const state = proxy({
    count: 1,
    get doubled() {
      runs++
      return this.count * 2
    },
  })
  return () => {
    effect(() => void state.doubled)()
    return runs
  }
}

test('a hold keeps what loses its reader before it closes, until it is released', () => {
  const [early, late] = [briefReader(), briefReader()]
  const hold = holdSignals()
  early()
  hold.close()
  expect([late(), late()]).toEqual([1, 2])
  const second = holdSignals()
  expect(early()).toBe(1)
  second.release()
  hold.release()
  expect(early()).toBe(2)
})

test.each(['in the order of opening', 'in reverse'])('two holds leave nothing when released %s', (order) => {
  const read = briefReader()
  const holds = [holdSignals()]
  read()
  holds.push(holdSignals())
  if (order === 'in reverse') holds.reverse()
  holds[0].release()
  expect(read()).toBe(1)
  holds[1].release()
  expect([read(), read()]).toEqual([2, 3])
})
