import { guard, proxy } from '@frond/core'
import { serialize } from '@frond/core/persist'
import { readFileSync } from 'node:fs'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { z } from 'zod'
import { isolate, memoryStorage, open, storageAfter } from './harness.js'

beforeEach(isolate)

const fail = (): never => {
  throw new Error('no such field')
}

describe('migrations', () => {
  test('run once each, in order, and are saved together with their version', async () => {
    const storage = await storageAfter({ steps: [] }, (state) => state.steps.push(1), { version: 1 })
    const step = (version: number) => (old: any) => ({ steps: [...old.steps, version] })
    const migrations = { 1: step(1), 10: step(10), 2: async (old: any) => step(2)(old), 11: step(11) }
    for (let visit = 0; visit < 2; visit++) {
      const { state, saved } = open({ steps: [] }, storage, { version: 10, migrations })
      await saved.ready
      await saved.flush()
      expect(state.steps).toEqual([1, 2, 10])
    }
    expect(storage.setItem).toHaveBeenCalledTimes(1)
    expect(JSON.parse(storage.text!).version).toBe(10)
  })

  test('see the stored data without the new defaults, and may return frozen data', () => {
    const migrate = vi.fn((old) => Object.freeze({ name: old.title }))
    const options = { version: 1, migrations: { 1: migrate } }
    const { state } = open({ name: '', size: 1 }, memoryStorage('{"title":"Fern"}'), options)
    expect(migrate).toHaveBeenCalledExactlyOnceWith({ title: 'Fern' })
    expect(state).toEqual({ name: 'Fern', size: 1 })
  })

  test('do not save over what another tab saved while they ran', async () => {
    const storage = memoryStorage('{"count":1}')
    let finish!: () => void
    const slowly = (old: any) => new Promise<object>((resolve) => (finish = () => resolve(old)))
    const late = open({ count: 0 }, storage, { version: 1, migrations: { 1: slowly } })
    const early = open({ count: 0 }, storage, { version: 1 })
    early.state.count = 2
    await early.saved.flush()
    finish()
    await late.saved.ready
    await late.saved.flush()
    expect([late.state.count, storage.data.count]).toEqual([2, 2])
  })
})

describe('a schema', () => {
  test('checks the data once it has its new defaults, and may be async', async () => {
    const schema = z.object({ count: z.number(), size: z.number() }).refine(async () => true)
    const { state, saved } = open({ count: 0, size: 1 }, memoryStorage('{"count":2}'), { schema })
    await saved.ready
    expect([saved.status, state]).toEqual(['ready', { count: 2, size: 1 }])
  })

  test('converts values, but loses no key and no alias', () => {
    const item = { due: '2030-01-02T00:00:00.000Z', note: 'not in the schema' }
    const storage = memoryStorage(serialize({ items: [item], selected: item, byId: new Map([[1, item]]) }))
    const shape = z.object({ due: z.coerce.date() })
    const schema = z.object({ items: z.array(shape), byId: z.map(z.number(), shape) })
    const { state } = open({ items: [] }, storage, { schema })
    expect(state.items).toEqual([{ ...item, due: new Date(item.due) }])
    expect(state.selected).toBe(state.items[0])
    expect(state.byId.get(1)).toBe(state.selected)
  })
})

describe('a schema that rearranges a list', () => {
  const stored = [
    { id: '2', title: 'Walk ', note: 'for walk' },
    { id: '3', title: 'Cook ', note: 'for cook' },
    { id: '1', title: 'Pay ', note: 'for pay' },
  ]
  const sorted = (list: any[]) => [...list].sort((a, b) => b.title.localeCompare(a.title)).reverse()
  const ends = (list: any[]) => list.filter((item) => !/cook/i.test(item.title)).reverse()

  describe.each([
    ['passes items on', z.any()],
    ['copies items', z.object({ id: z.string(), title: z.string() })],
    ['converts their ids', z.object({ id: z.coerce.number(), title: z.string().trim() })],
    ['lists no id', z.object({ title: z.string().toUpperCase() })],
  ])('and %s', (_name, item) => {
    test.each([
      ['sorting', sorted, ['cook', 'pay', 'walk']],
      ['filtering', ends, ['pay', 'walk']],
    ])('keeps each whole when %s', (_how, arrange, expected) => {
      const schema = z.object({ todos: z.array(item).transform(arrange) })
      const { state } = open({ todos: [] }, memoryStorage(serialize({ todos: stored, picked: stored[0] })), {
        schema,
      })
      expect(state.todos.map((todo: any) => [todo.title.trim().toLowerCase(), todo.note])).toEqual(
        expected.map((name) => [name, `for ${name}`]),
      )
      expect(state.picked).toBe(state.todos.at(-1))
    })
  })
})

describe('text that cannot be loaded', () => {
  const text = serialize({ count: 'many' })

  test.each([
    ['is cut short', text.slice(0, -4), {}, 'cut short'],
    ['is empty', '', {}, 'empty'],
    ['is of another kind', '[1, 2]', {}, 'the data is an array, but the store is a plain object'],
    ['is a bare value', 'null', {}, 'the data is null'],
    ['fails the schema', text, { schema: z.object({ count: z.number() }) }, 'fails the schema at count'],
    ['fails a migration', text, { version: 1, migrations: { 1: fail } }, 'version 1 failed: no such field'],
    [
      'fails an async migration',
      text,
      { version: 1, migrations: { 1: async () => fail() } },
      'no such field',
    ],
    [
      'gets no result from a migration',
      text,
      { version: 1, migrations: { 1: () => {} } },
      'returned undefined',
    ],
    [
      'is of a newer version',
      text.replace('"version":0', '"version":3'),
      { version: 2 },
      'version 3, which is newer',
    ],
  ])('is kept until clear() when it %s', async (_why, stored, options: any, cause) => {
    const storage = memoryStorage(stored)
    const { state, saved, errors } = open({ count: 0 }, storage, options)
    await saved.ready
    expect([saved.status, saved.error?.reason]).toEqual(['error', expect.stringContaining(cause)])
    expect(saved.error).toMatchObject({
      kind: 'unreadable',
      text: stored,
      message: expect.stringContaining(cause),
    })

    state.count++
    await vi.runAllTimersAsync()
    await expect(saved.flush()).rejects.toBe(saved.error)
    expect([state.count, storage.text, errors]).toEqual([1, stored, [saved.error]])

    await saved.clear()
    expect([saved.status, saved.error, storage.text]).toEqual(['ready', undefined, null])
    await vi.runAllTimersAsync()
    expect(storage.data).toEqual({ count: 1 })
  })

  test('is kept when a guard vetoes it, and load() tries again', async () => {
    const state = proxy({ count: 0 })
    const stopGuard = guard(state, () => state.count > 5 && fail())
    const { saved } = open(state, memoryStorage('{"count":9}'))
    expect([state.count, saved.error?.kind]).toEqual([0, 'unreadable'])
    stopGuard()
    await saved.load()
    expect([state.count, saved.status]).toEqual([9, 'ready'])
  })

  test('is kept when the app disposes with unsaved edits', async () => {
    const storage = memoryStorage('{"count":')
    const { state, saved } = open({ count: 0 }, storage)
    state.count++
    saved.dispose()
    await vi.runAllTimersAsync()
    expect(storage.text).toBe('{"count":')
  })

  test.each([true, false])(
    'stops an old tab from saving over a newer release (syncTabs: %s)',
    async (syncTabs) => {
      const storage = memoryStorage('{"count":1}')
      const old = open({ count: 0 }, storage, { syncTabs })
      open({ count: 0 }, storage, { version: 1 })
      const newer = storage.text
      old.state.count++
      await expect(old.saved.flush()).rejects.toThrow('newer')
      expect(storage.text).toBe(newer)
    },
  )
})

// These files stand for what users have in their browsers. Never regenerate one: add another for a new format.
test.each([1, 2])('format %i opens', (format) => {
  class Plant {}
  const storage = memoryStorage(
    readFileSync(new URL(`fixtures/format-${format}.json`, import.meta.url), 'utf8'),
  )
  const defaults = { keys: { save: 's', quit: 'q', find: 'f' } }
  const { state, errors } = open(defaults, storage, { version: 3, classes: { Plant } })
  expect(errors).toEqual([])
  expect(state).toEqual({
    keys: { save: 's', find: 'f' },
    plants: [{ id: 1, name: '</script> Farn 🌿', watered: new Date('2026-03-04T05:06:07.000Z'), bed: state }],
    selected: state.plants[0],
    tags: new Set(['shade']),
    heights: new Map([[1, 30.5]]),
    odd: [undefined, NaN, -0, Infinity, 12345678901234567890n, null],
    rich: [/fern/i, new URL('https://example.com/'), new Uint8Array([1, 2])],
  })
  expect(state.selected).toBe(state.plants[0])
  expect(state.selected).toBeInstanceOf(Plant)
})
