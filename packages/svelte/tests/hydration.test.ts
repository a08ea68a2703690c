import { hydrateStore, liveList, proxy } from '@frond/core'
import { flushSync, hydrate, unmount } from 'svelte'
import { beforeEach, expect, it, onTestFinished, vi } from 'vitest'
import Avatar from './components/Avatar.svelte'
import Reader from './components/Reader.svelte'

const version = vi.hoisted(() => ({ changes: {} }))

// Stands for a version of Svelte whose internals differ.
vi.mock('svelte/internal/client', async (importOriginal) => {
  const runtime = await importOriginal()
  return {
    ...runtime,
    get sibling() {
      return { ...runtime, ...version.changes }.sibling
    },
  }
})

beforeEach(() => void (version.changes = {}))

/** Hydrates the server's HTML for Ada after the store has changed to Grace. */
async function hydrateLate() {
  const store = hydrateStore(proxy({ name: '', picture: '' }), { name: 'Ada', picture: 'ada.png' })
  Object.assign(store, { name: 'Grace', picture: 'grace.png' })
  const target = document.createElement('div')
  target.innerHTML = '<!--[--><img src="ada.png" alt="Ada"><!--]-->'
  const image = target.querySelector('img')
  const names = []
  const onRender = (name) => (names.push(name), name)
  const component = hydrate(Avatar, { target, props: { store, onRender } })
  onTestFinished(() => unmount(component))
  await Promise.resolve()
  flushSync()
  expect(target.querySelector('img')).toBe(image)
  return { store, image, names }
}

it('hydrates on the server’s state, and then shows the live one', async () => {
  const { image, names } = await hydrateLate()
  expect(names).toEqual(['Ada', 'Grace'])
  expect([image.alt, image.getAttribute('src')]).toEqual(['Grace', 'grace.png'])
})

it.each([
  ['is gone', undefined],
  ['needs a real node', (node) => node.nextSibling],
])('hydrates on the live state where the function that it asks %s', async (_, sibling) => {
  version.changes = { sibling }
  vi.spyOn(console, 'warn').mockImplementation(() => {})
  const { store, image, names } = await hydrateLate()
  expect(names).toEqual(['Grace'])

  flushSync(() => Object.assign(store, { name: 'Mary', picture: 'mary.png' }))
  expect([image.alt, image.getAttribute('src')]).toEqual(['Mary', 'mary.png'])
})

it('hydrates a live list on the server’s rows, and then shows the live ones', async () => {
  const db = hydrateStore(proxy({ tags: [] }), { tags: ['moss', 'fern'] })
  db.tags.push('ivy')
  const target = document.createElement('div')
  target.innerHTML = '<!--[--><p>fern,moss</p><!--]-->'
  const show = vi.fn((tags) => tags.join())
  const store = liveList(() => db.tags, { sortBy: (tag) => tag })
  const component = hydrate(Reader, { target, props: { store, show } })
  onTestFinished(() => unmount(component))
  await Promise.resolve()
  flushSync()
  expect(show.mock.results.map(({ value }) => value)).toEqual(['fern,moss', 'fern,ivy,moss'])
})
