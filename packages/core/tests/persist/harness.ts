import { proxy } from '@frond/core'
import { persist, deserialize, type PersistError, type PersistOptions } from '@frond/core/persist'
import { onTestFinished, vi } from 'vitest'

export const KEY = 'app'

/** A synchronous storage of one text, which counts its use. */
export function memoryStorage(text: string | null = null) {
  const storage = {
    text,
    getItem: vi.fn((): any => storage.text),
    setItem: vi.fn((_key: string, next: string): any => void (storage.text = next)),
    removeItem: vi.fn((): any => void (storage.text = null)),
    get data(): any {
      return deserialize(storage.text!)
    },
  }
  return storage
}

export type MemoryStorage = ReturnType<typeof memoryStorage>

/** An asynchronous front for a storage. Each call waits until the test lets it through. */
export function gated(storage: MemoryStorage) {
  const waiting: (() => void)[] = []
  const held =
    (call: (...args: any[]) => any) =>
    (...args: any[]) =>
      new Promise<void>((resolve) => waiting.push(resolve)).then(() => call(...args))
  return {
    getItem: held(storage.getItem),
    setItem: held(storage.setItem),
    removeItem: held(storage.removeItem),
    waiting,
    /** Lets calls through, one after another, until `count` have passed or none is left. */
    async pass(count = Infinity) {
      await settle()
      while (count-- > 0 && waiting.length > 0) {
        waiting.shift()!()
        await settle()
      }
    },
  }
}

const realImmediate = setImmediate

/** Waits for every promise that needs no timer. */
export const settle = () => new Promise((resolve) => realImmediate(resolve))

/** Fakes the timers, and takes away the channel and the locks, so that the test decides what happens when. */
export function isolate() {
  vi.useFakeTimers()
  vi.stubGlobal('BroadcastChannel', undefined)
  vi.stubGlobal('navigator', undefined)
  return () => {
    vi.useRealTimers()
    vi.unstubAllGlobals()
  }
}

/** Starts the app: a new store with these defaults, persisted until the test ends. */
export function open<T extends object>(
  defaults: T,
  storage: any,
  options: Partial<PersistOptions<any>> = {},
) {
  const state: any = proxy(defaults)
  const errors: PersistError[] = []
  const saved = persist(state, { key: KEY, storage, onError: (error) => errors.push(error), ...options })
  onTestFinished(saved.dispose)
  return { state, saved, errors }
}

/** The storage that is left after a visit in which `edit` happened. */
export async function storageAfter(defaults: object, edit: (state: any) => unknown, options = {}) {
  const storage = memoryStorage()
  const { state, saved } = open(defaults, storage, options)
  edit(state)
  await saved.flush()
  saved.dispose()
  vi.clearAllMocks()
  return storage
}

export const todo = (id: number | string, title = `Todo ${id}`) => ({ id, title, done: false })

/** As much of `localStorage` as is used, over a Map. */
export function webStorage(texts = new Map<string, string>()) {
  return {
    texts,
    get length() {
      return texts.size
    },
    key: (index: number) => [...texts.keys()][index] ?? null,
    getItem: (key: string) => texts.get(key) ?? null,
    setItem: (key: string, text: string) => void texts.set(key, text),
    removeItem: (key: string) => void texts.delete(key),
  }
}
