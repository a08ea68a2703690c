// Browsers that deny a part of what they have, and servers that have a part of what browsers do.

import { indexedDbStorage } from '@frond/core/persist'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { gated, isolate, KEY, memoryStorage, open, webStorage } from './harness.js'

beforeEach(isolate)

function deny(): never {
  throw new DOMException('The operation is insecure.', 'SecurityError')
}

/** Runs a function where there is a document and no Node. */
function inPage<T>(run: () => T): T {
  const real = process
  vi.stubGlobal('document', new EventTarget())
  vi.stubGlobal('process', undefined)
  try {
    return run()
  } finally {
    vi.stubGlobal('process', real)
  }
}

describe('a storage that the browser withholds', () => {
  test.each<[string, () => unknown, string]>([
    ['localStorage is null', () => void vi.stubGlobal('localStorage', null), 'localStorage is turned off'],
    [
      'localStorage is missing',
      () => void vi.stubGlobal('localStorage', undefined),
      'localStorage is turned off',
    ],
    ['IndexedDB is missing', () => indexedDbStorage(), 'IndexedDB is turned off'],
    [
      'IndexedDB is null',
      () => (vi.stubGlobal('indexedDB', null), indexedDbStorage()),
      'IndexedDB is turned off',
    ],
    [
      'IndexedDB is denied',
      () => (vi.stubGlobal('indexedDB', { open: deny }), indexedDbStorage()),
      'insecure',
    ],
    ['its length throws', () => Object.defineProperty(webStorage(), 'length', { get: deny }), 'insecure'],
  ])('is reported, and the store works: %s', async (_name, arrange, reason) => {
    vi.stubGlobal('BroadcastChannel', deny)
    const { state, saved, errors } = inPage(() => open({ count: 0 }, arrange()))
    await saved.ready
    const fault = { kind: 'storage', reason: expect.stringContaining(reason) }
    expect([saved.status, errors]).toMatchObject(['error', [fault]])
    state.count++
    await expect(saved.flush()).rejects.toMatchObject(fault)
    expect(state.count).toBe(1)
  })

  test('is used once it is allowed', async () => {
    vi.stubGlobal('localStorage', null)
    const { state, saved } = open({ name: '', count: 0 }, undefined)
    state.count++
    const allowed = webStorage(new Map([[KEY, '{"name":"Fern"}']]))
    vi.stubGlobal('localStorage', allowed)
    await vi.advanceTimersByTimeAsync(1000)
    expect([saved.status, open({}, allowed).state]).toEqual(['ready', { name: 'Fern', count: 1 }])
  })
})

test.each<[string, string, unknown]>([
  ['the channel', 'BroadcastChannel', deny],
  ['a lock at once', 'navigator', { locks: { request: deny } }],
  ['a lock later', 'navigator', { locks: { request: async () => deny() } }],
])('saving goes on where the browser denies %s', async (_what, name, value) => {
  vi.stubGlobal(name, value)
  const disk = memoryStorage()
  const storage = gated(disk)
  const { state, saved, errors } = open({ count: 0 }, storage)
  state.count++
  void saved.flush()
  await storage.pass()
  expect([disk.data, errors]).toEqual([{ count: 1 }, []])
})

test.each<[string, string, unknown, string[]]>([
  ['a worker', 'importScripts', () => {}, [expect.stringContaining('such as indexedDbStorage()')]],
  [
    'React Native',
    'navigator',
    { product: 'ReactNative' },
    [expect.stringContaining('such as AsyncStorage')],
  ],
  ['an edge server', 'navigator', { userAgent: 'Cloudflare-Workers' }, []],
])('having no default storage is warned of, unless on a server: %s', (_where, name, value, warnings) => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  vi.stubGlobal('localStorage', undefined).stubGlobal(name, value)
  const real = process
  vi.stubGlobal('process', { env: real.env })
  open({}, undefined)
  vi.stubGlobal('process', real)
  expect(warn.mock.calls.flat()).toEqual(warnings)
  warn.mockRestore()
})

describe('a value that the engine cannot make', () => {
  const documentOf = (data: unknown) => JSON.stringify({ $frond: 2, version: 0, data })

  class PlainDate {
    constructor(readonly text: string) {}
    static from = (text: string) => new PlainDate(text)
    get [Symbol.toStringTag]() {
      return 'Temporal.PlainDate'
    }
    toString() {
      return this.text
    }
  }

  test.each([
    [documentOf({ due: ['$Temporal.PlainDate', '2024-05-01'] }), 'Load a polyfill for Temporal first'],
    ['{"$frond":1,"version":0,"data":[{"due":1},["Temporal.Duration","P1D"]]}', 'holds a Temporal.Duration'],
    [documentOf({ weights: ['$Float16Array', 'AAA='] }), 'Load a polyfill for Float16Array first'],
    [documentOf({ pattern: ['$RegExp', 'a', 'z'] }), 'RegExp that is damaged, or too new for this engine'],
  ])('is named, and its text is kept: %s', (text, reason) => {
    vi.stubGlobal('Temporal', undefined).stubGlobal('Float16Array', undefined)
    const { errors } = open({}, memoryStorage(text))
    expect(errors).toMatchObject([{ kind: 'unreadable', reason: expect.stringContaining(reason), text }])
  })

  test("holds back a closed tab's edit until there is a polyfill", async () => {
    vi.stubGlobal('Temporal', undefined)
    const edit = documentOf([{ due: null }, { due: ['$Temporal.PlainDate', '2024-05-01'] }])
    const storage = webStorage(new Map([[KEY, '{"due":null}']]).set(`${KEY}:frond:2-a:1:unsaved`, edit))
    const { state, saved, errors } = open({ due: null }, storage)
    await vi.runAllTimersAsync()
    expect([errors, storage.length]).toMatchObject([[{ reason: expect.stringContaining('Temporal') }], 2])

    vi.stubGlobal('Temporal', { PlainDate })
    await saved.load()
    expect([saved.status, `${state.due}`]).toEqual(['ready', '2024-05-01'])
  })
})

describe('on a server that has a localStorage of its own', () => {
  class Storage {}
  const builtIn = () => Object.setPrototypeOf(webStorage(), Storage.prototype)

  describe.each([
    ['Deno', () => vi.stubGlobal('Deno', {})],
    ['Node', () => vi.stubGlobal('Storage', Storage)],
  ])('%s', (_name, arrange) => {
    beforeEach(() => void arrange())

    test("a request does not load another's state, and leaves nothing running", async () => {
      const local = builtIn()
      vi.stubGlobal('localStorage', local)
      const { state, saved } = open({ user: '' }, undefined)
      state.user = 'Ann'
      await saved.flush()
      expect([open({ user: '' }, undefined).state.user, local.length, vi.getTimerCount()]).toEqual(['', 0, 0])
    })

    test('it is used when it is given', async () => {
      const local = builtIn()
      vi.stubGlobal('localStorage', local)
      const { state, saved } = open({ user: '' }, local)
      state.user = 'Ann'
      await saved.flush()
      expect(open({ user: '' }, local).state.user).toBe('Ann')
    })
  })

  test('Node with no file for it reports nothing', () => {
    vi.stubGlobal('Storage', Storage).stubGlobal('localStorage', undefined)
    Object.defineProperty(globalThis, 'localStorage', { get: deny, configurable: true })
    expect(open({}, undefined).saved.status).toBe('ready')
  })

  test('one that the app has put in its place is used', () => {
    vi.stubGlobal('Storage', Storage).stubGlobal('localStorage', webStorage(new Map([[KEY, '{"count":1}']])))
    expect(open({ count: 0 }, undefined).state.count).toBe(1)
  })
})
