import { fork, proxy } from '@frond/core'
import { render } from '@testing-library/svelte'
import { describe, expect, it } from 'vitest'
import { actAndWait, requireQuietConsole } from '../../core/conformance/index.js'
import { deferred } from '../../core/tests/support/async.js'
import LegacyList from './components/LegacyList.svelte'
import Pickers from './components/Pickers.svelte'
import Post from './components/Post.svelte'
import Titles from './components/Titles.svelte'
import Todos from './components/Todos.svelte'

requireQuietConsole()

describe('{#await}', () => {
  async function showPost() {
    const request = deferred()
    const store = proxy({ post: request.promise })
    const { container } = render(Post, { store })
    await actAndWait()
    return { request, store, container }
  }

  it('shows the pending block, and then the result', async () => {
    const { request, container } = await showPost()
    expect(container.textContent).toBe('Loading')

    await actAndWait(() => request.resolve('Ferns'))
    expect(container.textContent).toBe('Ferns')
  })

  it('wakes for a plain value, and ignores the promise that it replaced', async () => {
    const { request, store, container } = await showPost()

    await actAndWait(() => (store.post = 'Cached'))
    expect(container.textContent).toBe('Cached')
    await actAndWait(() => request.resolve('Late'))
    expect(container.textContent).toBe('Cached')
  })

  it('shows a rejection, and recovers on a retry', async () => {
    const { request, store, container } = await showPost()
    await actAndWait(() => request.reject(new Error('Offline')))
    expect(container.textContent).toBe('Offline')

    await actAndWait(() => void (store.post = Promise.resolve('Ferns')))
    expect(container.textContent).toBe('Ferns')
  })
})

describe('bindings', () => {
  function showTodos() {
    const todos = ['Water', 'Repot'].map((title) => ({ title, done: false }))
    const store = proxy({ todos, selected: todos[1] })
    return { store, container: render(Todos, { store }).container }
  }

  it('let a child edit the item that it was handed, with no warning about ownership', async () => {
    const { store, container } = showTodos()

    await actAndWait(() => container.querySelector('input').click())
    await actAndWait(() => container.querySelector('button').click())
    expect(store.todos[0]).toEqual({ title: 'Water!', done: true })
    expect(container.querySelector('button').textContent).toBe('Water!')
  })

  it('tell items apart in a <select>', async () => {
    const { store, container } = showTodos()
    const select = container.querySelector('select')
    expect(select.selectedIndex).toBe(1)

    select.selectedIndex = 0
    await actAndWait(() => select.dispatchEvent(new Event('change')))
    expect(store.selected).toBe(store.todos[0])
    expect(container.querySelector('[aria-pressed=true]').textContent).toBe('Water')
  })
})

it('removes a row whose $store selector can no longer find its item', async () => {
  const store = proxy({ titles: { a: { text: 'Water' }, b: { text: 'Repot' } } })
  const { container } = render(Titles, { store })

  await actAndWait(() => delete store.titles.a)
  expect(container.textContent).toBe('Repot')
})

it('keeps components in legacy mode up to date', async () => {
  const store = proxy({ todos: [{ title: 'Water' }] })
  const { container } = render(LegacyList, { store })

  await actAndWait(() => (store.todos[0].title = 'Repot'))
  expect(container.textContent).toBe('Repot REPOT')
  await actAndWait(() => store.todos.push({ title: 'Mist' }))
  expect(container.textContent).toBe('Repot REPOTMist MIST')
})

it("binds a fork's draft to options from the same draft", async () => {
  const plants = proxy([
    { id: 1, name: 'Fern' },
    { id: 2, name: 'Moss' },
  ])
  const bed = proxy({ picked: plants[0], several: [] })
  const form = fork(proxy({ bed, plants }))
  const { container } = render(Pickers, { store: form.draft.bed, options: form.draft.plants })
  await actAndWait()
  const select = container.querySelector('select')
  const [, , radio, checkbox] = container.querySelectorAll('input')
  expect(select.selectedIndex).toBe(0)

  await actAndWait(() => [radio.click(), checkbox.click()])
  await actAndWait(() => bed.several.push(plants[0]))
  expect([select.selectedIndex, bed.picked.name, form.dirty]).toEqual([1, 'Fern', true])
  await actAndWait(form.commit)
  expect([bed.picked, ...bed.several].map((plant) => plants.indexOf(plant))).toEqual([1, 0, 1])
})
