import { proxy } from '@frond/core'
import { useStore } from '@frond/solid'
import { Boundary, createAsync, web } from 'solid-version'
import { expect, it, onTestFinished } from 'vitest'
import { actAndWait, requireQuietConsole } from '../../core/conformance/index.js'
import { deferred } from '../../core/tests/support/async.js'

requireQuietConsole()

function Post(props) {
  const state = useStore(() => props.store)
  const post = createAsync(() => state.post)
  return <h1>{post()}</h1>
}

async function showPost() {
  const request = deferred()
  const store = proxy({ post: request.promise })
  const container = document.body.appendChild(document.createElement('div'))
  const view = () => (
    <Boundary>
      <Post store={store} />
    </Boundary>
  )
  await actAndWait(() => onTestFinished(web.render(view, container)))
  return { request, store, container }
}

it('shows the fallback, and then the result', async () => {
  const { request, container } = await showPost()
  expect(container.textContent).toBe('Loading')

  await actAndWait(() => request.resolve('Ferns'))
  expect(container.textContent).toBe('Ferns')
})

it('ignores a promise that was replaced', async () => {
  const { request, store, container } = await showPost()

  await actAndWait(() => void (store.post = Promise.resolve('Mosses')))
  await actAndWait(() => request.resolve('Ferns'))
  expect(container.textContent).toBe('Mosses')
})

it('wakes when a plain value replaces a promise that never settles', async () => {
  const { store, container } = await showPost()

  await actAndWait(() => (store.post = 'Cached'))
  expect(container.textContent).toBe('Cached')
})

it('sends a rejection to the error boundary, and recovers on a retry', async () => {
  const { request, store, container } = await showPost()
  await actAndWait(() => request.reject(new Error('Offline')))
  expect(container.textContent).toBe('Offline')

  await actAndWait(() => {
    store.post = Promise.resolve('Ferns')
    container.querySelector('button').click()
  })
  expect(container.textContent).toBe('Ferns')
})
