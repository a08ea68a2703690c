import { batch, computed, effect, inspect, proxy, signal, snapshot } from '@frond/core'
import {
  expectListing,
  isSnapshot,
  registerTracker,
  sharedEffect,
  trackContents,
  trackSignals,
} from '@frond/core/adapter'
import { signal as plainSignal } from '@preact/signals-core'
import { describe, expect, it, vi } from 'vitest'

let running: Reader | undefined
const batches = vi.fn((fn) => fn())

function runAs(reader, fn) {
  const previous = running
  running = reader
  try {
    return fn()
  } finally {
    running = previous
  }
}

/** One run of a framework's computation. It notes what it depends on, and does not run again. */
class Reader {
  dependencies = new Set<any>()
  onTrigger = vi.fn()

  constructor(read) {
    runAs(this, read)
  }

  release() {
    for (const dependency of this.dependencies) dependency.release()
  }
}

const tracker = {
  isTracking: () => running !== undefined,
  untracked: (fn) => runAs(undefined, fn),
  batch: batches,
  createDependency(release, mustRelease) {
    const readers = new Set<Reader>()
    return {
      release,
      mustRelease,
      track() {
        readers.add(running)
        running.dependencies.add(this)
      },
      trigger: () => readers.forEach((reader) => reader.onTrigger()),
    }
  },
}

registerTracker(tracker)

describe('a tracker', () => {
  it('gets one dependency for a key, however many read it', () => {
    const state = proxy({ count: 0 })
    const [first, second] = [new Reader(() => state.count + state.count), new Reader(() => state.count)]
    expect(new Set([...first.dependencies, ...second.dependencies]).size).toBe(1)
  })

  it("follows Frond's own signal", () => {
    const query = signal('')
    const reader = new Reader(() => query.value)
    query.value = 'fern'
    expect(reader.onTrigger).toHaveBeenCalledOnce()
  })

  it('is triggered when a computed that threw recovers', () => {
    const state = proxy<{ user?: { name: string } }>({})
    const name = computed(() => state.user!.name)
    const reader = new Reader(() => expect(() => name.value).toThrow(TypeError))
    state.user = { name: 'Ada' }
    expect(reader.onTrigger).toHaveBeenCalledOnce()
  })

  it('gets one dependency for a computed, whatever that reads', () => {
    const state = proxy({ a: 1, b: 2 })
    const sum = computed(() => state.a + state.b)
    const reader = new Reader(() => sum.value)
    expect(reader.dependencies.size).toBe(1)

    batch(() => [state.a++, state.b--])
    expect(reader.onTrigger).not.toHaveBeenCalled()
    state.a++
    expect(reader.onTrigger).toHaveBeenCalledOnce()
  })

  it("is triggered in one batch, after Frond's own effects", () => {
    const state = proxy({ a: 1, b: 1, sum: 0 })
    effect(() => void (state.sum = state.a + state.b))
    const reader = new Reader(() => state.a + state.b)
    reader.onTrigger.mockImplementation(() => state.sum)

    batches.mockClear()
    batch(() => [state.a++, state.b++])
    expect(batches).toHaveBeenCalledOnce()
    expect(reader.onTrigger.mock.results.map(({ value }) => value)).toEqual([4, 4])
  })

  it("is not triggered in the middle of a process's first change set", async () => {
    vi.resetModules()
    const [fresh, adapter] = [await import('@frond/core'), await import('@frond/core/adapter')]
    adapter.registerTracker(tracker)
    const state = fresh.proxy({ a: 1, b: 1 })
    const reader = new Reader(() => state.a)
    reader.onTrigger.mockImplementation(() => state.b)

    fresh.batch(() => [state.a++, state.b++])
    expect(reader.onTrigger).toHaveLastReturnedWith(2)
  })

  it('loses a dependency whose key is deleted, or that nobody reads again', () => {
    const state = proxy<any>({ deleted: 0, forgotten: 0 })
    new Reader(() => state.deleted + state.forgotten)

    delete state.deleted
    expect(inspect(state).signals).toBe(1)
    state.forgotten++
    state.forgotten++
    expect(inspect(state).signals).toBe(0)
  })

  it('is triggered for a value that it saw only in the middle of a batch', () => {
    const state = proxy({ count: 0 })
    const reader = batch(() => {
      state.count++
      const started = new Reader(() => state.count)
      state.count--
      return started
    })
    expect(reader.onTrigger).toHaveBeenCalledOnce()
  })

  it('triggers the other dependencies when one throws, and the error surfaces', () => {
    const state = proxy({ a: 1, b: 1 })
    const [failing, other] = [new Reader(() => state.a), new Reader(() => state.b)]
    failing.onTrigger.mockImplementation(() => JSON.parse('{'))

    expect(() => batch(() => [state.a++, state.b++])).toThrow(SyntaxError)
    expect(other.onTrigger).toHaveBeenCalledOnce()
    const later = new Reader(() => state.b)
    state.b++
    expect(later.onTrigger).toHaveBeenCalledOnce()
  })

  it('must release absent keys and computeds, and need not release keys that exist', () => {
    const state = proxy<any>({ done: false })
    const picked = proxy(new Set([1]))
    const mustRelease = (read) => [...new Reader(read).dependencies].map((one) => one.mustRelease)

    expect(mustRelease(() => [state.done, picked.has(1)])).toEqual([false, false])
    expect(mustRelease(() => [state.due, picked.has(2), computed(() => 1).value])).toEqual([true, true, true])
  })

  it('frees a signal by releasing its dependency, which does no harm to a later one', () => {
    const state = proxy({ count: 0 })
    const first = new Reader(() => state.count)
    first.release()
    expect(inspect(state).signals).toBe(0)

    const second = new Reader(() => state.count)
    first.release()
    state.count++
    expect(first.onTrigger).not.toHaveBeenCalled()
    expect(second.onTrigger).toHaveBeenCalledOnce()
  })
})

describe('trackContents', () => {
  it('follows the order of an array, and not what is inside its items', () => {
    const todos = proxy([{ done: false }, { done: false }])
    const reader = new Reader(() => trackContents(todos))

    todos[0].done = true
    expect(reader.onTrigger).not.toHaveBeenCalled()
    todos.reverse()
    expect(reader.onTrigger).toHaveBeenCalledOnce()
  })
})

describe('expectListing', () => {
  it('makes a loop by index depend on every item, and leaves the next reader its own', () => {
    const list = proxy([0, 1, 2])
    const loop = new Reader(() => (expectListing(list), [list[0], list[1], list[2]]))
    const first = new Reader(() => list[0])

    list[2] = 9
    expect(loop.onTrigger).toHaveBeenCalledOnce()
    expect(first.onTrigger).not.toHaveBeenCalled()
  })

  it('loses no update for the next reader if the loop stops early', () => {
    const list = proxy([0, 1, 2])
    new Reader(() => (expectListing(list), list[0]))
    const second = new Reader(() => list[1])

    list[1] = 9
    expect(second.onTrigger).toHaveBeenCalledOnce()
  })
})

describe('trackSignals', () => {
  it('triggers the framework for a plain signal, and leaves it to run the function again', () => {
    const unwatched = vi.fn()
    const count = plainSignal(0, { unwatched })
    const read = vi.fn(() => count.value)
    const reader = new Reader(() => trackSignals(read))

    count.value++
    expect(reader.onTrigger).toHaveBeenCalledOnce()
    expect(read).toHaveBeenCalledOnce()
    expect(unwatched).toHaveBeenCalledOnce()
  })

  it('passes an error on, and still follows what was read before it', () => {
    const text = plainSignal('{')
    const reader = new Reader(() =>
      expect(() => trackSignals(() => JSON.parse(text.value))).toThrow(SyntaxError),
    )

    text.value = '{}'
    expect(reader.onTrigger).toHaveBeenCalledOnce()
  })

  it('subscribes to nothing outside a computation', () => {
    const state = proxy({ count: 7 })
    expect(trackSignals(() => state.count)).toBe(7)
    expect(inspect(state).signals).toBe(0)
  })
})

it("shows only a shared effect's first run to the framework", () => {
  const state = proxy({ count: 0 })
  const seen = []
  const starter = new Reader(() => sharedEffect(() => void seen.push(state.count)))
  const writer = new Reader(() => (state.count = 1))

  expect(seen).toEqual([0, 1])
  expect([starter.dependencies.size, writer.dependencies.size]).toEqual([1, 0])
})

it('tells snapshots from stores and frozen objects', () => {
  const state = proxy({ todos: [] })
  const values = [snapshot(state).todos, state, Object.freeze({}), null]
  expect(values.map(isSnapshot)).toEqual([true, false, false, false])
})
