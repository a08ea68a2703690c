import { inspect, proxy } from '@frond/core'
import { deserialize, serialize } from '@frond/core/persist'
import { build } from 'esbuild'
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { fuzzing } from '../support/property.js'
import { isolate, memoryStorage, open } from './harness.js'

const format1 = (...table: unknown[]) => JSON.stringify({ $frond: 1, version: 0, data: table })

describe('a text', () => {
  beforeEach(isolate)

  test.each([
    ['too long', () => `{"a":"${'x'.repeat(50e6)}"}`, 'maxLength'],
    ['with billions of holes', () => format1({ a: 1 }, [-7, 4e9, 0, 2], 1), 'holes'],
    ['with many arrays of holes', () => format1([1, 2, 3], ...Array(3).fill([-7, 4e6])), 'holes'],
  ])('%s is refused and kept', (_name, make, remedy) => {
    const storage = memoryStorage(make())
    const { saved } = open({}, storage)
    expect([saved.error?.kind, saved.error?.reason]).toEqual(['unreadable', expect.stringContaining(remedy)])
    expect(storage.setItem).not.toHaveBeenCalled()
  })

  test('that repeats a long text does not grow when it is loaded and saved', async () => {
    const storage = memoryStorage(format1({ a: 1 }, Array(1e4).fill(2), 'x'.repeat(1e5)))
    const { state, saved } = open({}, storage)
    state.b = 1
    await saved.flush()
    expect([storage.data.a.length, storage.text!.length < 2e5]).toEqual([1e4, true])
  })

  test('has its limit from the options', () => {
    const text = JSON.stringify({ a: [[], []] })
    expect(() => deserialize(text, { maxLength: 9 })).toThrow('more than 9 characters')
    expect(deserialize(text, { maxLength: text.length })).toEqual(JSON.parse(text))
  })

  test('that could not be loaded is not saved', async () => {
    const storage = memoryStorage('{"name":"Fern"}')
    const { state, saved } = open({ name: '' }, storage, { maxLength: 200 })
    state.name = 'x'.repeat(200)
    await expect(saved.flush()).rejects.toMatchObject({
      kind: 'value',
      reason: expect.stringContaining('maxLength'),
    })
    expect(storage.text).toBe('{"name":"Fern"}')
    expect(() => serialize(Array(4e9))).toThrow('holes')
  })
})

test('mutated texts load or are refused, in 256 MB', { timeout: 120_000 }, async () => {
  const entry = fileURLToPath(new URL('mutating.ts', import.meta.url))
  const { outputFiles } = await build({ entryPoints: [entry], bundle: true, platform: 'node', write: false })
  const { seed, numRuns } = fuzzing(3000)
  const fixtures = fileURLToPath(new URL('fixtures', import.meta.url))
  const report = execFileSync(
    process.execPath,
    ['--max-old-space-size=256', '-', fixtures, `${seed}`, `${numRuns}`],
    { input: outputFiles[0].text, timeout: 100_000 },
  )
  const { loaded, refused } = JSON.parse(`${report}`)
  expect(Math.min(loaded, refused)).toBeGreaterThan(numRuns / 10)
})

describe('the work', () => {
  beforeEach(isolate)

  test.each([{ include: ['ui.theme'] }, { exclude: ['rows'] }])(
    'leaves alone what is not stored (%j)',
    async (options) => {
      const looks = vi.fn(Reflect.ownKeys)
      const storage = memoryStorage()
      const store = proxy({ ui: { theme: '' }, rows: [new Proxy({}, { ownKeys: looks })] })
      looks.mockClear()
      const { state, saved } = open(store, storage, options)
      for (const edit of [
        () => (state.ui.theme = 'a'),
        () => (state.ui = { theme: 'b' }),
        () => (state.ui.theme = 'c'),
      ]) {
        edit()
        await vi.advanceTimersByTimeAsync(100)
        expect(storage.data).toEqual({ ui: { theme: state.ui.theme } })
      }
      expect(looks).not.toHaveBeenCalled()
      saved.dispose()
      expect(inspect(state.ui).listeners).toBe(0)
    },
  )
})
