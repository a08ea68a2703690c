import { proxy, transaction } from '@frond/core'
import { usePath, useSelector, useSnapshot } from '@frond/svelte'
import { flushSync } from 'svelte'
import { derived, get } from 'svelte/store'
import { expect, it, vi } from 'vitest'
import { requireQuietConsole } from '../../core/conformance/index.js'
import { uncaughtIn } from '../../core/tests/support/async.js'

requireQuietConsole()

it('tells a subscriber at once, once for each new value, until it leaves', () => {
  const app = proxy({ count: 1 })
  const values = []
  const stop = useSelector(() => app.count % 2).subscribe((value) => values.push(value))

  app.count = 2
  expect(values).toEqual([1, 0])
  flushSync(() => (app.count = 4))
  stop()
  flushSync(() => app.count++)
  expect(values).toEqual([1, 0])
})

it('gives get the current value, with or without a subscriber', () => {
  const app = proxy({ count: 1 })
  const frozen = useSnapshot(app)
  app.count++
  expect(get(frozen)).toEqual({ count: 2 })

  const stop = frozen.subscribe(() => {})
  app.count++
  expect(get(frozen)).toEqual({ count: 3 })
  stop()
})

it('feeds derived, which never sees half of a change set', () => {
  const app = proxy({ price: 10, quantity: 1 })
  const totals = []
  const total = derived([usePath(app, 'price'), usePath(app, 'quantity')], ([a, b]) => a * b)
  const stop = total.subscribe((value) => totals.push(value))

  app.quantity = 2
  transaction(() => Object.assign(app, { price: 20, quantity: 3 }))
  stop()
  expect(totals).toEqual([10, 20, 60])
})

it('writes through set, update and current, several times in a row', () => {
  const app = proxy({ cart: { count: 0 } })
  const count = usePath(app, 'cart.count')
  const listener = vi.fn()
  const stop = count.subscribe(listener)

  count.set(5)
  count.update((value) => value * 2)
  count.current++
  stop()
  expect(app.cart.count).toBe(11)
  expect(listener.mock.calls.flat()).toEqual([0, 5, 10, 11])
})

it("reports a selector's error without failing the write, and recovers", async () => {
  const app = proxy({ user: { name: 'Ada' } })
  const names = []
  const stop = useSelector(() => app.user.name).subscribe((name) => names.push(name))

  expect(await uncaughtIn(() => (app.user = null))).toContainEqual(expect.any(TypeError))
  app.user = { name: 'Grace' }
  stop()
  expect(names).toEqual(['Ada', 'Grace'])
})
