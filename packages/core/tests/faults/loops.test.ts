import { computed, effect, guard, proxy, signal, subscribe, touch, watch } from '@frond/core'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { assertRecovered, createState, writes } from '../support/faults.js'
import { changesOf, resultsOf } from '../support/observers.js'

describe('an effect that loops', () => {
  test.each(Object.keys(writes))('on %s throws one error, and all else goes on working', (name) => {
    const state = createState()
    expect(() => effect(() => void writes[name](state))).toThrow(/Cycle detected/)
    assertRecovered()
  })

  test('has its last write refused whole', () => {
    const state = proxy({ count: 0 })
    const double = computed(() => state.count * 2)
    const seen = resultsOf(() => double.value)
    expect(() => effect(() => void state.count++)).toThrow(/Cycle detected/)
    expect([state.count, seen.at(-1)]).toEqual([101, 202])
  })

  test('by touching is stopped too', () => {
    const state = proxy({ due: new Date() })
    expect(() => effect(() => (state.due, touch(state, 'due')))).toThrow(/Cycle detected/)
    assertRecovered()
  })

  test('and comes to rest in a hundred rounds is no error', () => {
    const state = proxy({ user: { visits: 0 } })
    effect(() => void (state.user.visits <= 100 && (state.user = { visits: state.user.visits + 1 })))
    expect(state.user.visits).toBe(101)
  })
})

test('sync listeners that loop throw one error, and the others hear of every write', () => {
  const state = proxy({ count: 0 })
  subscribe(state, () => (state.count++, state.count++), true)
  const changes = changesOf(state)
  expect(() => state.count++).toThrow('listeners keep writing to count')
  expect(changes).toHaveLength(state.count)
  assertRecovered()
})

test('listeners that loop in microtasks get a warning, and let the page take its turn', async () => {
  const warn = vi.spyOn(console, 'warn').mockImplementationOnce(() => {})
  const state = proxy({ count: 0 })
  subscribe(state, () => state.count < 15_000 && state.count++)
  state.count++
  expect(await new Promise((resolve) => setTimeout(() => resolve(state.count)))).toBeLessThan(15_000)
  expect(warn).toHaveBeenCalledExactlyOnceWith(expect.stringContaining('keep writing to count'))
  await vi.waitFor(() => expect(state.count).toBe(15_000), 30_000)
})

describe("a loop's error names", () => {
  const createRows = () => proxy({ rows: [{ left: 0, right: 0 }], shown: 0, isOn: false })

  test('the path and the effect', () => {
    const state = proxy({ user: { visits: 0 } })
    const countVisit = () => void (state.user = { visits: state.user.visits + 1 })
    expect(() => effect(countVisit)).toThrow('the effect countVisit keeps writing to user, which it reads')
  })

  test('all that goes round, through computeds too, and nothing that only starts or follows it', () => {
    const state = createRows()
    const start = proxy({ isDue: false })
    const [row] = state.rows
    const next = computed(() => row.right + 1)
    effect(() => void (state.isOn = start.isDue), { name: 'starter' })
    effect(() => void (state.shown = row.left + row.right), { name: 'follower' })
    effect(() => void (state.isOn && (row.left = next.value)), { name: 'pull' })
    effect(() => void (row.right = row.left + 1))
    effect(() => void (state.shown = row.left + row.right), { name: 'late follower' })
    expect(() => (start.isDue = true)).toThrow(
      'an unnamed effect and the effect pull keep writing to rows.0.left, rows.0.right in answer',
    )
  })

  test("a signal, and a clean-up's write", () => {
    const turns = signal(0, { name: 'turns' })
    const state = proxy({ count: 0 })
    effect(() => (state.count, () => void turns.value++), { name: 'tidy' })
    effect(() => void (state.count = turns.value), { name: 'copy' })
    expect(() => turns.value++).toThrow('the effect copy and the effect tidy keep writing to count, turns in')
  })

  test('what a watcher of a whole store writes', () => {
    const state = createRows()
    watch(
      () => state,
      () => state.rows[0].left++,
    )
    expect(() => state.shown++).toThrow('keeps writing to rows.0.left,')
  })

  test('what guards write', () => {
    const state = createRows()
    onTestFinished(guard(state, () => state.rows[0].left++))
    onTestFinished(guard(state, () => state.rows[0].right++))
    expect(() => state.shown++).toThrow('guards keep writing to rows.0.left, rows.0.right in answer')
  })

  test('no write where a computed reads itself', () => {
    const circular: { value: unknown } = computed(() => circular.value)
    expect(() => effect(() => void circular.value)).toThrow(/^Cycle detected$/)
  })
})
