import { effect, proxy, snapshot } from '@frond/core'
import { observer, useLocalStore, usePath, usePromise, useSelector, useSnapshot } from '@frond/react'
import { act, render, renderHook } from '@testing-library/react'
import React, { lazy, StrictMode, Suspense, useEffect, useLayoutEffect } from 'react'
import { flushSync } from 'react-dom'
import { describe, expect, it, vi } from 'vitest'
import { Boundary, never, settle, show, subscriptions, text } from './support/index.js'

describe.each<[string, (store: any) => unknown]>([
  ['useSnapshot', (store) => useSnapshot(store).count],
  ['useSelector', (store) => useSelector(() => store.count)],
  ['usePath', (store) => usePath(store, 'count')[0]],
  ['usePromise', (store) => usePromise(() => store.count).value],
  ['observer', (store) => store.count],
])('%s', (name, useCount) => {
  const component = name === 'observer' ? observer : (plain) => plain
  const Count = component(({ store }) => useCount(store))
  const strict = { wrapper: StrictMode }

  it('updates under StrictMode, and leaves no subscription', () => {
    const state = proxy({ count: 0 })
    const { unmount } = render(<Count store={state} />, strict)
    act(() => void state.count++)
    act(() => void state.count++)
    expect(text()).toBe('2')
    expect(subscriptions(state)).toBe(1)
    unmount()
    expect(subscriptions(state)).toBe(0)
  })

  it('leaves no subscription from a page that suspends and is left before it commits', async () => {
    const state = proxy({ count: 0 })
    const Slow = lazy(never)
    const page = (
      <Suspense fallback="loading">
        <Count store={state} />
        <Slow />
      </Suspense>
    )
    const { rerender } = render(page, strict)
    expect(text()).toBe('loading')
    await settle(() => rerender(<p>elsewhere</p>))
    expect(subscriptions(state)).toBe(0)
  })

  it.each([
    ['layout effect', useLayoutEffect],
    ['effect', useEffect],
  ])('shows a write from an earlier %s', (_kind, useWrite) => {
    const state = proxy({ count: 0 })
    const Writer = () => (useWrite(() => void (state.count = 5), []), null)
    render([<Writer key="writer" />, <Count key="count" store={state} />], strict)
    expect(text()).toBe('5')
  })

  it('does not loop when each commit writes something unread', () => {
    const state = proxy({ count: 0, commits: 0 })
    const Writer = component(function Writer() {
      useLayoutEffect(() => void state.commits++)
      return useCount(state)
    })
    render(<Writer />)
    expect(state.commits).toBe(1)
  })

  it('moves to another store', () => {
    const [first, second] = [proxy({ count: 1 }), proxy({ count: 10 })]
    const { rerender } = render(<Count store={first} />, strict)
    rerender(<Count store={second} />)
    act(() => void second.count++)
    expect([text(), subscriptions(first)]).toEqual(['11', 0])
  })

  it('does not subscribe an effect that makes React render', () => {
    const state = proxy({ count: 0 })
    const { rerender } = render(null)
    const mount = vi.fn(() => flushSync(() => rerender(<Count store={state} />)))
    const stop = effect(mount)
    act(() => void state.count++)
    stop()
    expect([text(), mount.mock.calls.length]).toEqual(['1', 1])
  })

  it.runIf('Activity' in React)('sleeps in a hidden Activity, and catches up when it is shown', async () => {
    const state = proxy({ count: 0 })
    const count = <Count store={state} />
    const page = (mode) => <React.Activity mode={mode}>{count}</React.Activity>
    const { rerender } = render(page('visible'))
    await settle(() => rerender(page('hidden')))
    expect(subscriptions(state)).toBe(0)
    state.count++
    await settle(() => rerender(page('visible')))
    expect(text()).toBe('1')
    act(() => void state.count++)
    expect(text()).toBe('2')
  })
})

it('tells React at once, or a microtask later with `sync: false`', async () => {
  const state = proxy({ count: 0 })
  show(state, (snap) => snap.count)
  show(state, (snap) => snap.count, { sync: false })
  await settle(() => {
    flushSync(() => state.count++)
    expect(text()).toBe('10')
  })
  expect(text()).toBe('11')
})

it('lets go of old snapshots while it is mounted', async () => {
  const state = proxy({ rows: [{ n: 0 }] })
  const Rows = () => useSnapshot(state).rows.map((row) => row.n)
  render(<Rows />)
  const first = new WeakRef(snapshot(state).rows[0])
  // React itself keeps the previous render.
  for (let write = 0; write < 3; write++) await settle(() => state.rows[0].n++)
  await new Promise((resolve) => setTimeout(resolve))
  gc()
  expect([text(), first.deref()]).toEqual(['3', undefined])
})

it('says what to pass in place of a snapshot', () => {
  const Wrong = () => useSnapshot(snapshot(proxy({ n: 1 }))).n
  render(<Wrong />, { wrapper: Boundary })
  expect(text()).toMatch(/needs a store.*proxyOf/)
})

describe('useLocalStore', () => {
  it('makes one store for each component, from a value or a function', () => {
    const init = vi.fn(() => ({ n: 0 }))
    const { result, rerender } = renderHook(() => [useLocalStore(init), useLocalStore({ n: 0 })])
    const [first, second] = result.current
    rerender()
    expect(result.current[0]).toBe(first)
    expect(result.current[1]).toBe(second)
    expect(first).not.toBe(second)
    expect(snapshot(second)).toEqual({ n: 0 })
    expect(init).toHaveBeenCalledTimes(1)
  })
})
