import { isProxy, proxy, transaction } from '@frond/core'
import { signal as plainSignal } from '@preact/signals-core'
import { expect, it, vi } from 'vitest'
import type { Stage } from './stage.js'

const createTodos = () =>
  proxy({
    todos: [
      { title: 'Water', done: false },
      { title: 'Repot', done: true },
    ],
    theme: 'dark',
  })

const titles = (todos: { title: string }[]): string => todos.map((todo) => todo.title).join()

export function describeSelectors({ render }: Stage): void {
  it('gives a read-only snapshot that follows changes at any depth', async () => {
    const store = createTodos()
    const show = vi.fn((snapshot) => titles(snapshot.todos))
    const view = await render('Snapshot', { store, show })

    expect(await view.updatesAfter(() => (store.todos[1].title = 'Prune'))).toBe(1)
    expect(view.text).toBe('Water,Prune')
    const [[before], [after]] = show.mock.calls
    expect(titles(before.todos)).toBe('Water,Repot')
    expect(after.todos[0]).toBe(before.todos[0])
    expect(() => (after.theme = 'light')).toThrow(TypeError)
  })

  it("follows a prop to another store's snapshot, and ignores what lies outside it", async () => {
    const { todos } = createTodos()
    const view = await render('Snapshot', { store: todos[0], show: (todo) => todo.title })

    await view.update({ store: todos[1] })
    expect(view.text).toBe('Repot')
    expect(await view.updatesAfter(() => (todos[0].title = 'Gone'))).toBe(0)
    expect(await view.updatesAfter(() => (todos[1].title = 'Prune'))).toBe(1)
  })

  it("updates only when a selector's result differs, and runs it only when its inputs do", async () => {
    const store = createTodos()
    const selector = vi.fn(() => store.todos.some((todo) => !todo.done))
    const view = await render('Selector', { selector, show: String })

    selector.mockClear()
    await view.updatesAfter(() => (store.theme = 'light'))
    expect(selector).not.toHaveBeenCalled()
    expect(await view.updatesAfter(() => store.todos.push({ title: 'Mist', done: true }))).toBe(0)
    expect(await view.updatesAfter(() => (store.todos[0].done = true))).toBe(1)
    expect(view.text).toBe('false')
  })

  it('follows a prop in an inline selector that filters a list, without a loop', async () => {
    const store = createTodos()
    const selector = (done: boolean) => store.todos.filter((todo) => todo.done === done)
    const show = vi.fn(titles)
    const view = await render('Selector', { selector, arg: false, show })
    expect(view.text).toBe('Water')

    await view.update({ arg: true })
    expect(view.text).toBe('Repot')
    expect(show).toHaveBeenCalledTimes(2)
    expect(await view.updatesAfter(() => store.todos.push({ title: 'Mist', done: false }))).toBe(0)
    expect(await view.updatesAfter(() => (store.todos[2].done = true))).toBe(1)
    expect(view.text).toBe('Repot,Mist')
  })

  it("turns the stores in a selector's result into snapshots, and follows them deeply", async () => {
    const store = createTodos()
    const show = vi.fn(({ first }) => first.title)
    const view = await render('Selector', { selector: () => ({ first: store.todos[0] }), show })

    expect(isProxy(show.mock.calls[0][0].first)).toBe(false)
    expect(await view.updatesAfter(() => (store.todos[1].title = 'Prune'))).toBe(0)
    expect(await view.updatesAfter(() => (store.todos[0].title = 'Mist'))).toBe(1)
    expect(view.text).toBe('Mist')
  })

  it('compares results with the given function', async () => {
    const store = proxy({ name: 'ada' })
    const equals = (a: string, b: string) => a.toLowerCase() === b.toLowerCase()
    const view = await render('Selector', { selector: () => store.name, equals, show: String })

    expect(await view.updatesAfter(() => (store.name = 'ADA'))).toBe(0)
    expect(view.text).toBe('ada')
    expect(await view.updatesAfter(() => (store.name = 'Grace'))).toBe(1)
  })

  it('follows a signal that comes straight from signals-core', async () => {
    const store = proxy({ price: 10 })
    const quantity = plainSignal(1)
    const view = await render('Selector', { selector: () => store.price * quantity.value, show: String })

    expect(await view.updatesAfter(() => (quantity.value = 2))).toBe(1)
    expect(await view.updatesAfter(() => (quantity.value = 3))).toBe(1)
    expect(await view.updatesAfter(() => transaction(() => [store.price++, quantity.value++]))).toBe(1)
    expect(view.text).toBe('44')
  })
}
