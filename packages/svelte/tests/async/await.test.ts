import { proxy } from '@frond/core'
import { mount, unmount } from 'svelte'
import { expect, it, vi } from 'vitest'
import { requireQuietConsole } from '../../../core/conformance/index.js'
import Search from './Search.svelte'
import Tabs from './Tabs.svelte'

requireQuietConsole()

const sleep = (ms) => new Promise((resolve) => setTimeout(resolve, ms))

it.each([
  ['in order', { a: 0, ab: 30, abc: 30 }],
  ['out of order', { a: 0, ab: 60, abc: 5 }],
])('shows the last of two writes whose awaits overlap and end %s', async (_, delays) => {
  let reads = 0
  const store = proxy({
    query: 'a',
    get length() {
      if (++reads > 1000) throw new Error('The getter runs without end')
      return this.query.length
    },
  })
  const load = (query) => sleep(delays[query.toLowerCase()]).then(() => `found ${query}`)
  const target = document.createElement('div')
  const mounted = mount(Search, { target, props: { store, load } })
  await vi.waitFor(() => expect(target.textContent).toBe('found a|A|a|a|1|found A'))

  store.query = 'ab'
  await sleep(10)
  store.query = 'abc'
  await sleep(100)
  await vi.waitFor(() => expect(target.textContent).toBe('found abc|ABC|abc|abc|3|found ABC'))

  store.query = 'a'
  await vi.waitFor(() => expect(target.textContent).toBe('found a|A|a|a|1|found A'))
  await unmount(mounted)
})

it('follows a store while a rune that picks what to read is held back', async () => {
  const store = proxy({
    clicks: 0,
    picked: new Set(),
    get first() {
      return `first ${this.clicks}`
    },
    get second() {
      return `second ${this.clicks}`
    },
  })
  const load = (tab) => sleep(tab === 'a' ? 0 : 60).then(() => tab)
  const target = document.body.appendChild(document.createElement('div'))
  const shown = () => target.querySelector('p')?.textContent
  const mounted = mount(Tabs, { target, props: { store, load } })
  await vi.waitFor(() => expect(shown()).toBe('a|false|first 0|a'))

  target.querySelector('button').click()
  await sleep(10)
  store.clicks++
  await sleep(10)
  target.querySelector('button').click()
  await sleep(10)
  store.clicks++
  await vi.waitFor(() => expect(shown()).toBe('abb|false|second 2|abb'))

  store.picked.add('abb')
  store.clicks++
  await vi.waitFor(() => expect(shown()).toBe('abb|true|second 3|abb'))
  await unmount(mounted)
})
