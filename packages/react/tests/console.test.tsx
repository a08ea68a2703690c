import { inspect } from 'node:util'
import { proxy } from '@frond/core'
import { useSnapshot } from '@frond/react'
import { renderHook } from '@testing-library/react'
import { expect, it } from 'vitest'

const createData = () => ({
  user: { name: 'Ada' },
  list: [{ n: 2 }, { n: 1 }],
  map: new Map([['a', { n: 1 }]]),
  set: new Set([1]),
})

it('shows a snapshot’s data in a console', () => {
  const state = proxy(createData())
  const snap = renderHook(() => useSnapshot(state)).result.current
  expect(inspect(snap, { depth: null })).toBe(inspect(createData(), { depth: null }))
  for (const [key, part] of Object.entries(createData())) expect(inspect(snap[key])).toBe(inspect(part))
})
