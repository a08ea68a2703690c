// Each scenario would keep tens of megabytes if it left even a small record behind for each round.

import { computed, effect, inspect, proxy, snapshot, subscribe } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { nextTask } from '../support/async.js'
import { megabytesKeptBy } from '../support/memory.js'

const NOISE = 2

function repeat(times: number, run: (round: number) => unknown) {
  for (let round = 0; round < times; round++) run(round)
}

test('the check notices memory that is kept', async () => {
  const rows = proxy<object[]>([])
  expect(await megabytesKeptBy(() => repeat(100_000, (id) => rows.push({ id })))).toBeGreaterThan(NOISE)
  expect(rows).toHaveLength(100_000)
})

describe('memory returns to where it was', () => {
  test('after short-lived effects ask a Set about a million ids', async () => {
    const selected = proxy(new Set([-1]))
    expect(
      await megabytesKeptBy(() => repeat(1_000_000, (id) => effect(() => void selected.has(id))())),
    ).toBeLessThan(NOISE)
    expect(inspect(selected).signals).toBe(0)
  })

  test('after computeds that nobody watches ask for absent keys', async () => {
    const state = proxy({ record: {} as any, map: new Map() })
    const ask = (id: number) => computed(() => [state.record[`key${id}`], state.map.has(id)]).value
    expect(await megabytesKeptBy(() => repeat(100_000, ask))).toBeLessThan(NOISE)
    expect(state.map.size).toBe(0)
  })

  test.each([[true], [false]])(
    'after 100,000 rows come and go under a subscriber (sync: %s)',
    async (sync) => {
      const rows = proxy<object[]>([])
      let heard = 0
      subscribe(rows, (changes) => (heard += changes.length), { sync })
      const kept = await megabytesKeptBy(() => {
        repeat(100_000, (id) => rows.push({ id, owner: { name: 'Ada' } }))
        rows.length = 0
      })
      expect(kept).toBeLessThan(NOISE)
      expect([heard, rows.length]).toEqual([200_000, 0])
    },
  )

  test('after keys pass through a cache that an effect reads', async () => {
    const cache = proxy(new Map<number, { id: number }>())
    subscribe(cache, () => {}, true)
    effect(() => cache.forEach((_, id) => cache.get(id)!.id))
    const kept = await megabytesKeptBy(() => repeat(50_000, (id) => cache.set(id, { id }).delete(id - 1)))
    expect(kept).toBeLessThan(NOISE)
    expect(cache.size).toBe(1)
  })

  test('after a list is replaced by a copy of itself again and again', async () => {
    const state = proxy({ rows: Array.from({ length: 100 }, (_, id) => ({ id })) })
    subscribe(state, () => {}, true)
    const kept = await megabytesKeptBy(() => repeat(3000, () => (state.rows = state.rows.filter(Boolean))))
    expect(kept).toBeLessThan(NOISE)
    expect(state.rows).toHaveLength(100)
  })

  test('after many short-lived stores have shared one child', async () => {
    const settings = proxy({ theme: 'dark' })
    const kept = await megabytesKeptBy(async () => {
      for (let request = 0; request < 100; request++) {
        repeat(1000, () => snapshot(proxy({ settings })))
        await nextTask()
        globalThis.gc!()
      }
    })
    expect(kept).toBeLessThan(NOISE)
    expect(settings.theme).toBe('dark')
  })
})
