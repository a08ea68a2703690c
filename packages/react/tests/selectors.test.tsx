import { isProxy, proxy, proxyOf, signal } from '@frond/core'
import { usePath, usePromise, useSelector, useSnapshot } from '@frond/react'
import { act, render, renderHook } from '@testing-library/react'
import { memo, StrictMode } from 'react'
import { describe, expect, it, vi } from 'vitest'
import { Boundary, deferred, settle, text } from './support/index.js'

const createState = () =>
  proxy({
    todos: [
      { id: 1, done: true },
      { id: 2, done: false },
    ],
  })

describe('useSelector', () => {
  it('filters with an inline selector, follows its prop, and keeps an equal result', () => {
    const state = createState()
    const useTodos = vi.fn((done) => useSelector(() => state.todos.filter((todo) => todo.done === done)))
    const { result, rerender } = renderHook(useTodos, { initialProps: true })
    const first = result.current
    rerender(true)
    act(() => void state.todos.push({ id: 3, done: false }))
    expect(result.current).toBe(first)
    rerender(false)
    expect(result.current.map(({ id }) => id)).toEqual([2, 3])
    expect(useTodos).toHaveBeenCalledTimes(3)
  })

  it('does not loop on a result that is never equal to the last', () => {
    const state = createState()
    const useNested = () => useSelector(() => ({ ids: state.todos.map(({ id }) => ({ id })) }))
    const { result } = renderHook(useNested, { wrapper: StrictMode })
    act(() => void state.todos.pop())
    expect(result.current).toEqual({ ids: [{ id: 1 }] })
  })

  it('gives a store as a snapshot, and watches all of it', () => {
    const state = createState()
    const { result } = renderHook(() => useSelector(() => state.todos))
    act(() => void (state.todos[1].done = true))
    expect([isProxy(result.current), result.current[1].done]).toEqual([false, true])
    expect(proxyOf(result.current)).toBe(state.todos)
  })

  it('reads signals, and takes its own equality', () => {
    const width = signal(100)
    const equals = (a: number, b: number) => Math.abs(a - b) < 10
    const { result } = renderHook(() => useSelector(() => width.value, { equals }))
    act(() => void (width.value = 105))
    expect(result.current).toBe(100)
    act(() => void (width.value = 110))
    expect(result.current).toBe(110)
  })

  it('does not run a stable selector for a render or for an unread write', () => {
    const state = createState()
    const selector = vi.fn(() => state.todos.length)
    const { rerender } = renderHook(() => useSelector(selector))
    rerender()
    act(() => void (state.todos[0].done = false))
    expect(selector).toHaveBeenCalledTimes(1)
  })

  it('survives the removal of the row that it reads', () => {
    const state = proxy({ byId: { a: { n: 1 }, b: { n: 2 } } as Record<string, { n: number }> })
    const Row = memo(({ id }: any) => useSelector(() => state.byId[id].n))
    const List = () => Object.keys(useSnapshot(state).byId).map((id) => <Row key={id} id={id} />)
    render(<List />)
    act(() => void delete state.byId.a)
    expect(text()).toBe('2')
  })

  it('throws a selector’s error to the boundary, and not to the writer', () => {
    const state = proxy({ user: { name: 'Ada' } as any })
    const Name = () => useSelector(() => state.user.name)
    render(<Name />, { wrapper: Boundary })
    act(() => void (state.user = null))
    expect(text()).toMatch(/null/)
  })
})

describe('usePath', () => {
  it('writes through, and reads undefined while a parent is missing', () => {
    const state = proxy<{ user?: { name: string } }>({})
    const { result } = renderHook(() => usePath(state, 'user.name'))
    expect(result.current[0]).toBeUndefined()
    act(() => void (state.user = { name: 'Ada' }))
    act(() => result.current[1]((name) => `${name}!`))
    expect([result.current[0], state.user!.name]).toEqual(['Ada!', 'Ada!'])
  })

  it('keeps its setter until an inline path changes', () => {
    const state = createState()
    const { result, rerender } = renderHook((index) => usePath(state, ['todos', index, 'id']), {
      initialProps: 0,
    })
    const [, set] = result.current
    act(() => set(7))
    expect(result.current).toEqual([7, set])
    rerender(1)
    act(() => result.current[1](8))
    expect(state.todos.map(({ id }) => id)).toEqual([7, 8])
  })

  it('keeps the items that an updater passes on', () => {
    const state = createState()
    const [first] = state.todos
    const { result } = renderHook(() => usePath(state, 'todos'))
    act(() => result.current[1]((todos) => [...todos, { id: 3, done: false }]))
    expect(result.current[0]).toHaveLength(3)
    expect(state.todos[0]).toBe(first)
  })
})

describe('usePromise', () => {
  it('lets the later search win, and keeps the earlier results meanwhile', async () => {
    const [slow, fast] = [deferred(), deferred()]
    const state = proxy({ results: Promise.resolve('start') })
    const { result } = renderHook(() => usePromise(() => state.results), { wrapper: StrictMode })
    await settle()
    act(() => void (state.results = slow.promise))
    act(() => void (state.results = fast.promise))
    expect(result.current).toEqual({ status: 'pending', latest: 'start' })
    await settle(() => fast.resolve('ab'))
    await settle(() => slow.resolve('a'))
    expect(result.current).toEqual({ status: 'fulfilled', value: 'ab', latest: 'ab' })
  })
})
