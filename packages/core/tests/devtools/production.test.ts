// That production bundles lack this code is checked with their sizes. Here it is there, and must lie idle.

import { afterAll, expect, test, vi } from 'vitest'

vi.stubEnv('NODE_ENV', 'production')
afterAll(() => void vi.unstubAllEnvs())
const { effect, proxy } = await import('@frond/core')
const { trace, why } = await import('@frond/core/devtools')

test('in production, why does nothing, and trace works', () => {
  const state = proxy({ count: 0 })
  const [onRun, onWrite] = [vi.fn(), vi.fn()]
  why(
    effect(() => void state.count),
    { onRun },
  )
  trace(state, { onWrite })
  state.count++
  expect([onRun.mock.calls.length, onWrite.mock.calls.length]).toEqual([0, 1])
})

test('in production, a loop is stopped with a short error', () => {
  const state = proxy({ count: 0 })
  expect(() => effect(() => void state.count++)).toThrow(/^Cycle detected$/)
})
