import { action, inspect, proxy, touch, transaction } from '@frond/core'
import { persist } from '@frond/core/persist'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { gated, isolate, KEY, memoryStorage, open, settle, webStorage } from './harness.js'

beforeEach(isolate)

describe('saving', () => {
  test('joins a burst of 1,000 writes', async () => {
    const storage = memoryStorage()
    const { state } = open({ count: 0 }, storage)
    for (let write = 0; write < 1000; write++) {
      state.count++
      if (write % 2) await vi.advanceTimersByTimeAsync(1)
    }
    await vi.runAllTimersAsync()
    expect(storage.setItem).toHaveBeenCalledTimes(5)
    expect(storage.data).toEqual({ count: 1000 })
  })

  test('goes one save at a time, and the last one happens', async () => {
    const storage = memoryStorage()
    const slow = gated(storage)
    const { state } = open({ count: 0 }, slow)
    await slow.pass()
    for (let write = 1; write <= 20; write++) {
      state.count++
      await vi.advanceTimersByTimeAsync(500)
      if (write === 1) await slow.pass(1)
      expect(slow.waiting).toHaveLength(1)
    }
    await slow.pass()
    expect(storage.setItem).toHaveBeenCalledTimes(2)
    expect(storage.data).toEqual({ count: 20 })
  })

  test('makes flush() wait for a save that is under way', async () => {
    const slow = gated(memoryStorage())
    const { state, saved } = open({ count: 0 }, slow)
    state.count++
    await vi.advanceTimersByTimeAsync(100)
    await slow.pass(2)
    const onFlushed = vi.fn()
    saved.flush().then(onFlushed)
    await settle()
    expect(onFlushed).not.toHaveBeenCalled()
    await slow.pass()
    expect(onFlushed).toHaveBeenCalled()
  })

  test('writes nothing for changes that cancel out', async () => {
    const storage = memoryStorage('{"count":1}')
    const { state, saved } = open({ count: 0 }, storage)
    state.count++
    state.count--
    await saved.flush()
    expect(storage.setItem).not.toHaveBeenCalled()
  })

  test('notices a touched Date, a new key order and a new alias', async () => {
    const storage = memoryStorage()
    const { state, saved } = open({ due: new Date(0), order: { a: 1, b: 2 }, one: {}, two: {} }, storage)
    state.due.setTime(5)
    touch(state, 'due')
    await saved.flush()
    expect(storage.data.due).toEqual(new Date(5))
    state.order = { b: 2, a: 1 }
    await saved.flush()
    expect(Object.keys(storage.data.order)).toEqual(['b', 'a'])
    state.two = state.one
    await saved.flush()
    const { one, two } = storage.data
    expect(one).toBe(two)
  })

  test('never holds the writes of a failed transaction, even one that flushes', async () => {
    const storage = memoryStorage()
    const { state, saved } = open({ count: 0 }, storage)
    state.count = 1
    const failing = () => {
      state.count = 2
      saved.flush()
      throw new Error('no')
    }
    expect(() => transaction(failing)).toThrow('no')
    await settle()
    expect(storage.setItem).toHaveBeenCalledTimes(1)
    expect(storage.data).toEqual({ count: 1 })
  })

  test('holds the writes of an action that flushes', async () => {
    const storage = memoryStorage()
    const { state, saved } = open({ count: 0 }, storage)
    const { flushed } = action(() => {
      state.count++
      return { flushed: saved.flush() }
    })()
    await flushed
    expect(storage.data).toEqual({ count: 1 })
  })

  test('passes what one storage loads on to a second', async () => {
    const [backup, state] = [memoryStorage(), proxy({ count: 0 })]
    const { saved } = open(state, backup)
    open(state, memoryStorage('{"count":3}'))
    await saved.flush()
    expect(backup.data).toEqual({ count: 3 })
  })
})

describe('the page', () => {
  function showPage() {
    const page = {
      window: new EventTarget(),
      document: Object.assign(new EventTarget(), { visibilityState: 'visible' }),
    }
    for (const [name, value] of Object.entries(page)) vi.stubGlobal(name, value)
    return page
  }

  test('saves at once when it is hidden', () => {
    const { document } = showPage()
    const storage = memoryStorage()
    open({ count: 0 }, storage).state.count++
    document.visibilityState = 'hidden'
    document.dispatchEvent(new Event('visibilitychange'))
    expect(storage.data).toEqual({ count: 1 })
  })

  test("saves when it closes, also what the app's own handler then writes", async () => {
    const { window } = showPage()
    const storage = memoryStorage()
    const { state } = open({ count: 0 }, storage)
    state.count++
    window.dispatchEvent(new Event('pagehide'))
    expect(storage.data).toEqual({ count: 1 })
    state.count++
    await settle()
    expect(storage.data).toEqual({ count: 2 })
  })

  test.each(['visible', 'hidden'])(
    'catches up when it comes back from the history cache %s',
    (visibility) => {
      const { window, document } = showPage()
      const storage = memoryStorage()
      const { state } = open({ count: 0 }, storage)
      window.dispatchEvent(new Event('pagehide'))
      storage.text = '{"count":4}'
      document.visibilityState = visibility
      window.dispatchEvent(new Event('pageshow'))
      expect(state.count).toBe(4)
    },
  )

  test('starts no save while it closes, and makes up for that if it comes back', async () => {
    const { window } = showPage()
    const { getItem, setItem, removeItem, texts } = webStorage()
    const storage = { getItem, setItem, removeItem, listKeys: async () => [] }
    const { state, saved } = open({ count: 0 }, storage, { syncTabs: false })
    await saved.ready
    state.count++
    window.dispatchEvent(new Event('pagehide'))
    await vi.advanceTimersByTimeAsync(1000)
    expect([...texts.keys()]).toEqual([expect.stringMatching(/:unsaved$/)])
    window.dispatchEvent(new Event('pageshow'))
    await vi.advanceTimersByTimeAsync(100)
    expect(texts.get('app')).toContain('"count":1')
  })

  test('catches up when it stops being frozen in the background', () => {
    const { document } = showPage()
    const storage = memoryStorage()
    const { state } = open({ count: 0 }, storage)
    document.visibilityState = 'hidden'
    document.dispatchEvent(new Event('visibilitychange'))
    storage.text = '{"count":4}'
    document.dispatchEvent(new Event('resume'))
    expect(state.count).toBe(4)
  })
})

describe('a storage fault', () => {
  const full = new DOMException('The quota has been exceeded', 'QuotaExceededError')
  const refuse = () => {
    throw full
  }

  test.each([
    ['throws', refuse],
    ['rejects', async () => refuse()],
  ])('that %s is reported once, fails no write, and is tried again until it ends', async (_how, setItem) => {
    const storage = memoryStorage()
    storage.setItem.mockImplementation(setItem)
    const { state, saved, errors } = open({ count: 0 }, storage)
    state.count++
    await expect(saved.flush()).rejects.toThrow('could not save "app": The quota has been exceeded')
    await vi.advanceTimersByTimeAsync(120_000)
    expect(storage.setItem.mock.calls.length).toBeLessThan(10)
    expect([state.count, saved.status, errors]).toMatchObject([
      1,
      'error',
      [{ kind: 'storage', cause: full }],
    ])

    storage.setItem.mockReset()
    await vi.advanceTimersByTimeAsync(30_000)
    expect([storage.data, saved.status, saved.error]).toEqual([{ count: 1 }, 'ready', undefined])
  })

  test('in loading stops all saving, until the data can be read and merged', async () => {
    const storage = memoryStorage('{"name":"Fern","count":0}')
    storage.getItem.mockImplementation(refuse)
    const { state, saved } = open({ name: '', count: 0 }, storage)
    await saved.ready
    state.count++
    await vi.advanceTimersByTimeAsync(5000)
    expect(saved.error?.message).toContain('could not read "app"')
    expect(storage.setItem).not.toHaveBeenCalled()

    storage.getItem.mockReset()
    await vi.advanceTimersByTimeAsync(30_000)
    expect([storage.data, saved.status]).toEqual([{ name: 'Fern', count: 1 }, 'ready'])
  })

  test('in loading is tried again without a write', async () => {
    const storage = memoryStorage('{"count":2}')
    storage.getItem.mockImplementationOnce(refuse)
    const { state, saved } = open({ count: 0 }, storage)
    await vi.advanceTimersByTimeAsync(1000)
    expect([state.count, saved.status]).toEqual([2, 'ready'])
  })

  test('in the look-up of localStorage is reported, to the console by default', () => {
    vi.stubGlobal('localStorage', undefined).stubGlobal('document', new EventTarget())
    Object.defineProperty(globalThis, 'localStorage', { get: refuse, configurable: true })
    const log = vi.spyOn(console, 'error').mockImplementationOnce(() => {})
    const saved = persist(proxy({}), { key: KEY })
    expect(log).toHaveBeenCalledExactlyOnceWith(saved.error)
    expect(saved.error?.cause).toBe(full)
    saved.dispose()
  })

  test.each([
    ['all', (text: string) => text],
    ['half', (text: string) => text.slice(0, 20)],
  ])('that stored %s of the text all the same does not undo the next write', async (_part, cut) => {
    const storage = memoryStorage()
    const { state, saved } = open({ count: 0 }, storage)
    storage.setItem.mockImplementationOnce((_key, text) => {
      storage.text = cut(text)
      refuse()
    })
    state.count = 1
    await expect(saved.flush()).rejects.toThrow('quota')
    state.count = 0
    await saved.flush()
    expect([state.count, storage.data.count]).toEqual([0, 0])
  })
})

describe('clear()', () => {
  test('drops a pending save and leaves the store; the next write saves it all', async () => {
    const storage = memoryStorage('{"name":"Fern"}')
    const { state, saved } = open({ name: '', count: 0 }, storage)
    state.count++
    await saved.clear()
    await vi.runAllTimersAsync()
    expect(storage.text).toBe(null)
    state.count++
    await saved.flush()
    expect(storage.data).toEqual({ name: 'Fern', count: 2 })
  })

  test('comes after a save under way, and before a write that follows it', async () => {
    const storage = memoryStorage()
    const slow = gated(storage)
    const { state, saved } = open({ count: 0 }, slow)
    state.count++
    saved.flush()
    await slow.pass(2)
    saved.clear()
    await slow.pass()
    expect(storage.text).toBe(null)

    saved.clear()
    state.count++
    saved.flush()
    await slow.pass()
    expect(storage.data).toEqual({ count: 2 })
  })
})

describe('dispose()', () => {
  test('saves what is pending, and leaves no listener or timer', async () => {
    const storage = memoryStorage()
    const { state, saved } = open({ count: 0 }, storage)
    state.count++
    saved.dispose()
    state.count++
    expect([inspect(state).listeners, vi.getTimerCount()]).toEqual([0, 0])
    await saved.flush()
    expect(storage.data).toEqual({ count: 1 })
  })

  test('before any load touches no storage', async () => {
    const storage = memoryStorage('{"count":5}')
    const { state, saved } = open({ count: 0 }, storage, { autoload: false })
    state.count++
    saved.dispose()
    await saved.ready
    expect([storage.getItem.mock.calls, storage.text]).toEqual([[], '{"count":5}'])
  })
})
