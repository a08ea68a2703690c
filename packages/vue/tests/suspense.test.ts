import { inspect, proxy } from '@frond/core'
import { mount } from '@vue/test-utils'
import { describe, expect, it } from 'vitest'
import { createSSRApp, h, onErrorCaptured, ref, Suspense } from 'vue'
import { renderToString } from 'vue/server-renderer'
import { actAndWait, requireQuietConsole } from '../../core/conformance/index.js'
import { deferred } from '../../core/tests/support/async.js'
import AwaitedPost from './components/AwaitedPost.vue'
import Post from './components/Post.vue'

requireQuietConsole()

async function suspend(component) {
  const request = deferred()
  const store = proxy({ post: request.promise })
  const view = mount({
    setup() {
      const caught = ref()
      onErrorCaptured((error) => ((caught.value ??= `Caught ${error.message}`), false))
      const slots = { default: () => h(component, { store }), fallback: () => 'Loading' }
      return () => h('main', caught.value ?? h(Suspense, null, slots))
    },
  })
  await actAndWait()
  return { request, store, view }
}

describe('awaiting a promise in a store', () => {
  it('shows the fallback, and then the result', async () => {
    const { request, view } = await suspend(AwaitedPost)
    expect(view.text()).toBe('Loading')

    await actAndWait(() => request.resolve('Ferns'))
    expect(view.text()).toBe('Ferns')
  })

  it('sends a rejection to onErrorCaptured', async () => {
    const { request, view } = await suspend(AwaitedPost)

    await actAndWait(() => request.reject(new Error('Offline')))
    expect(view.text()).toBe('Caught Offline')
  })
})

describe('awaiting usePromise', () => {
  it('shows the fallback, then the result, and stays live', async () => {
    const { request, store, view } = await suspend(Post)
    expect(view.text()).toBe('Loading')

    await actAndWait(() => request.resolve('Ferns'))
    expect(view.text()).toBe('Ferns')
    await actAndWait(() => void (store.post = Promise.resolve('Mosses')))
    expect(view.text()).toBe('Mosses')
  })

  it('waits for the promise that replaces the first', async () => {
    const { request, store, view } = await suspend(Post)
    const second = deferred()

    await actAndWait(() => void (store.post = second.promise))
    await actAndWait(() => request.resolve('Ferns'))
    expect(view.text()).toBe('Loading')
    await actAndWait(() => second.resolve('Mosses'))
    expect(view.text()).toBe('Mosses')
  })

  it('wakes when a plain value replaces a promise that never settles', async () => {
    const { store, view } = await suspend(Post)

    await actAndWait(() => (store.post = 'Cached'))
    expect(view.text()).toBe('Cached')
  })

  it('shows a rejection, and recovers on a retry', async () => {
    const { request, store, view } = await suspend(Post)
    await actAndWait(() => request.reject(new Error('Offline')))
    expect(view.text()).toBe('Offline')

    await actAndWait(() => void (store.post = Promise.resolve('Ferns')))
    expect(view.text()).toBe('Ferns')
  })

  it('leaves no subscription when it is unmounted while it waits', async () => {
    const { store, view } = await suspend(Post)

    view.unmount()
    expect(inspect(store).signals).toBe(0)
  })

  it('holds up a server render, which leaves no subscription', async () => {
    const request = deferred()
    const store = proxy({ post: request.promise })
    const html = renderToString(createSSRApp(Post, { store }))

    await actAndWait()
    request.resolve('Ferns')
    expect(await html).toBe('<h1>Ferns</h1>')
    expect(inspect(store).signals).toBe(0)
  })
})
