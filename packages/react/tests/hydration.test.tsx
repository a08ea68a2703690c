import { proxy } from '@frond/core'
import { usePromise, useSelector, useSnapshot } from '@frond/react'
import { act, render } from '@testing-library/react'
import { lazy, StrictMode, Suspense } from 'react'
import { renderToString } from 'react-dom/server'
import { describe, expect, it, vi } from 'vitest'
import { deferred, settle, text } from './support/index.js'
import { createStore, ProfilePage } from './support/profile-page.js'

it('hydrates the server’s markup with no mismatch, and then follows the store', async () => {
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = renderToString(<ProfilePage store={createStore('Ada', 'counts')} />)
  const nodes = [...container.children]
  const store = createStore('Ada', Promise.resolve('counts'))
  const onRecoverableError = vi.fn()
  await settle(() =>
    render(<ProfilePage store={store} />, {
      container,
      hydrate: true,
      wrapper: StrictMode,
      onRecoverableError,
    }),
  )
  act(() => void Object.assign(store, { user: { name: 'Bo' }, likes: 1 }))
  expect(text()).toBe('Bo B 1 fulfilled postsBo counts')
  expect(nodes.map((node) => node.isConnected)).toEqual([true, true])
  expect(onRecoverableError).not.toHaveBeenCalled()
})

/** Hydrates the HTML of `onServer`. The page lies in a boundary whose code arrives after `meanwhile` has run. */
async function hydrateLate(onServer, inBrowser, meanwhile: () => unknown) {
  const container = document.body.appendChild(document.createElement('div'))
  container.innerHTML = renderToString(<Suspense>{onServer}</Suspense>)
  const served = { text: text(), node: container.querySelector('p')! }
  const code = deferred<any>()
  const Late = lazy(() => code.promise)
  const onRecoverableError = vi.fn()
  await settle(() =>
    render(
      <Suspense>
        <Late />
      </Suspense>,
      { container, hydrate: true, onRecoverableError },
    ),
  )
  await settle(meanwhile)
  await settle(() => code.resolve({ default: () => inBrowser }))
  expect(onRecoverableError).not.toHaveBeenCalled()
  expect(served.node.isConnected).toBe(true)
  return served.text
}

it('renders only once where nothing that was read has changed', async () => {
  const createShop = () => proxy({ user: { name: 'Ada' } })
  const renders = vi.fn((name) => name)
  const parts = [
    ({ store }) => renders(useSnapshot(store).user.name),
    ({ store }) => renders(useSelector(() => store.user.name)),
  ]
  const page = (store) => (
    <p>
      {parts.map((Part, index) => (
        <Part key={index} store={store} />
      ))}
    </p>
  )
  await hydrateLate(page(createShop()), page(createShop()), renders.mockClear)
  expect(renders).toHaveBeenCalledTimes(2)
})

describe('usePromise on a promise from a server component', () => {
  /** As React's own: it has a status, and calls back at once when it is fulfilled. */
  function streamed(value?: string) {
    const promise = Object.create(Promise.prototype)
    const then = (onFulfilled) => void (value && onFulfilled(value))
    return Object.assign(promise, { status: value ? 'fulfilled' : 'pending', value, reason: null, then })
  }

  function Post({ post }) {
    const { status, value } = usePromise(() => post)
    return <p>{value ?? status}</p>
  }

  it.each([undefined, 'news'])('hydrates when the server’s result was %s', async (onServer) => {
    const served = await hydrateLate(
      <Post post={streamed(onServer)} />,
      <Post post={streamed('news')} />,
      () => {},
    )
    expect([served, text()]).toEqual(['pending', 'news'])
  })
})
