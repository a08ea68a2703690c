import { proxy } from '@frond/core'
import { useSelector, useSnapshot } from '@frond/react'
import { fireEvent, render, screen } from '@testing-library/react'
import React, { StrictMode, Suspense } from 'react'
import { describe, expect, it, vi } from 'vitest'
import { Boundary, deferred, hasUse, never, settle, subscriptions, text } from './support/index.js'

const useResolved = (state) => useSnapshot(state, { suspense: true }).post

async function mount(state, usePost) {
  const Fallback = vi.fn(() => 'loading')
  const Post = () => usePost(state)
  const page = (
    <Boundary>
      <Suspense fallback={<Fallback />}>
        <Post />
      </Suspense>
    </Boundary>
  )
  let unmount!: () => void
  await settle(() => ({ unmount } = render(page, { wrapper: StrictMode })))
  return { Fallback, unmount }
}

const ways = [
  ['{ suspense: true }', useResolved],
  ['use(snap.post)', (state) => React.use(useSnapshot(state).post)],
  ['use(useSelector(…))', (state) => React.use(useSelector(() => state.post))],
] as const

describe.each(hasUse ? ways : ways.slice(0, 1))('%s', (_name, usePost) => {
  it('shows the fallback and then the result, for each promise in turn', async () => {
    const [first, second] = [deferred(), deferred()]
    const state = proxy({ post: first.promise })
    const { unmount } = await mount(state, usePost)
    expect(text()).toBe('loading')
    await settle(() => first.resolve('one'))
    expect(text()).toBe('one')
    await settle(() => (state.post = second.promise))
    expect(text()).toBe('loading')
    await settle(() => second.resolve('two'))
    expect(text()).toBe('two')
    unmount()
    expect(subscriptions(state)).toBe(0)
  })

  it('never renders the fallback for a promise that has settled', async () => {
    const state = proxy({ post: Promise.resolve('one'), next: Promise.resolve('two') })
    await settle()
    const { Fallback } = await mount(state, usePost)
    expect(text()).toBe('one')
    await settle(() => (state.post = state.next))
    expect(text()).toBe('two')
    expect(Fallback).not.toHaveBeenCalled()
  })

  it('sends a rejection to the boundary, and retries with the next promise', async () => {
    const request = deferred()
    const state = proxy({ post: request.promise })
    await mount(state, usePost)
    await settle(() => request.reject(new Error('offline')))
    expect(text()).toBe('offline')
    state.post = Promise.resolve('back')
    await settle(() => fireEvent.click(screen.getByRole('button')))
    expect(text()).toBe('back')
  })

  it('wakes when promises that never settle are replaced after it has mounted', async () => {
    const state = proxy({ post: Promise.resolve('one') })
    await mount(state, usePost)
    await settle(() => (state.post = never()))
    await settle(() => (state.post = never()))
    expect(text()).toBe('loading')
    await settle(() => (state.post = Promise.resolve('two')))
    expect(text()).toBe('two')
  })
})

describe('{ suspense: true }', () => {
  it('wakes from its first render when a plain value replaces a promise that never settles', async () => {
    const state = proxy({ post: never() as unknown, other: 0 })
    await mount(state, useResolved)
    await settle(() => state.other++)
    expect(text()).toBe('loading')
    await settle(() => (state.post = 'plain'))
    expect(text()).toBe('plain')
  })

  it.each<[string, (state: any, request: any) => unknown]>([
    ['the promise settles', (_state, request) => request.resolve('late')],
    ['the store changes', (state) => state.other++],
  ])('forgets a page that was left while suspended, once %s', async (_when, finish) => {
    const request = deferred()
    const state = proxy({ post: request.promise, other: 0 })
    const { unmount } = await mount(state, useResolved)
    unmount()
    await settle(() => finish(state, request))
    expect(subscriptions(state)).toBe(0)
  })

  it('waits only for the promises that are read, also in what it passes down', async () => {
    const state = proxy({ page: { title: 'a', comments: never() } })
    const Title = ({ page }) => page.title
    await mount(state, () => <Title page={useSnapshot(state, { suspense: true }).page} />)
    await settle(() => (state.page.title = 'b'))
    expect(text()).toBe('b')
  })

  it('resolves promises in arrays and Maps', async () => {
    const state = proxy({ list: [Promise.resolve('a'), 'b'], map: new Map([[1, Promise.resolve('c')]]) })
    await mount(state, () => {
      const { list, map } = useSnapshot(state, { suspense: true })
      return [...list.map((item) => item), map.get(1)].join()
    })
    expect(text()).toBe('a,b,c')
  })
})

it('gives the very promise that the store holds', async () => {
  const state = proxy({ post: never() })
  await mount(state, () => String(useSnapshot(state).post === state.post))
  expect(text()).toBe('true')
})

it.runIf(hasUse)(
  'wakes `use` from its first render when the snapshot is taken above the boundary',
  async () => {
    const state = proxy({ post: never() as Promise<string> })
    const Post = ({ post }) => React.use(post)
    const Page = () => <Suspense fallback="loading" children={<Post post={useSnapshot(state).post} />} />
    await settle(() => render(<Page />))
    await settle(() => (state.post = Promise.resolve('found')))
    expect(text()).toBe('found')
  },
)
