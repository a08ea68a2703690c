// React's development build looks into props and children for its own ends. That must change nothing.

import { proxy, proxyOf } from '@frond/core'
import { observer, useSnapshot } from '@frond/react'
import { act, fireEvent, render, renderHook, screen } from '@testing-library/react'
import { isValidElement, useEffect, useState } from 'react'
import { describe, expect, it, vi } from 'vitest'
import { never, settle, subscriptions, text } from './support/index.js'

/** Mounts a parent that hands `pick(snapshot)` to a child, which shows `read` of it. The mock counts the renders. */
function handDown(state: object, pick: (snap: any) => unknown, read: (given: any) => unknown, options = {}) {
  const renders = vi.fn(read)
  // The profiler skips a component that has no name.
  const Child = ({ given }) => String(renders(given))
  const Parent = () => <Child given={pick(useSnapshot(state, options))} />
  return { renders, ...render(<Parent />) }
}

function rejected() {
  const promise = Promise.reject(new Error('Offline'))
  promise.catch(() => {})
  return promise
}

describe.each([
  ['an object', (snap) => snap.users[0], (user) => user.name],
  ['a list', (snap) => snap.users, (users) => users[0].name],
  ['a copy of a list', (snap) => snap.users.slice(), (users) => users[0].name],
  ['an object in a literal', (snap) => ({ user: snap.users[0] }), ({ user }) => user.name],
  ['the whole snapshot', (snap) => snap, (snap) => snap.users[0].name],
])('%s in a prop', (_name, pick, read) => {
  it('does not render for a field that nobody reads', async () => {
    const state = proxy({ users: [{ name: 'Ada', age: 36, address: { city: 'London' } }] })
    const { renders } = handDown(state, pick, read)
    await settle(() => (state.users[0].name = 'Grace'))
    await settle(() => state.users[0].age++)
    await settle(() => (state.users[0].address.city = 'Arlington'))
    expect(renders.mock.results.map(({ value }) => value)).toEqual(['Ada', 'Grace'])
  })

  it.each([
    ['a pending promise', () => ({ posts: never() })],
    ['a rejected promise', () => ({ posts: rejected() })],
    ['a pending promise further down', () => ({ feed: { posts: [never()] } })],
    [
      'a getter that throws',
      () => ({
        get total() {
          throw new Error('Not yet')
        },
      }),
    ],
  ])('may hold %s that nobody reads', async (_name, create) => {
    const state = proxy({ users: [Object.assign(create(), { name: 'Ada' })] })
    const { unmount } = handDown(state, pick, read, { suspense: true })
    await settle()
    await settle(() => (state.users[0].name = 'Grace'))
    expect(text()).toBe('Grace')
    unmount()
    await settle()
    expect(subscriptions(state)).toBe(0)
  })
})

it('leaves the promises of an object alone when that arrives in place of null', async () => {
  const state = proxy({ user: null as object | null })
  handDown(
    state,
    (snap) => snap.user,
    (user) => user?.name,
    { suspense: true },
  )
  await settle(() => (state.user = { name: 'Ada', posts: never(), feed: { posts: [never()] } }))
  expect(text()).toBe('Ada')
})

it.each([
  ['an object', () => ({ n: 0 }), (value) => value.n++],
  ['a Map', () => new Map(), (value) => value.set(value.size, 0)],
  ['a Set', () => new Set(), (value) => value.add(value.size)],
])('keeps %s whole that a child only depends on', async (_name, create, edit) => {
  const state = proxy({ asProp: create(), asChild: create() })
  const runs = { prop: 0, child: 0 }
  function Saver({ value, children }: any) {
    useEffect(() => void runs.prop++, [value])
    useEffect(() => void runs.child++, [children])
    return null
  }
  function Page() {
    const { asProp, asChild } = useSnapshot(state)
    return <Saver value={asProp}>{asChild as any}</Saver>
  }
  render(<Page />)
  for (const value of [state.asProp, state.asProp, state.asChild, state.asChild])
    await settle(() => edit(value))
  expect(runs).toEqual({ prop: 3, child: 3 })
})

it('follows just what a child reads later of an object that only the profiler had seen', async () => {
  const state = proxy({ user: { name: 'Ada', address: { city: 'London', street: 'Strand' } } })
  const renders = vi.fn()
  function Card({ user }) {
    const [isOpen, setOpen] = useState(false)
    renders()
    const shown = isOpen ? `${user.address.city} ${'nick' in user}` : user.name
    return <button onClick={() => setOpen(true)}>{shown}</button>
  }
  const Page = () => <Card user={useSnapshot(state).user} />
  render(<Page />)
  await settle(() => (state.user.name = 'Grace'))
  await settle(() => fireEvent.click(screen.getByRole('button')))
  await settle(() => (state.user.address.street = 'Mall'))
  expect(renders).toHaveBeenCalledTimes(3)
  await settle(() => Object.assign(state.user, { nick: 'G' }))
  expect(text()).toBe('London true')
})

it('does not render an observer for a field of its prop that it does not read', async () => {
  const state = proxy({ user: { name: 'Ada', age: 36 } })
  const renders = vi.fn((user) => user.name)
  const Name = observer(function Name({ user }: any) {
    return renders(user)
  })
  const Page = observer(function Page() {
    return <Name user={state.user} />
  })
  render(<Page />)
  await settle(() => (state.user = { name: 'Grace', age: 85 }))
  await settle(() => state.user.age++)
  expect(renders).toHaveBeenCalledTimes(2)
})

describe('other code that asks whether a snapshot is an element', () => {
  it('is still followed inside a component', () => {
    const state = proxy({ user: { name: 'Ada', age: 36 } })
    const { renders } = handDown(
      state,
      (snap) => snap.user,
      (user) => isValidElement(user) || user.name,
    )
    act(() => void (state.user.name = 'Grace'))
    act(() => void state.user.age++)
    act(() => void (state.user.name = 'Joan'))
    expect(renders.mock.results.map(({ value }) => value)).toEqual(['Ada', 'Grace', 'Joan'])
  })

  it('gets the usual answers outside one', async () => {
    const state = proxy({ user: { name: 'Ada' }, byId: new Map([[1, 'Ada']]), answer: Promise.resolve(42) })
    const { result } = renderHook(() => useSnapshot(state, { suspense: true }))
    const { user } = result.current
    await settle()
    const snap = result.current
    isValidElement(snap)
    expect([snap.user === user, proxyOf(snap.user) === state.user]).toEqual([true, true])
    expect([snap.byId.get(1), snap.answer]).toEqual(['Ada', 42])
  })
})
