import { computed, effect, proxy, snapshot } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { changesOf, resultsOf } from '../support/observers.js'

describe('an effect', () => {
  test('runs for the property that it read, and not for a sibling', () => {
    const state = proxy({ user: { name: 'Ada', age: 36 }, count: 0 })
    const names = resultsOf(() => state.user.name)
    state.user.age++
    state.count++
    state.user.name = 'Grace'
    expect(names).toEqual(['Ada', 'Grace'])
  })

  test('that took an object does not run for its inside', () => {
    const state = proxy({ user: { name: 'Ada' } })
    const users = resultsOf(() => state.user)
    state.user.name = 'Grace'
    expect(users).toHaveLength(1)
  })

  test('follows a replaced parent, and leaves the old one', () => {
    const state = proxy({ user: { name: 'Ada' } })
    const old = state.user
    const names = resultsOf(() => state.user.name)
    state.user = { name: 'Grace' }
    old.name = 'Augusta'
    state.user.name = 'Edith'
    expect(names).toEqual(['Ada', 'Grace', 'Edith'])
  })

  test('leaves a branch that it no longer takes, and can come back to it', () => {
    const state = proxy({ useLeft: true, left: 1, right: 10 })
    const seen = resultsOf(() => (state.useLeft ? state.left : state.right))
    state.useLeft = false
    state.left = 2
    state.useLeft = true
    state.left = 3
    expect(seen).toEqual([1, 10, 2, 3])
  })

  test('does not come to depend on what it writes or deletes', () => {
    const state = proxy<any>({ status: '', old: 1, list: [0] })
    const { list } = state
    const runs = resultsOf(() => {
      state.status = 'ready'
      state.added = true
      delete state.old
      list[0] = 1
      list.length = 1
    })
    Object.assign(state, { status: 'busy', added: false, old: 2 })
    list.unshift(5)
    expect(runs).toHaveLength(1)
  })

  test('sees its own write, and settles', () => {
    const state = proxy({ volume: 5 })
    effect(() => void (state.volume > 10 && (state.volume = 10)))
    state.volume = 99
    expect(state.volume).toBe(10)
  })

  test('keeps running after another reader of the key has stopped', () => {
    const state = proxy({ count: 0 })
    const stop = effect(() => void state.count)
    const counts = resultsOf(() => state.count)
    stop()
    state.count++
    expect(counts).toEqual([0, 1])
  })

  test('is the only one of 1,000 on a wide record to run for its key', () => {
    const keys = Array.from({ length: 1000 }, (_, id) => `key${id}`)
    const record = proxy(Object.fromEntries(keys.map((key) => [key, 0])))
    const readers = keys.map((key) => resultsOf(() => record[key]))
    record.key500++
    expect(readers.filter((results) => results.length > 1)).toEqual([[0, 1]])
  })
})

describe('absent keys', () => {
  test('adding one runs the effect that counted the keys, and the one that read it', () => {
    const record = proxy<Record<string, number>>({})
    const [counts, values] = [resultsOf(() => Object.keys(record).length), resultsOf(() => record.fern)]
    record.fern = 1
    expect(counts).toEqual([0, 1])
    expect(values).toEqual([undefined, 1])
  })

  test('stay tracked as they come and go', () => {
    const record = proxy<Record<string, number>>({})
    const values = resultsOf(() => record.fern)
    record.fern = 1
    delete record.fern
    record.moss = 1
    record.fern = 2
    expect(values).toEqual([undefined, 1, undefined, 2])
  })

  test('are tracked by a computed that nobody watches, however many others ask', () => {
    const record = proxy<Record<string, number>>({})
    const fern = computed(() => record.fern)
    expect(fern.value).toBeUndefined()
    for (let id = 0; id < 5000; id++) computed(() => record[id]).value
    record.fern = 1
    expect(fern.value).toBe(1)
  })

  test('can be deleted without waking anyone', () => {
    const record = proxy<Record<string, number>>({})
    const [runs, changes] = [resultsOf(() => [record.fern, Object.keys(record)]), changesOf(record)]
    expect(delete record.fern).toBe(true)
    expect([runs.length, changes]).toEqual([1, []])
  })
})

test.each<[string, (record: any) => boolean]>([
  ['in', (record) => 'fern' in record],
  ['Object.hasOwn', (record) => Object.hasOwn(record, 'fern')],
  ['Object.keys', (record) => Object.keys(record).includes('fern')],
  ['Reflect.ownKeys', (record) => Reflect.ownKeys(record).includes('fern')],
  [
    'for…in',
    (record) => {
      for (const key in record) return key === 'fern'
      return false
    },
  ],
])("%s tracks a key's presence, and not its value", (_, has) => {
  const record = proxy<any>({})
  const answers = resultsOf(() => has(record))
  record.fern = undefined
  record.fern = 1
  delete record.fern
  expect(answers).toEqual([false, true, false])
})

test('in ignores other keys', () => {
  const record = proxy<any>({})
  const answers = resultsOf(() => 'fern' in record)
  record.moss = 1
  expect(answers).toEqual([false])
})

describe('values compare with Object.is', () => {
  test.each([[1], [NaN], [-0], [undefined], ['text']])('%o over itself is no change', (value) => {
    const state = proxy({ value, list: [value], map: new Map([[0, value]]) })
    const runs = resultsOf(() => [state.value, state.list[0], [...state.list], state.map.get(0)])
    const [changes, before] = [changesOf(state), snapshot(state)]
    state.value = state.list[0] = value
    state.list.fill(value)
    state.map.set(0, value)
    expect([runs.length, changes]).toEqual([1, []])
    expect(snapshot(state)).toBe(before)
  })

  test('0, -0 and NaN differ', () => {
    const state = proxy({ value: 0 })
    const [values, snapshots] = [resultsOf(() => state.value), resultsOf(() => snapshot(state).value)]
    for (const value of [-0, NaN, 0]) state.value = value
    expect(values).toEqual([0, -0, NaN, 0])
    expect(snapshots).toEqual(values)
  })
})
