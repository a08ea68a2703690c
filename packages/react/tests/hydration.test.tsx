import { act, render } from '@testing-library/react'
import { StrictMode } from 'react'
import { renderToString } from 'react-dom/server'
import { expect, it, vi } from 'vitest'
import { settle, text } from './support/index.js'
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
