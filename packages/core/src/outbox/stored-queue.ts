// The queue in a storage. Each mutation has a key of its own, so that no tab writes over another's.

import { isThenable } from '../data/builtins.js'
import { deserialize, serialize } from '../persist/format/codec.js'
import { createQueue, wait, type Task } from '../persist/storage/tasks.js'
import { withLock } from '../persist/tabs/lock.js'
import type { Classes, StringStorage } from '../persist/types.js'
import { notLoaded, notSaved, otherFormat } from './errors.js'
import type { Request } from './types.js'

const FORMAT = 1

/** Stands between the outbox's key and a mutation's. */
const INFIX = '#mutation:'

export const requestText = (request: Request, classes: Classes | undefined): string =>
  serialize({ outbox: FORMAT, ...request }, { classes })

export function readRequest(text: string, classes: Classes | undefined): Request {
  const data = deserialize(text, { classes })
  const { outbox, key, name, input, time, introduces, undoes } = Object(data) as Request & {
    outbox?: unknown
  }
  if (outbox !== FORMAT) throw otherFormat(outbox)
  const isWhole =
    typeof key === 'string' && typeof name === 'string' && time >= 0 && Array.isArray(introduces)
  if (!isWhole) throw otherFormat(undefined)
  return { key, name, input, time, introduces, undoes }
}

/** Texts by the keys of their mutations. */
interface Shelf {
  readAll(): Task<Map<string, string>>
  /** With no text, it removes. */
  write(key: string, text: string | undefined): Task
}

function underOwnKeys(storage: StringStorage, key: string): Shelf {
  const prefix = key + INFIX
  return {
    *readAll() {
      const texts = new Map<string, string>()
      for (const name of yield* wait(storage.listKeys!(prefix))) {
        const text = yield* wait(storage.getItem(name))
        if (typeof text === 'string') texts.set(name.slice(prefix.length), text)
      }
      return texts
    },
    *write(name, text) {
      yield* wait(
        text === undefined ? storage.removeItem(prefix + name) : storage.setItem(prefix + name, text),
      )
    },
  }
}

/** For a storage that cannot list its keys: one JSON object, which is read again before each write. */
function inOneText(storage: StringStorage, key: string): Shelf {
  let isAsync = false
  function* readAll(): Task<Map<string, string>> {
    const reading = storage.getItem(key)
    isAsync = isThenable(reading)
    const { outbox, mutations } = Object(JSON.parse((yield* wait(reading)) ?? `{"outbox":${FORMAT}}`))
    if (outbox !== FORMAT) throw otherFormat(outbox)
    return new Map(Object.entries(mutations ?? {}))
  }
  function* rewrite(name: string, text: string | undefined): Task {
    const texts = yield* readAll()
    if (text === undefined) texts.delete(name)
    else texts.set(name, text)
    const all = JSON.stringify({ outbox: FORMAT, mutations: Object.fromEntries(texts) })
    yield* wait(texts.size > 0 ? storage.setItem(key, all) : storage.removeItem(key))
  }
  return {
    readAll,
    write: (name, text) => (isAsync ? withLock(key, () => rewrite(name, text)) : rewrite(name, text)),
  }
}

export interface StoredQueue {
  /** Calls back with what can be read, at once if the storage is synchronous. */
  load(onLoad: (requests: Request[]) => void): Promise<void>
  put(request: Request): void
  remove(key: string): void
  /** Writes what has been put and removed, with all that earlier calls failed to write. */
  flush(): void
}

interface Options {
  readonly key: string
  readonly storage: StringStorage
  readonly classes: Classes | undefined
  readonly onError: (error: Error) => void
}

export function createStoredQueue({ key, storage, classes, onError }: Options): StoredQueue {
  const shelf = storage.listKeys ? underOwnKeys(storage, key) : inOneText(storage, key)
  const enqueue = createQueue()
  /** What is yet to be written, in order. A removal has no request. */
  const unsaved = new Map<string, Request | undefined>()
  let isFailing = false

  function* read(): Task<Request[]> {
    const requests: Request[] = []
    try {
      for (const [name, text] of yield* shelf.readAll()) {
        try {
          requests.push(readRequest(text, classes))
        } catch (cause) {
          onError(notLoaded(key + INFIX + name, cause))
        }
      }
    } catch (cause) {
      onError(notLoaded(key, cause))
    }
    return requests
  }

  /** Goes on past a failure, since a later removal may make room. */
  function* write(): Task {
    const failures: unknown[] = []
    for (const [name, request] of [...unsaved]) {
      try {
        yield* shelf.write(name, request && requestText(request, classes))
        if (unsaved.get(name) === request) unsaved.delete(name)
      } catch (cause) {
        failures.push(cause)
      }
    }
    if (failures.length > 0 && !isFailing) onError(notSaved(key, failures[0]))
    isFailing = failures.length > 0
  }

  function plan(name: string, request: Request | undefined): void {
    unsaved.delete(name)
    unsaved.set(name, request)
  }

  return {
    load: (onLoad) =>
      enqueue(function* () {
        onLoad(yield* read())
      }),
    put: (request) => plan(request.key, request),
    remove: (name) => plan(name, undefined),
    flush: () => void (unsaved.size > 0 && enqueue(write)),
  }
}
