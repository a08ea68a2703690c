// Node 20 lacks these methods, so they are tried in the browser.

import { expect, test } from '@playwright/test'

/** What the test page puts on `window`. */
declare const frond: any

test.beforeEach(async ({ page }) => {
  await page.goto('/?storage=sessionStorage')
  await page.waitForFunction(() => 'frond' in window)
})

test('Sets can be combined, which tracks both', async ({ page }) => {
  const result = await page.evaluate(() => {
    const item = {}
    const [left, right] = [frond.proxy(new Set([item])), frond.proxy(new Set([item, 2]))]
    const sizes: number[] = []
    frond.effect(() => void sizes.push(left.intersection(right).size))
    left.add(2)
    right.delete(item)
    return { sizes, hasStore: left.union(right).has(frond.proxy(item)) }
  })
  expect(result).toEqual({ sizes: [1, 2, 1], hasStore: true })
})

test('getOrInsert adds a missing entry once, and is a tracked read of it', async ({ page }) => {
  test.skip(await page.evaluate(() => !('getOrInsert' in Map.prototype)), 'This browser lacks getOrInsert.')
  const result = await page.evaluate(() => {
    const groups = frond.proxy(new Map())
    const lengths: number[] = []
    frond.effect(() => void lengths.push(groups.getOrInsert('ferns', []).length))
    groups.getOrInsertComputed('ferns', () => ['unused']).push('maidenhair')
    groups.set('ferns', ['a', 'b'])
    return { lengths, made: groups.getOrInsertComputed('moss', (key: string) => key), size: groups.size }
  })
  expect(result).toEqual({ lengths: [0, 1, 2], made: 'moss', size: 2 })
})

test('getOrInsertComputed treats its arguments as the native method does', async ({ page }) => {
  test.skip(await page.evaluate(() => !('getOrInsert' in Map.prototype)), 'This browser lacks getOrInsert.')
  const [native, store] = await page.evaluate(() =>
    [new Map([['fern', 1]]), frond.proxy(new Map([['fern', 1]]))].map((map) => {
      const isZero = map.getOrInsertComputed(-0, (key: number) => Object.is(key, 0))
      try {
        return { isZero, result: map.getOrInsertComputed('fern', 5) }
      } catch (error) {
        return { isZero, error: String(error) }
      }
    }),
  )
  expect(native).toEqual({ isZero: true, error: expect.stringContaining('TypeError') })
  expect(store).toEqual(native)
})
