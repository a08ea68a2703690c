import { proxy } from '@frond/core'
import { useSelector } from '@frond/react'
import { act, render } from '@testing-library/react'
import { expect, it, vi } from 'vitest'
import { settle, text } from './support/index.js'

it('runs a getter that two selectors read once for a write to what it reads, and not for another', async () => {
  const runs = vi.fn()
  const state = proxy({
    n: 1,
    label: 'a',
    get double() {
      runs()
      return this.n * 2
    },
  })
  const Shown = () => useSelector(() => state.label + state.double)
  await settle(() => render([<Shown key="first" />, <Shown key="second" />]))
  expect(runs).toHaveBeenCalledTimes(1)
  await settle(() => state.n++)
  act(() => void state.n++)
  await settle(() => (state.label = 'b'))
  expect([text(), runs.mock.calls.length]).toEqual(['b6b6', 3])
})
