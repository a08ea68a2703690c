import { inspect, proxy } from '@frond/core'
import { signal as plainSignal } from '@preact/signals-core'
import { expect, it, vi } from 'vitest'
import type { Stage, View } from './stage.js'
import { collectGarbage, deferred } from './support.js'

function createStore(onCount = () => {}) {
  return proxy({
    rows: [{ id: 1, title: 'Water' }],
    post: deferred().promise,
    get count() {
      onCount()
      return this.rows.length
    },
  })
}

type Store = ReturnType<typeof createStore>

export function describeLifetime({ render, act }: Stage): void {
  /** Each component, on a store, with a function that it calls whenever it does any work. */
  const uses: Record<string, (store: Store, work: () => string) => Promise<Pick<View<never>, 'unmount'>>> = {
    'a getter': (store, work) => render('Reader', { store, show: (state) => work() + state.count }),
    'a list': (store, work) => render('List', { store, show: (row) => work() + row.title }),
    'a snapshot': (store, work) => render('Snapshot', { store, show: (snapshot) => work() + snapshot.count }),
    'a selector': (store, work) => render('Selector', { selector: () => work() + store.count, show: work }),
    'a promise': (store, work) => render('Promised', { selector: () => work() && store.post, show: work }),
  }

  it.each(Object.keys(uses))('runs nothing for %s', async (name) => {
    const work = vi.fn(() => 'shown')
    const store = createStore(work)
    await (await uses[name](store, work)).unmount()
    expect(work).toHaveBeenCalled()

    work.mockClear()
    await act(() => {
      store.rows[0].title = 'Repot'
      store.rows.push({ id: 2, title: 'Mist' })
      store.post = deferred().promise
    })
    expect(work).not.toHaveBeenCalled()
    expect(inspect(store).listeners).toBe(0)
  })

  it.each(Object.keys(uses))(
    'lets a component that used %s be collected while its store lives',
    async (name) => {
      const store = createStore()
      async function visit(): Promise<WeakRef<object>> {
        const work = () => 'shown'
        await (await uses[name](store, work)).unmount()
        return new WeakRef(work)
      }
      const reference = await visit()
      // A framework may remember the last thing that it rendered.
      await (await uses[name](createStore(), () => 'other')).unmount()

      await collectGarbage()
      expect(reference.deref()).toBeUndefined()
      expect(store.count).toBe(1)
    },
  )

  it('lets go of a signal that a selector read', async () => {
    const unwatched = vi.fn()
    const count = plainSignal(0, { unwatched })
    const view = await render('Selector', { selector: () => count.value, show: String })
    expect(view.text).toBe('0')

    unwatched.mockClear()
    await view.unmount()
    expect(unwatched).toHaveBeenCalledOnce()
  })

  it('keeps nothing for the absent members that it asked a Set about', async () => {
    const store = proxy(new Set<number>())
    const view = await render('Reader', { store, arg: 0, show: (picked, id) => `${picked.has(id)}` })
    for (let id = 1; id <= 20; id++) await view.update({ arg: id })

    await view.unmount()
    expect(inspect(store).signals).toBe(0)
  })
}
