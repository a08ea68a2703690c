import { proxy } from '@frond/core'
import { act, fireEvent, render, screen } from '@testing-library/react'
import { describe, expect, it } from 'vitest'
import { Bookmarks, Matches, work } from './support/bookmarks.compiled.js'
import { Boundary, text } from './support/index.js'
import * as observers from './support/observers.compiled.js'

const createStore = () =>
  proxy({
    bookmarks: [
      { id: 1, title: 'c' },
      { id: 2, title: 'a' },
    ],
  })

it('shows a new bookmark in a list that a helper sorts, and skips the other rows', () => {
  const store = createStore()
  render(<Bookmarks store={store} heading="Mine" />)
  work.rows = []
  act(() => void store.bookmarks.push({ id: 3, title: 'b' }))
  expect([text(), work.rows]).toEqual(['abc', ['b']])
})

it('stays subscribed to what a cached helper read', () => {
  const store = createStore()
  const { rerender } = render(<Bookmarks store={store} heading="Mine" />)
  work.sorts = 0
  rerender(<Bookmarks store={store} heading="Ours" />)
  expect(work.sorts).toBe(0)
  act(() => void (store.bookmarks[1].title = 'd'))
  expect(text()).toBe('cd')
})

it('compiles a child that edits and removes its item', () => {
  render(<Bookmarks store={createStore()} heading="Mine" />)
  fireEvent.click(screen.getByText('a'))
  fireEvent.doubleClick(screen.getByText('c'))
  expect(text()).toBe('a!')
})

it('follows the store and the state that a cached selector reads', () => {
  const store = createStore()
  render(<Matches store={store} />)
  fireEvent.change(screen.getByRole('textbox'), { target: { value: 'a' } })
  expect(text()).toBe('1')
  act(() => void store.bookmarks.push({ id: 3, title: 'ab' }))
  expect(text()).toBe('2')
})

describe('an observer', () => {
  it.each(['Inline', 'OptedOut', 'ReadsFirst', 'UsesSnapshot', 'UsesOtherHook'])(
    '%s follows the store',
    (name) => {
      const Shown = observers[name]
      const store = createStore()
      render(<Shown store={store} />)
      act(() => void store.bookmarks.push({ id: 3, title: 'b' }))
      act(() => void (store.bookmarks[0].title = 'd'))
      expect(text()).toBe('dab')
    },
  )

  it.each(['CachesList', 'CachesInHook'])('%s throws before it can show stale data', (name) => {
    const Shown = observers[name]
    render(<Shown store={createStore()} />, { wrapper: Boundary })
    expect(text()).toMatch(/observer \w+ reads a store in code that React Compiler caches.*'use no memo'/)
  })
})
