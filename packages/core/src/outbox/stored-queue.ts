// The queue in a storage.

import { deserialize, serialize } from '../persist/format/codec.js'
import { watchPage } from '../persist/storage/page.js'
import { createQueue, type Task } from '../persist/storage/tasks.js'
import type { Classes, StringStorage } from '../persist/types.js'
import { notLoaded, notSaved, otherFormat } from './errors.js'
import { FORMAT, INFIX, shelfIn } from './shelves.js'
import type { Request } from './types.js'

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

export interface StoredQueue {
  /** Calls back with what can be read, at once if the storage is synchronous. */
  load(onLoad: (requests: Request[]) => void): Promise<void>
  put(request: Request): void
  remove(key: string): void
  /** Writes what has been put and removed, with all that earlier calls failed to write. */
  flush(): void
  /** What has been flushed is still written. */
  close(): void
}

interface Options {
  readonly key: string
  readonly storage: StringStorage
  readonly classes: Classes | undefined
  readonly onError: (error: Error) => void
}

export function createStoredQueue({ key, storage, classes, onError }: Options): StoredQueue {
  const shelf = shelfIn(storage, key)
  const enqueue = createQueue()
  /** What is yet to be written, in order. A removal has no request. */
  const unsaved = new Map<string, Request | undefined>()
  let isFailing = false
  let mayClose = false
  const stopWatching = watchPage((state) => {
    mayClose = state !== 'visible'
    if (mayClose) unsaved.forEach((request, name) => leaveNote(name, request))
  })

  const textOf = (request: Request | undefined): string | undefined =>
    request && requestText(request, classes)

  function* read(): Task<Request[]> {
    const requests: Request[] = []
    try {
      for (const [name, text] of yield* shelf.readAll()) {
        try {
          if (text === undefined) plan(name, undefined)
          else requests.push(readRequest(text, classes))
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
        yield* shelf.write(name, textOf(request))
        if (unsaved.get(name) === request) unsaved.delete(name)
      } catch (cause) {
        failures.push(cause)
      }
    }
    if (failures.length > 0 && !isFailing) onError(notSaved(key, failures[0]))
    isFailing = failures.length > 0
  }

  /** A failure is not reported: if the page lives on, the ordinary write follows, and reports its own. */
  function leaveNote(name: string, request: Request | undefined): void {
    shelf.leaveNote?.(name, textOf(request)).catch(() => {})
  }

  function flush(): void {
    if (unsaved.size > 0) void enqueue(write)
  }

  function plan(name: string, request: Request | undefined): void {
    unsaved.delete(name)
    unsaved.set(name, request)
    if (mayClose) leaveNote(name, request)
  }

  return {
    load: (onLoad) =>
      enqueue(function* () {
        onLoad(yield* read())
        flush()
      }),
    put: (request) => plan(request.key, request),
    remove: (name) => plan(name, undefined),
    flush,
    close: () => void enqueue(write).then(stopWatching),
  }
}
