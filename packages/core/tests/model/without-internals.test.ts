// If a release of signals-core hides its fields, every read makes its signal. That may cost time, and nothing else.

import { computed, proxy } from '@frond/core'
import { expect, test, vi } from 'vitest'
import { findCell } from '../../src/signals/cells.js'
import { storeNode } from '../../src/node/identity.js'
import { megabytesKeptBy } from '../support/memory.js'
import { checkReaders } from '../support/model.js'
import { programs } from '../support/programs.js'
import { checkProperty } from '../support/property.js'

vi.mock(import('../../src/signals/signal-internals.js'), async (original) => ({
  ...(await original()),
  internals: undefined,
}))

test('an untracked read makes its signal', () => {
  const state = proxy({ count: 0 })
  state.count
  expect(findCell(storeNode(state)!, 'count')).toBeDefined()
})

test('effects run exactly when they should', () => {
  checkProperty(programs(), checkReaders, 50)
})

test('a computed that nobody watches stays right', () => {
  const state = proxy({
    count: 1,
    get double() {
      return this.count * 2
    },
  })
  const quadruple = computed(() => state.double * 2)
  expect([quadruple.value, state.count++, quadruple.value]).toEqual([4, 1, 8])
})

test('reads of absent keys do not pile up', async () => {
  const ids = proxy(new Set<number>())
  const kept = await megabytesKeptBy(() => {
    for (let id = 0; id < 100_000; id++) ids.has(id)
  })
  expect(kept).toBeLessThan(2)
  expect(ids.size).toBe(0)
})
