import { inspect, proxy, toRaw } from '@frond/core'
import { deserialize, serialize } from '@frond/core/persist'
import { build } from 'esbuild'
import { execFileSync } from 'node:child_process'
import { fileURLToPath } from 'node:url'
import { beforeEach, describe, expect, onTestFinished, test, vi } from 'vitest'
import { fuzzing } from '../support/property.js'
import { isolate, memoryStorage, open, todo } from './harness.js'

const format1 = (...table: unknown[]) => JSON.stringify({ $frond: 1, version: 0, data: table })

const LONG = 'A'.repeat(1e6)

/** A document whose list has 2,000 rows like `row`. They may refer to `target` as 1. */
const manyRows = (row: unknown, target: unknown) =>
  format1(
    { rows: 2 },
    target,
    Array.from({ length: 2000 }, (_, at) => at + 3),
    ...Array(2000).fill(row),
  )

class Decimal {
  toExponential() {}
}

describe('a text', () => {
  beforeEach(isolate)

  test.each([
    ['too long', () => `{"a":"${'x'.repeat(50e6)}"}`, 'maxLength'],
    ['with too many objects', () => `{"a":[${'[],'.repeat(1e6)}0]}`, 'maxObjects'],
    ['with an endless number', () => format1({ a: 1 }, ['BigInt', '9'.repeat(1e7)]), 'digits'],
    ['with billions of holes', () => format1({ a: 1 }, [-7, 4e9, 0, 2], 1), 'maxObjects'],
    ['with many arrays of holes', () => format1([1, 2, 3], ...Array(3).fill([-7, 4e6])), 'holes'],
    ['nested millions deep', () => '['.repeat(15e6) + ']'.repeat(15e6), 'levels deep'],
    ['with many views of one buffer', () => manyRows(['Uint8Array', 1], ['ArrayBuffer', LONG]), 'maxLength'],
    ['with many short views of one text', () => manyRows(['Uint8Array', 1, 0, 1], LONG), 'the buffer'],
    ['with many boxes of one text', () => manyRows(['Object', 1], LONG), 'maxLength'],
    ['with many decimals of one text', () => manyRows(['class:Decimal', 1], LONG), 'maxLength'],
    ['with one long number in many rows', () => manyRows({ n: 1 }, ['BigInt', '9'.repeat(1e5)]), 'maxLength'],
  ])('%s is refused and kept', (_name, make, remedy) => {
    const storage = memoryStorage(make())
    const { saved } = open({}, storage, { classes: { Decimal } })
    expect([saved.error?.kind, saved.error?.reason]).toEqual(['unreadable', expect.stringContaining(remedy)])
    expect(storage.setItem).not.toHaveBeenCalled()
  })

  test('that is nested too deep is not parsed, however many objects are allowed', () => {
    const parse = vi.spyOn(JSON, 'parse')
    onTestFinished(() => parse.mockRestore())
    expect(() => deserialize('['.repeat(2e6) + ']'.repeat(2e6), { maxObjects: Infinity })).toThrow(
      'levels deep',
    )
    expect(parse).not.toHaveBeenCalled()
  })

  test('with many short views of one buffer gives each only its own bytes', () => {
    const { state } = open({}, memoryStorage(manyRows(['Uint8Array', 1, 5, 2], ['ArrayBuffer', LONG])))
    expect(state.rows.map((view: Uint8Array) => view.buffer.byteLength)).toEqual(Array(2000).fill(2))
  })

  test('that repeats a long text does not grow when it is loaded and saved', async () => {
    const storage = memoryStorage(format1({ a: 1 }, Array(1e4).fill(2), 'x'.repeat(1e5)))
    const { state, saved } = open({}, storage)
    state.b = 1
    await saved.flush()
    expect([storage.data.a.length, storage.text!.length < 2.5e5]).toEqual([1e4, true])
  })

  test('keeps a repeated text right while its places come and go', async () => {
    const [a, b] = ['a', '<'].map((letter) => letter.repeat(1000))
    const storage = memoryStorage()
    const { state, saved } = open({ rows: [{ image: a }], names: new Map() }, storage)
    for (const edit of [
      () => state.rows.push({ image: a }, { image: b }, { image: b }),
      () => state.names.set(b, a),
      () => state.rows.splice(0, 3),
      () => state.names.clear(),
      () => state.rows.push({ image: a }, { image: a }, { [a]: a }),
      () => (state.rows = []),
    ]) {
      edit()
      await saved.flush()
      expect(storage.data).toEqual(toRaw(state))
    }
    expect(storage.text!.length).toBeLessThan(200)
  })

  test('has its limits from the options, and brackets in strings do not count', () => {
    const text = JSON.stringify({ a: [[], []], b: '\\"[[[{{{' })
    expect(() => deserialize(text, { maxObjects: 3 })).toThrow('more than 3 objects')
    expect(() => deserialize(text, { maxLength: 9 })).toThrow('more than 9 characters')
    expect(deserialize(text, { maxObjects: 4, maxLength: text.length })).toEqual(JSON.parse(text))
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
    expect(() => serialize([[], []], { maxObjects: 3 })).toThrow('maxObjects')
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

  test('of a save encodes only the rows that changed, also by a write that nobody heard', async () => {
    const storage = memoryStorage()
    const rows = Array.from({ length: 100 }, (_, id) => ({ ...todo(id, `Größe ${id}`), due: new Date(0) }))
    const { state, saved } = open(proxy({ rows, picked: rows[3] }), storage)
    const encode = vi.spyOn(JSON, 'stringify')
    state.rows.unshift(state.rows.pop())
    state.rows[50].done = true
    state.rows[60].due.setTime(5)
    toRaw(state).rows[70].done = true
    await saved.flush()
    expect(encode.mock.calls.filter(([value]) => /^Größe/.test(value))).toHaveLength(3)
    encode.mockRestore()
    expect(storage.data).toEqual(toRaw(state))
  })
})
