import { inspect, liveList, proxy } from '@frond/core'
import { trackOnce } from '@frond/core/adapter'
import { expect, it, vi } from 'vitest'
import { nextTask } from '../support/async.js'

it('tells of the first change only, and does not read again', () => {
  const store = proxy({ count: 0, other: 0 })
  const [read, onStale] = [vi.fn(() => store.count), vi.fn()]
  const { result } = trackOnce(read, onStale)

  store.other++
  expect(onStale).not.toHaveBeenCalled()
  store.count++
  store.count++
  expect([result(), read.mock.calls.length, onStale.mock.calls.length]).toEqual([0, 1, 1])
})

it('keeps an error for `result`, and still tells of a change', () => {
  const store = proxy<{ user?: { name: string } }>({})
  const onStale = vi.fn()
  expect(trackOnce(() => store.user!.name, onStale).result).toThrow(TypeError)

  store.user = { name: 'Ada' }
  expect(onStale).toHaveBeenCalledOnce()
})

it('keeps a live list up until it is stopped, and no signal that others let go of', async () => {
  const store = proxy({ rows: [{ done: false }, { done: false }, { done: false }], other: 0 })
  const where = vi.fn((row: { done: boolean }) => !row.done)
  const open = liveList(() => store.rows, { where })
  const track = () => trackOnce(() => open.length, vi.fn())
  const first = track()
  where.mockClear()

  store.rows[0].done = true
  trackOnce(() => store.other, vi.fn()).stop()
  await nextTask()
  const second = track()
  first.stop()
  expect([second.result(), where.mock.calls.length]).toEqual([2, 1])

  store.rows[1].done = true
  second.stop()
  expect([store, ...store.rows].map((part) => inspect(part).signals)).toEqual([0, 0, 0, 0])
})

it('lets go when it is stopped as it tells', () => {
  const store = proxy({ count: 0 })
  const { stop } = trackOnce(
    () => store.count,
    () => stop(),
  )

  store.count++
  expect(inspect(store).signals).toBe(0)
})
