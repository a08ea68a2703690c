import { computed, inspect, proxy, snapshot, transaction, untracked } from '@frond/core'
import { useSelector, useStore } from '@frond/svelte'
import { flushSync, untrack } from 'svelte'
import { expect, it, onTestFinished, vi } from 'vitest'
import { requireQuietConsole } from '../../core/conformance/index.js'

requireQuietConsole()

function startEffect(run) {
  onTestFinished(
    $effect.root(() => {
      $effect(() => void run())
    }),
  )
  flushSync()
}

/** The values that an effect on `read` has seen. */
function valuesOf(read) {
  const values = []
  startEffect(() => values.push(read()))
  return values
}

it('returns the store itself from useStore, and refuses anything else', () => {
  const store = proxy({})
  expect(useStore(store)).toBe(store)
  expect(() => useStore(snapshot(store))).toThrow(/useStore\(\) needs a store/)
})

it('makes $derived and $effect track what they read', () => {
  const app = useStore(proxy({ count: 1, other: 0 }))
  const compute = vi.fn(() => app.count * 2)
  const double = $derived.by(compute)
  const values = valuesOf(() => double)

  flushSync(() => app.other++)
  flushSync(() => app.count++)
  expect(values).toEqual([2, 4])
  expect(compute).toHaveBeenCalledTimes(2)
})

it('keeps a $derived with no effect current straight after each write', () => {
  const app = useStore(
    proxy({
      count: 1,
      get double() {
        return this.count * 2
      },
    }),
  )
  const sum = $derived(app.count + app.double)
  const sums = [0, 1, 1].map((step) => ((app.count += step), sum))
  expect(sums).toEqual([3, 6, 9])
})

it("tracks Frond's computeds, which stay cached while they are observed", () => {
  const app = useStore(proxy({ count: 1, other: 0 }))
  const compute = vi.fn(() => app.count * 2)
  const double = computed(compute)
  const values = valuesOf(() => double.value + app.other)

  flushSync(() => app.other++)
  flushSync(() => app.count++)
  expect(values).toEqual([2, 3, 5])
  expect(compute).toHaveBeenCalledTimes(2)
})

it("is paused by Svelte's untrack and by Frond's, though a $derived inside still tracks", () => {
  const app = useStore(proxy({ a: 1, b: 1 }))
  const double = $derived(app.b * 2)
  const values = valuesOf(() => untrack(() => app.a) + untracked(() => app.b + double))

  flushSync(() => transaction(() => [app.a++, app.b++]))
  expect(values).toEqual([4])
  expect(untrack(() => double)).toBe(4)
})

it('runs an effect again when it has changed what it read', () => {
  const app = useStore(proxy({ count: 0 }))
  startEffect(() => app.count < 3 && app.count++)
  expect(app.count).toBe(3)
})

it('makes no signal for a read outside a computation', () => {
  const app = useStore(proxy({ count: 1 }))
  expect(useSelector(() => app.count).current).toBe(1)
  expect(inspect(app).signals).toBe(0)
})

it('keeps a list item live in $state, and takes it back as itself', () => {
  const app = useStore(proxy({ todos: [{ title: 'Water' }], selected: null }))
  const held = $state({ todo: app.todos[0], all: app.todos })
  const titles = valuesOf(() => held.todo.title)

  flushSync(() => (held.todo.title = 'Repot'))
  flushSync(() => (app.todos[0].title = 'Mist'))
  app.selected = held.todo
  expect(titles).toEqual(['Water', 'Repot', 'Mist'])
  expect(app.selected).toBe(app.todos[0])
  expect(held.all).toBe(app.todos)
  expect($state.snapshot(held.todo)).toEqual({ title: 'Mist' })
})

it('follows runes in a selector', () => {
  const app = proxy({ names: ['Ada', 'Grace'] })
  let index = $state(0)
  const name = useSelector(() => app.names[index])
  const values = valuesOf(() => name.current)
  const heard = []
  onTestFinished(name.subscribe((value) => heard.push(value)))

  flushSync(() => (index = 1))
  flushSync(() => (app.names[1] = 'Hedy'))
  expect(values).toEqual(['Ada', 'Grace', 'Hedy'])
  expect(heard).toEqual(values)
})
