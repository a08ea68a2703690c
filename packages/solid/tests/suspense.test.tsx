import { proxy } from '@frond/core'
import { useSelector, useStore } from '@frond/solid'
import { Boundary, createAsync, startTransition, web } from 'solid-version'
import { expect, it, onTestFinished } from 'vitest'
import { actAndWait, requireQuietConsole } from '../../core/conformance/index.js'
import { deferred } from '../../core/tests/support/async.js'

requireQuietConsole()

function Post(props) {
  const state = useStore(() => props.store)
  const post = createAsync(() => state.post)
  return (
    <h1>
      {post()}
      {state.mark}
    </h1>
  )
}

async function showPost() {
  const request = deferred()
  const store = proxy({ post: request.promise, mark: '' })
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

it('follows writes in a transition, during it and after it', async () => {
  const { request, store, container } = await showPost()
  const next = deferred()
  await actAndWait(() => request.resolve('Ferns'))

  await actAndWait(() => void startTransition(() => void (store.post = next.promise)))
  expect(container.textContent).toBe('Ferns')
  await actAndWait(() => (store.mark = '!'))
  await actAndWait(() => next.resolve('Mosses'))
  expect(container.textContent).toBe('Mosses!')
  await actAndWait(() => Object.assign(store, { post: 'Ivy', mark: '?' }))
  expect(container.textContent).toBe('Ivy?')
})

it('goes on updating after a memo has thrown to an error boundary', async () => {
  const store = proxy({ text: '1' })
  const container = document.createElement('div')
  function Parsed() {
    const parsed = useSelector(() => JSON.parse(store.text))
    return <p>{parsed()}</p>
  }
  const view = () => (
    <>
      <Boundary>
        <Parsed />
      </Boundary>
      <output>{store.text}</output>
    </>
  )
  onTestFinished(web.render(view, container))

  await actAndWait(() => (store.text = '{'))
  expect(container.querySelector('button').textContent).toMatch(/JSON/)
  await actAndWait(() => (store.text = '2'))
  expect(container.querySelector('output').textContent).toBe('2')
})
