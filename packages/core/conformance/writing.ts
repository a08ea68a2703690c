import { fork, proxy, subscribe } from '@frond/core'
import { expect, it, vi } from 'vitest'
import type { Components } from './driver.js'
import type { Stage } from './stage.js'

export function describeWriting({ render, act }: Stage): void {
  async function renderField(props: Components['Field']) {
    const view = await render('Field', props)
    const input = view.container.querySelector('input')!
    const type = (text: string) =>
      act(() => {
        // Past the element's own setter, which a framework may watch to tell its writes from the user's.
        Reflect.set(HTMLInputElement.prototype, 'value', text, input)
        input.dispatchEvent(new Event('input', { bubbles: true }))
      })
    return { view, input, type }
  }

  it('binds a path both ways, and subscribers hear the write', async () => {
    const store = proxy({ user: { name: 'Ada' } })
    const listener = vi.fn()
    subscribe(store, listener, true)
    const { input, type } = await renderField({ store, path: 'user.name' })
    expect(input.value).toBe('Ada')

    await type('Grace')
    expect(listener.mock.calls).toMatchObject([[[{ path: ['user', 'name'], value: 'Grace' }]]])
    await act(() => (store.user.name = 'Hedy'))
    expect(input.value).toBe('Hedy')
  })

  it("binds a fork's draft both ways, and shows whether it is dirty", async () => {
    const user = proxy({ name: 'Ada', city: 'London' })
    const form = fork(user)
    const { input, type } = await renderField({ store: form.draft, path: 'name' })
    const show = ({ draft, dirty, changes }: typeof form) =>
      `${draft.city} ${dirty} ${JSON.stringify(changes)}`
    const { container } = await render('Reader', { store: form, show })
    const shown = () => [input.value, container.textContent, user.name]

    await act(() => (user.name = 'Ada L'))
    expect(shown()).toEqual(['Ada L', 'London false {}', 'Ada L'])
    await type('Grace')
    await act(() => (user.city = 'Paris'))
    expect(shown()).toEqual(['Grace', 'Paris true {"name":"Grace"}', 'Ada L'])
    await type('Ada L')
    expect(shown()).toEqual(['Ada L', 'Paris false {}', 'Ada L'])
    await type('Hedy')
    await act(form.reset)
    expect(shown()).toEqual(['Ada L', 'Paris false {}', 'Ada L'])
    await type('Hedy')
    await act(form.commit)
    expect(shown()).toEqual(['Hedy', 'Paris false {}', 'Hedy'])
  })

  it('follows a path while its parent is replaced, deleted and set again', async () => {
    const store = proxy<{ user?: { name: string } }>({ user: { name: 'Ada' } })
    const { input, type } = await renderField({ store, path: ['user', 'name'] })

    await act(() => (store.user = { name: 'Grace' }))
    expect(input.value).toBe('Grace')
    await act(() => delete store.user)
    expect(input.value).toBe('')
    await act(() => (store.user = { name: 'Hedy' }))
    await type('Hedy L')
    expect(store.user!.name).toBe('Hedy L')
  })

  it('reads and writes the path and the store that its props name now', async () => {
    const first = proxy({ given: 'Ada', family: 'Lovelace' })
    const second = proxy({ given: 'Grace', family: 'Hopper' })
    const { view, input, type } = await renderField({ store: first, path: 'given' })

    await view.update({ path: 'family' })
    expect(input.value).toBe('Lovelace')
    await view.update({ store: second })
    expect(input.value).toBe('Hopper')
    await type('Murray')
    expect([first.family, second.family]).toEqual(['Lovelace', 'Murray'])
  })

  it('gives each component one local store for its whole life', async () => {
    const init = vi.fn(() => ({ count: 0 }))
    const first = await render('Counter', { init, label: 'a' })
    const second = await render('Counter', { init, label: 'b' })

    await act(() => first.container.querySelector('button')!.click())
    await first.update({ label: 'c' })
    await act(() => first.container.querySelector('button')!.click())
    expect([first.text, second.text]).toEqual(['c2', 'b0'])
    expect(init).toHaveBeenCalledTimes(2)
  })
}
