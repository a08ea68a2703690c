import { hydrateStore, liveList, proxy } from '@frond/core'
import { useStore } from '@frond/solid'
import { createMemo, mapArray } from 'solid-js'
import { web } from 'solid-version'
import { afterEach, expect, it, onTestFinished, vi } from 'vitest'
import { actAndWait } from '../../core/conformance/index.js'

afterEach(() => vi.unstubAllGlobals())

/** Hydrates `view` after the store has changed from what the server rendered. */
async function hydrateLate(view) {
  const store = hydrateStore(proxy({ name: '', tags: [] }), { name: 'Ada', tags: ['fern'] })
  store.name = 'Grace'
  store.tags.push('moss')
  // What the server's hydration script leaves in the page.
  vi.stubGlobal('_$HY', { events: [], completed: new WeakSet(), r: {} })
  const root = document.createElement('div')
  await actAndWait(() => onTestFinished(web.hydrate(() => void view(useStore(store)), root)))
}

it('hydrates on the server’s state, and then follows the live one', async () => {
  const names = []
  await hydrateLate((app) =>
    web.effect(
      () => void names.push(app.name),
      () => {},
    ),
  )
  expect(names).toEqual(['Ada', 'Grace'])
})

it('gives a list the server’s items first', async () => {
  const lists = []
  await hydrateLate((app) => {
    const tags = mapArray(
      () => app.tags,
      () => null,
    )
    const count = createMemo(() => tags().length)
    web.effect(
      () => void lists.push(count()),
      () => {},
    )
  })
  expect(lists).toEqual([1, 2])
})

it('gives a component’s body the live state, since that never runs again', async () => {
  const names = []
  await hydrateLate((app) => names.push(app.name))
  expect(names).toEqual(['Grace'])
})

it('gives a live list the server’s rows first', async () => {
  const lists = []
  await hydrateLate((app) => {
    const sorted = liveList(() => app.tags, { sortBy: (tag) => tag, descending: true })
    const tags = mapArray(
      () => sorted,
      () => null,
    )
    const shown = createMemo(() => `${tags().length} ${sorted[0]}`)
    web.effect(
      () => void lists.push(shown()),
      () => {},
    )
  })
  expect(lists).toEqual(['1 fern', '2 moss'])
})
