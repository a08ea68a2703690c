import { batch, effect, guard, proxy, ref, subscribe, transaction } from '@frond/core'
import { persist, serialize } from '@frond/core/persist'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { uncaughtIn } from '../support/async.js'
import { gated, isolate, KEY, memoryStorage, open, storageAfter, todo } from './harness.js'

beforeEach(isolate)

describe('loading', () => {
  test('has ended on return with a synchronous storage, and writes nothing back', async () => {
    const storage = await storageAfter({ count: 0 }, (state) => (state.count = 5))
    const { state, saved } = open({ count: 0 }, storage)
    expect([state.count, saved.status]).toEqual([5, 'ready'])
    await vi.runAllTimersAsync()
    await saved.flush()
    expect(storage.setItem).not.toHaveBeenCalled()
  })

  test('shows in a reactive status, and is one change set with its own origin', async () => {
    const slow = gated(memoryStorage('{"a":1,"b":2}'))
    const { state, saved } = open({ a: 0, b: 0 }, slow)
    const statuses: string[] = []
    effect(() => void statuses.push(saved.status))
    const listener = vi.fn()
    subscribe(state, listener, true)
    await slow.pass()
    await saved.ready
    expect(statuses).toEqual(['loading', 'ready'])
    expect(listener.mock.calls).toMatchObject([[[{ origin: 'frond:storage' }, { origin: 'frond:storage' }]]])
  })

  test('takes bare JSON as version 0, and skips the values that it holds for getters', () => {
    const defaults = () => ({
      todos: [] as unknown[],
      get count() {
        return this.todos.length
      },
    })
    const storage = memoryStorage(JSON.stringify({ items: [todo(1)], count: 9 }))
    const migrations = { 1: ({ items, ...rest }: any) => ({ ...rest, todos: items }) }
    const { state, errors } = open(defaults(), storage, { version: 1, migrations })
    expect([state.todos, state.count, errors]).toEqual([[todo(1)], 1, []])
  })

  test.each([
    ['array', () => [1], (list: number[]) => list.push(2), [1, 2]],
    ['Map', () => new Map(), (map: Map<string, number>) => map.set('a', 1), new Map([['a', 1]])],
    ['Set', () => new Set([1]), (set: Set<number>) => set.delete(1), new Set()],
  ])('works for a store that is an %s', async (_kind, defaults, edit, expected) => {
    expect(open(defaults(), await storageAfter(defaults(), edit)).state).toEqual(expected)
  })

  test('works on a nested store alone', async () => {
    const root = proxy({ settings: { size: 1 }, other: 1 })
    const storage = memoryStorage('{"size":2}')
    const { saved } = open(root.settings, storage)
    root.other++
    root.settings.size++
    await saved.flush()
    expect(storage.data).toEqual({ size: 3 })
  })

  test('leaves functions, refs, promises and getters in place', async () => {
    const [socket, user] = [ref({ open: true }), Promise.resolve('me')]
    const defaults = () => ({
      count: 0,
      user,
      session: { id: null, socket },
      panels: ['left', socket, 'right'],
      increment() {
        this.count++
      },
      get double() {
        return this.count * 2
      },
    })
    const storage = await storageAfter(defaults(), (state) => {
      state.increment()
      state.session.id = 7
      state.panels.push('bottom')
    })
    expect(storage.data).toEqual({ count: 1, session: { id: 7 }, panels: ['left', 'right', 'bottom'] })
    const { state } = open(defaults(), storage)
    state.increment()
    expect(state.double).toBe(4)
    expect(state.user).toBe(user)
    expect(state.session.socket).toBe(socket)
    expect(state.panels).toEqual(['left', socket, 'right', 'bottom'])
  })

  test('is done again if the transaction around it rolls back', async () => {
    const storage = memoryStorage(serialize({ todos: [todo(1)], count: 0 }))
    const { state, saved } = open({ todos: [], count: 0 }, storage, { autoload: false })
    const start = () => {
      saved.load()
      throw new Error('no')
    }
    expect(() => transaction(start)).toThrow('no')
    state.count++
    await saved.flush()
    expect(storage.data).toEqual({ todos: [todo(1)], count: 1 })
  })

  test('lets a guard normalise what is loaded', () => {
    const state = proxy({ volume: 5 })
    guard(state, () => (state.volume = Math.min(state.volume, 10)))
    open(state, memoryStorage('{"volume":99}'))
    expect(state.volume).toBe(10)
  })

  test('stands when a listener throws, whose error still surfaces', async () => {
    vi.useRealTimers()
    const state = proxy({ count: 0 })
    const error = new Error('listener')
    const fail = () => {
      throw error
    }
    subscribe(state, fail, true)
    const { saved } = open(state, memoryStorage('{"count":1}'), { autoload: false })
    expect(await uncaughtIn(saved.load)).toEqual([error])
    expect([state.count, saved.status]).toEqual([1, 'ready'])
  })

  test('subscribes the effect that starts it to nothing', () => {
    const state = proxy({ count: 0 })
    const run = vi.fn(() => void open(state, memoryStorage('{"count":1}')))
    effect(run)
    batch(() => state.count++)
    expect(run).toHaveBeenCalledTimes(1)
  })
})

describe('a write made before loading ends', () => {
  const defaults = () => ({ theme: 'light', name: '', todos: [], log: [], range: [] })
  const stored = { theme: 'sepia', name: 'Fern', todos: [todo(1)], log: ['old'], range: [2, 3] }

  test('stays on top of the saved data, and is saved only with it', async () => {
    const storage = memoryStorage(serialize(stored))
    const slow = gated(storage)
    const { state } = open(defaults(), slow)
    state.theme = 'dark'
    state.todos.push(todo(2))
    state.log.push('new')
    state.range = [1, 5]
    await vi.advanceTimersByTimeAsync(10_000)
    expect(slow.waiting).toHaveLength(1)
    await slow.pass()
    const expected = {
      theme: 'dark',
      name: 'Fern',
      todos: [todo(1), todo(2)],
      log: ['old', 'new'],
      range: [1, 5],
    }
    expect(state).toEqual(expected)
    expect(storage.setItem).toHaveBeenCalledTimes(1)
    expect(storage.data).toEqual(expected)
  })

  test('waits for load() with autoload off', async () => {
    const storage = memoryStorage(serialize(stored))
    const { state, saved } = open(defaults(), storage, { autoload: false })
    state.theme = 'dark'
    await vi.runAllTimersAsync()
    await expect(saved.flush()).rejects.toThrow('Call load() first')
    expect([saved.status, state.name]).toEqual(['loading', ''])
    expect(storage.getItem).not.toHaveBeenCalled()
    await saved.load()
    await saved.ready
    await vi.runAllTimersAsync()
    expect(storage.data).toEqual({ ...stored, theme: 'dark' })
  })

  test('is saved if the app disposes meanwhile, and the store is left alone', async () => {
    const storage = memoryStorage(serialize(stored))
    const slow = gated(storage)
    const { state, saved } = open(defaults(), slow)
    state.theme = 'dark'
    saved.dispose()
    state.theme = 'too late'
    await slow.pass()
    expect(state.name).toBe('')
    expect(storage.data).toEqual({ ...stored, theme: 'dark' })
  })
})

describe('defaults', () => {
  test('that are new appear, and those that the user deleted stay gone', async () => {
    const first = () => ({ keys: { save: 's', quit: 'q' }, units: new Map([['cm', 1]]), tips: ['one'] })
    const second = () => ({
      keys: { save: 's', quit: 'q', find: { key: 'f' } },
      units: new Map(Object.entries({ cm: 1, m: 100 })),
      tips: ['one', 'two'],
    })
    const storage = await storageAfter(first(), (state) => {
      delete state.keys.quit
      state.units.delete('cm')
    })
    const expected = { keys: { save: 's', find: { key: 'f' } }, units: new Map([['m', 100]]), tips: ['one'] }
    const { state, saved } = open(second(), storage)
    expect(state).toEqual(expected)

    state.tips = []
    await saved.flush()
    expect(open(second(), storage).state).toEqual({ ...expected, tips: [] })
  })

  test('come back where the user had put a ref', async () => {
    const storage = await storageAfter({ file: null }, (state) => (state.file = ref(new Blob([]))))
    expect(open({ file: null }, storage).state).toEqual({ file: null })
  })
})

describe('with no localStorage, as on a server', () => {
  test('nothing is stored, and nothing is left running', async () => {
    vi.stubGlobal('localStorage', undefined)
    const state = proxy({ count: 0 })
    const saved = persist(state, { key: KEY })
    state.count++
    await saved.flush()
    expect([saved.status, vi.getTimerCount()]).toEqual(['ready', 0])
  })
})

describe('a mistake in the call', () => {
  test.each([
    [undefined, 'key'],
    [{ key: '' }, 'key'],
    [{ key: KEY, storage: new Map() }, 'storage'],
    [{ key: KEY, version: 1.5 }, 'version'],
    [{ key: KEY, migrations: { 1: () => ({}) } }, 'version'],
    [{ key: KEY, version: 1, migrations: () => ({}) }, 'migrations'],
    [{ key: KEY, version: 1, migrations: [() => ({})] }, 'migrations'],
    [{ key: KEY, include: 'todos' }, 'include'],
    [{ key: KEY, schema: {} }, 'schema'],
    [{ key: KEY, classes: [Date] }, 'classes'],
    [{ key: KEY, throttle: -1 }, 'throttle'],
  ])('is refused with the name of the option (%j)', (options: any, name) => {
    expect(() => persist(proxy({}), options)).toThrow(`persist() needs ${name} to be`)
  })

  test('is refused when the state is no store', () => {
    expect(() => persist({}, { key: KEY })).toThrow('persist() needs a store')
  })
})
