import { proxy, touch } from '@frond/core'
import { useSnapshot } from '@frond/react'
import { act, render } from '@testing-library/react'
import { expect, it, vi } from 'vitest'
import { hasChanged } from '../src/tracking/walks.js'
import { show, subscriptions, text } from './support/index.js'

// A component that is woken in vain does not render. Its only trace is that it compares two snapshots.
vi.mock('../src/tracking/walks.js', { spy: true })

function countCompared(write: () => unknown) {
  vi.mocked(hasChanged).mockClear()
  act(() => void write())
  return new Set(vi.mocked(hasChanged).mock.calls.map(([root]) => root.owner)).size
}

it('does work for one of 1,000 components that each read their own path of one store', () => {
  const state = proxy({ cells: Array.from({ length: 1000 }, () => 0) })
  let renders = 0
  const Cell = ({ index }) => (renders++, useSnapshot(state).cells[index] || null)
  render(state.cells.map((_, index) => <Cell key={index} index={index} />))
  renders = 0
  expect(countCompared(() => (state.cells[500] = 7))).toBe(1)
  expect(countCompared(() => (state.cells[0] = 1))).toBe(1)
  expect([text(), renders]).toEqual(['17', 2])
})

it('gives a store’s only reader one signal, and wakes it in vain no more than once', () => {
  const state = proxy({ a: 0, b: 0, unread: 0 })
  show(state, (snap) => [snap.a, snap.b])
  act(() => void state.a++)
  expect(subscriptions(state)).toBe(1)
  expect(countCompared(() => state.unread++)).toBe(1)
  act(() => void state.b++)
  expect(countCompared(() => state.unread++)).toBe(0)
  expect([text(), subscriptions(state)]).toEqual(['1,1', 2])
})

it('tells a touch of a Date from a write beside it', () => {
  const state = proxy({ due: new Date(0), unread: 0 })
  const renders = show(state, (snap) => snap.due.getTime())
  act(() => void state.unread++)
  expect(renders).toHaveBeenCalledTimes(1)
  act(() => touch(state, 'due'))
  expect(renders).toHaveBeenCalledTimes(2)
})

it('sees one of two paths to an object replaced', () => {
  const shared = { n: 1 }
  for (const key of ['a', 'b']) {
    const state = proxy({ a: shared, b: shared })
    const renders = show(state, (snap) => snap.a === snap.b && snap.a.n)
    act(() => void (state[key] = { n: 1 }))
    expect(renders).toHaveLastReturnedWith(false)
  }
})

it('follows a linked list of 20,000 nodes', () => {
  const last = proxy({ n: 0, unread: 0 })
  let head: object = last
  for (let count = 1; count < 20_000; count++) head = proxy({ next: head })
  const renders = show(head, (node) => {
    while (node.next) node = node.next
    return node.n
  })
  act(() => void last.unread++)
  act(() => void last.n++)
  expect([text(), renders.mock.calls.length]).toEqual(['1', 2])
})
