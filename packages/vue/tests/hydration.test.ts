import { computed as frondComputed, hydrateStore, liveGroups, liveList, proxy } from '@frond/core'
import { usePromise, useSnapshot, useStore } from '@frond/vue'
import { expect, it } from 'vitest'
import { computed, createApp, createSSRApp, defineAsyncComponent, h, Suspense } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { actAndWait, requireQuietConsole } from '../../core/conformance/index.js'

requireQuietConsole()

/** Renders a page on one store, and gives the function that hydrates it on another. */
async function serve(createStore, pageFor) {
  const container = document.createElement('div')
  container.innerHTML = await renderToString(createSSRApp(pageFor(createStore())))
  const store = hydrateStore(createStore())
  return { container, store, hydrate: () => actAndWait(() => createSSRApp(pageFor(store)).mount(container)) }
}

const counterFor = (store) => {
  const double = frondComputed(() => store.count * 2)
  return {
    setup() {
      const triple = computed(() => useStore(store).count * 3)
      return () => h('p', `${triple.value} ${double.value}`)
    },
  }
}

it("hydrates Vue's computeds and Frond's on the server's state", async () => {
  const { container, store, hydrate } = await serve(() => proxy({ count: 1 }), counterFor)
  store.count = 2
  await hydrate()
  expect(container.textContent).toBe('6 4')
})

it('hydrates a lazy component long after the rest of its page', async () => {
  let wake
  const { container, store, hydrate } = await serve(
    () => proxy({ count: 1 }),
    (store) => {
      const Lazy = defineAsyncComponent({
        loader: async () => counterFor(store),
        hydrate: (start) => void (wake = start),
      })
      return () => h('main', [h(counterFor(store)), '|', h(Lazy)])
    },
  )
  await hydrate()
  await actAndWait(() => store.count++)
  expect(container.textContent).toBe('6 4|3 2')
  await actAndWait(wake)
  expect(container.textContent).toBe('6 4|6 4')
})

it('never shows the pinned state in a component that no server rendered', () => {
  const store = hydrateStore(proxy({ count: 1 }))
  store.count = 2
  const container = document.createElement('div')
  createApp(counterFor(store)).mount(container)
  expect(container.textContent).toBe('6 4')
})

it.each([
  ['is not awaited', (result) => [result], 'pending'],
  ['is awaited', async (result) => [await result], 'fulfilled'],
])('hydrates a promise that has settled meanwhile, and %s', async (_, take, served) => {
  const { container, store, hydrate } = await serve(
    () => proxy({ post: new Promise((resolve) => setTimeout(resolve, 5)) }),
    (store) => {
      const Post = {
        async setup() {
          const [post] = await take(usePromise(() => store.post))
          return () => h('p', post.value.status)
        },
      }
      return () => h(Suspense, () => h(Post))
    },
  )
  expect(container.textContent).toBe(served)
  await store.post
  await hydrate()
  expect(container.textContent).toBe('fulfilled')
})

it('hydrates live lists on the server’s rows, and then shows the live ones', async () => {
  const { container, store, hydrate } = await serve(
    () => proxy({ rows: [{ rank: 2 }, { rank: 1 }] }),
    (store) => {
      const sorted = liveList(() => store.rows, { sortBy: (row) => row.rank })
      const groups = liveGroups(sorted, { by: (row) => row.rank % 2 })
      return {
        setup() {
          const snap = useSnapshot(groups)
          return () =>
            h('p', [...useStore(sorted).map((row) => h('b', row.rank)), `/${snap.value.get(1).length}`])
        },
      }
    },
  )
  expect(container.textContent).toBe('12/1')
  store.rows[1].rank = 3
  store.rows.push({ rank: 5 })
  await hydrate()
  expect(container.textContent).toBe('235/2')
})
