import { computed, effect, isProxy, proxy, snapshot, transaction, untracked } from '@frond/core'
import { usePath, useSelector, useStore } from '@frond/solid'
import { createMemo, createRoot, createSignal, For, untrack } from 'solid-js'
import { batch, holders, observe, web } from 'solid-version'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { actAndWait, requireQuietConsole } from '../../core/conformance/index.js'

requireQuietConsole()

function inRoot(setUp) {
  return createRoot((dispose) => (onTestFinished(dispose), setUp()))
}

/** The values that an effect on `read` has seen. */
async function valuesOf(read) {
  const values = []
  await actAndWait(() => inRoot(() => observe(read, (value) => values.push(value))))
  return values
}

function show(view) {
  const container = document.createElement('div')
  onTestFinished(web.render(view, container))
  return container
}

describe('useStore', () => {
  it('returns the store itself, and refuses anything else', () => {
    const store = proxy({})
    expect(useStore(store)).toBe(store)
    expect(() => useStore(snapshot(store))).toThrow(/useStore\(\) needs a store/)
  })

  it('makes memos and effects track what they read', async () => {
    const state = useStore(proxy({ count: 1, other: 0 }))
    const double = vi.fn(() => state.count * 2)
    const values = await valuesOf(inRoot(() => createMemo(double)))

    await actAndWait(() => state.other++)
    await actAndWait(() => state.count++)
    expect(values).toEqual([2, 4])
    expect(double).toHaveBeenCalledTimes(2)
  })

  it('never shows a memo half of a transaction', async () => {
    const state = useStore(proxy({ a: 1, b: 1 }))
    const sums = []
    inRoot(() => {
      const [a, b] = [createMemo(() => state.a), createMemo(() => state.b)]
      createMemo(() => sums.push(a() + b()))
    })

    await actAndWait(() => transaction(() => [state.a++, state.b++]))
    expect(sums).toEqual([2, 4])
  })

  it("updates once for several writes in one of Solid's batches", async () => {
    const state = useStore(proxy({ a: 1, b: 1 }))
    const values = await valuesOf(() => state.a + state.b)

    await actAndWait(() => batch(() => [state.a++, state.b++]))
    expect(values).toEqual([2, 4])
  })

  it("is paused by Solid's untrack and by Frond's, though a memo inside still tracks", async () => {
    const state = useStore(proxy({ a: 1, b: 1, c: 1 }))
    const values = await valuesOf(() => {
      const inner = untracked(() => createMemo(() => state.c))
      return untrack(() => state.a) + untracked(() => state.b) + inner()
    })

    await actAndWait(() => [state.a++, state.b++])
    expect(values).toEqual([3])
    await actAndWait(() => state.c++)
    expect(values).toEqual([3, 6])
  })

  it("tracks Frond's computeds, which stay cached while they are observed", async () => {
    const state = useStore(proxy({ count: 1, other: 0 }))
    const compute = vi.fn(() => state.count * 2)
    const double = computed(compute)
    const values = await valuesOf(() => double.value + state.other)

    await actAndWait(() => state.other++)
    await actAndWait(() => state.count++)
    expect(values).toEqual([2, 3, 5])
    expect(compute).toHaveBeenCalledTimes(2)
  })

  it('takes a write from an effect', async () => {
    const state = useStore(proxy({ count: 1, copy: 0 }))
    const values = await valuesOf(() => state.copy)
    await actAndWait(() =>
      inRoot(() =>
        observe(
          () => state.count,
          (count) => (state.copy = count),
        ),
      ),
    )

    await actAndWait(() => state.count++)
    expect(values).toEqual([0, 1, 2])
  })

  it("does not let Frond's effects subscribe the memo that started them", async () => {
    const state = useStore(proxy({ count: 1 }))
    const values = await valuesOf(() => onTestFinished(effect(() => void state.count)))

    await actAndWait(() => state.count++)
    expect(values).toHaveLength(1)
  })
})

describe("a list item in Solid's own state", () => {
  it.each(Object.keys(holders))(
    'stays live in a %s, and goes back into the store as itself',
    async (kind) => {
      const state = useStore(proxy({ todos: [{ title: 'Water' }], selected: null }))
      const held = holders[kind](state.todos[0])
      const container = show(() => <p>{held().title}</p>)

      await actAndWait(() => (held().title = 'Repot'))
      expect([container.textContent, state.todos[0].title]).toEqual(['Repot', 'Repot'])
      state.selected = held()
      expect(state.selected).toBe(state.todos[0])
      expect(Reflect.ownKeys(state.selected)).toEqual(['title'])
    },
  )
})

describe('JSX', () => {
  it('gives <For> live items and their positions', async () => {
    const state = useStore(proxy({ todos: [{ title: 'a' }, { title: 'b' }] }))
    const container = show(() => (
      <For each={state.todos}>{(todo, index) => <i>{`${index()}${todo.title}${isProxy(todo)} `}</i>}</For>
    ))

    await actAndWait(() => state.todos.reverse())
    expect(container.textContent).toBe('0btrue 1atrue ')
  })

  it('follows the keys of a spread store', async () => {
    const attributes = useStore(proxy<Record<string, string>>({ title: 'Fern' }))
    const container = show(() => <p id="plant" {...attributes} />)

    await actAndWait(() => Object.assign(attributes, { title: 'Moss', lang: 'en' }))
    expect(container.firstChild).toMatchObject({ id: 'plant', title: 'Moss', lang: 'en' })
  })
})

describe('accessors', () => {
  it("follow Solid's signals in a selector", async () => {
    const state = proxy({ names: ['Ada', 'Grace'] })
    const [index, setIndex] = createSignal(0)
    const values = await valuesOf(inRoot(() => useSelector(() => state.names[index()])))

    await actAndWait(() => setIndex(1))
    await actAndWait(() => (state.names[1] = 'Hedy'))
    expect(values).toEqual(['Ada', 'Grace', 'Hedy'])
  })

  it("give usePath's setter the current value, also twice in a row", async () => {
    const state = proxy({ count: 0 })
    const [count, setCount] = inRoot(() => usePath(state, 'count'))

    await actAndWait(() => [setCount((value) => value + 1), setCount((value) => value + 1)])
    expect([count(), state.count]).toEqual([2, 2])
  })

  it('give a promise as it is', async () => {
    const state = proxy({ post: Promise.resolve('Ferns') })
    const [selected, [atPath]] = inRoot(() => [useSelector(() => state.post), usePath(state, 'post')])

    await actAndWait()
    expect(selected()).toBe(state.post)
    expect(atPath()).toBe(state.post)
  })
})
