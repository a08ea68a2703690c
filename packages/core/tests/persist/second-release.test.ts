// Release dd93a9a, which wrote format 1: what it stored, and its tabs beside today's. It is built from the git history.

import { deserialize, indexedDbStorage, serialize } from '@frond/core/persist'
import { IDBFactory, IDBKeyRange } from 'fake-indexeddb'
import fc from 'fast-check'
import { readFileSync } from 'node:fs'
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { releaseBuild } from '../../../../scripts/lib/release-build.js'
import { fuzzing } from '../support/property.js'
import { isolate, KEY, memoryStorage, open, todo, webStorage } from './harness.js'

const build = releaseBuild('dd93a9a')
const old = { ...(await import(`${build}/index.js`)), ...(await import(`${build}/persist/index.js`)) }

function openOld(defaults: object, storage: unknown) {
  const state = old.proxy(defaults)
  const saved = old.persist(state, { key: KEY, storage, onError() {} })
  onTestFinished(saved.dispose)
  return { state, saved }
}

/** Gives the tabs that are opened from now on a page of their own, and returns the function that closes it. */
function newPage() {
  const window = new EventTarget()
  vi.stubGlobal('window', window)
  return () => window.dispatchEvent(new Event('pagehide'))
}

let local: ReturnType<typeof webStorage>

beforeEach(() => {
  const restore = isolate()
  // IndexedDB needs its timers.
  vi.useRealTimers()
  vi.stubGlobal('localStorage', (local = webStorage()))
  vi.stubGlobal('indexedDB', new IDBFactory())
  vi.stubGlobal('IDBKeyRange', IDBKeyRange)
  return restore
})

class Plant {}
class Stack extends Array {}
class Day extends Date {}
class Decimal {
  constructor(readonly digits: string) {}
  toExponential() {}
  toJSON() {
    return this.digits
  }
}
const classes = { Plant, Stack, Day, Decimal }
const plant = (fields: object) => Object.assign(new Plant(), fields)

describe('what it stored', () => {
  // These files stand for what users have in their browsers. Never regenerate one. In each, the text lacks two edits
  // of a tab that has closed.
  test.each(['local-storage', 'indexed-db'])('opens with the edits of a closed tab (%s)', async (name) => {
    const stored = JSON.parse(readFileSync(new URL(`fixtures/dd93a9a-${name}.json`, import.meta.url), 'utf8'))
    for (const [key, text] of Object.entries<string>(stored.localStorage)) local.setItem(key, text)
    if (stored.indexedDB) {
      const request = indexedDB.open('frond')
      request.onupgradeneeded = () => {
        const texts = request.result.createObjectStore('texts')
        for (const [key, text] of Object.entries(stored.indexedDB)) texts.put(text, key)
      }
      await new Promise((resolve) => (request.onsuccess = resolve))
    }
    const storage = stored.indexedDB ? indexedDbStorage() : local

    for (const format of [1, 2]) {
      expect(JSON.parse((await storage.getItem(KEY))!).$frond).toBe(format)
      const defaults = { plants: [], keys: { save: 's', quit: 'q' } }
      const { state, saved, errors } = open(defaults, storage, { version: 2, classes })
      await saved.ready
      expect(errors).toEqual([])
      expect(defaults).toStrictEqual({
        plants: [
          plant({ id: 1, name: 'Fern' }),
          plant({ id: 3, name: 'Ivy' }),
          plant({ id: 4, name: 'Reed', sown: new Day(7) }),
        ],
        selected: plant({ id: 1, name: 'Fern' }),
        keys: { save: 'w' },
        stack: Object.assign(Stack.from([1, 2, 3]), { limit: 5 }),
        day: new Day(5),
        price: new Decimal('0.4'),
        odd: [
          ...[undefined, NaN, -0, 10n ** 20n, new Map([[1, new Set(['shade'])]])],
          ...[new Uint8Array([1, 2]), /fern/i, Object.assign([], { 2: 'third' })],
        ],
        note: 'From the other tab',
      })
      expect([state.day.zone, state.plants[2].sown.zone]).toEqual(['UTC', 'CET'])
      expect(state.selected).toBe(state.plants[0])
      await saved.flush()
      saved.dispose()
    }
  })

  test('is read as it was written, whatever the value', () => {
    const values = fc.anything({
      withBigInt: true,
      withBoxedValues: true,
      withDate: true,
      withMap: true,
      withSet: true,
      withNullPrototype: true,
      withSparseArray: true,
      withTypedArray: true,
      key: fc.constantFrom('a', 'b', '$', ''),
    })
    const property = fc.property(values, (value) => {
      const data = [value, plant({ value }), Object.assign(Stack.of(value), { value })]
      expect(deserialize(old.serialize(data, { classes }), { classes })).toStrictEqual(data)
    })
    fc.assert(property, fuzzing())
  })

  test.each([
    ['millions of holes', () => Object.assign([], { 5e6: 1 })],
    ['a BigInt of 200,000 digits', () => 10n ** 200_000n],
    ['one image in many rows', () => Array(1000).fill('x'.repeat(1e5))],
  ])('is within the limits, and can be stored again: %s', (_name, make) => {
    const text = old.serialize(make())
    const again = serialize(deserialize(text))
    expect(old.serialize(deserialize(again)) === text).toBe(true)
    expect(again.length).toBeLessThan(text.length * 2)
  })

  test('may hold more than a million objects', () => {
    const rows = `[${Array.from({ length: 1.1e6 }, (_, at) => at + 1)}]${',[]'.repeat(1.1e6)}`
    expect(deserialize(`{"$frond":1,"version":0,"data":[${rows}]}`)).toHaveLength(1.1e6)
  })

  test('is not rewritten by a visit that only reads', async () => {
    const storage = memoryStorage(old.serialize({ count: 1 }))
    await open({ count: 0 }, storage).saved.flush()
    expect(storage.setItem).not.toHaveBeenCalled()
  })
})

describe.each(['localStorage', 'IndexedDB'])('a tab of it on %s', (name) => {
  const defaults = () => ({ todos: [] })
  const storageOf = (release: any) => (name === 'IndexedDB' ? release.indexedDbStorage() : local)
  const openNew = () => open(defaults(), storageOf({ indexedDbStorage }))

  async function everything() {
    const storage = storageOf({ indexedDbStorage })
    const keys: string[] = (await storage.listKeys?.('')) ?? []
    return [[...local.texts], await Promise.all(keys.map((key) => storage.getItem(key)))]
  }

  test('stops with its error at format 2, and harms nothing', async () => {
    const closeOld = newPage()
    const before = openOld(defaults(), storageOf(old))
    before.state.todos.push(todo(1))
    await before.saved.flush()
    newPage()
    const today = openNew()
    await today.saved.ready
    today.state.todos.push(todo(2))
    await today.saved.flush()
    const stored = await everything()

    const refusal = { kind: 'unreadable', reason: expect.stringContaining('format 2, from a newer release') }
    const closeLate = newPage()
    const late = openOld(defaults(), storageOf(old))
    for (const { state, saved } of [before, late]) {
      state.todos.length = 0
      state.todos.push(todo(3))
      await expect(saved.flush()).rejects.toMatchObject(refusal)
    }
    closeOld()
    closeLate()
    expect(await everything()).toEqual(stored)
    const next = openNew()
    await next.saved.ready
    expect(next.state.todos).toEqual([todo(1), todo(2)])
  })

  test("leaves alone the edit of today's tab that has closed, which it cannot read", async () => {
    const before = openOld(defaults(), storageOf(old))
    before.state.todos.push(todo(1))
    await before.saved.flush()
    const storage = storageOf(old)
    const text = await storage.getItem(KEY)
    const close = newPage()
    const today = open(defaults(), storageOf({ indexedDbStorage }), { throttle: 1e6 })
    await today.saved.ready
    today.state.todos.push(todo(2))
    close()
    // As when the old tab's save overtakes the closing tab's.
    await storage.setItem(KEY, text)

    before.state.todos.unshift(todo(0))
    await before.saved.flush()
    const next = openNew()
    await next.saved.ready
    expect(next.state.todos).toEqual([todo(0), todo(1), todo(2)])
  })
})
