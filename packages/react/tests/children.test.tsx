import { proxy, proxyOf, remove, snapshot } from '@frond/core'
import { useLocalStore, useSnapshot } from '@frond/react'
import { act, fireEvent, render, screen } from '@testing-library/react'
import { memo, useDeferredValue, useEffect, useState } from 'react'
import { describe, expect, it, vi } from 'vitest'
import { settle, subscriptions, text } from './support/index.js'

describe('a memoised child', () => {
  function setUp() {
    const state = proxy({ clicks: 0, user: { photo: 'a.png', age: 36 } })
    const renders = { parent: 0, child: 0 }
    // The profiler skips a component that has no name.
    const Photo = memo(function Photo({ user }: any) {
      renders.child++
      return user.photo
    })
    function Page() {
      const { clicks, user } = useSnapshot(state)
      renders.parent++
      return [clicks, <Photo key="photo" user={user} />]
    }
    return { state, renders, Page, ...render(<Page />) }
  }

  it('still updates after its parent has rendered without it', () => {
    const { state, renders, Page, rerender } = setUp()
    rerender(<Page />)
    act(() => void state.clicks++)
    expect(renders).toEqual({ parent: 3, child: 1 })
    act(() => void (state.user.photo = 'b.png'))
    expect(text()).toBe('1b.png')
  })

  it('is not subscribed to the rest of its props by React’s profiler', async () => {
    const { state, renders } = setUp()
    await settle(() => (state.user.photo = 'b.png'))
    await settle(() => state.user.age++)
    expect(renders).toEqual({ parent: 2, child: 2 })
  })
})

describe('a child that reads more after rendering on its own', () => {
  function setUp() {
    const state = proxy({ user: { name: 'Ada', age: 36 } })
    function Card({ user }) {
      const [isOpen, setOpen] = useState(false)
      return <button onClick={() => setOpen(true)}>{isOpen ? user.age : user.name}</button>
    }
    const Page = () => <Card user={useSnapshot(state).user} />
    return { state, open: () => fireEvent.click(screen.getByRole('button')), ...render(<Page />) }
  }

  it('follows the new property at once', () => {
    const { state, open } = setUp()
    open()
    act(() => void state.user.age++)
    expect(text()).toBe('37')
  })

  it('catches up with a write that nobody was reading', async () => {
    const { state, open } = setUp()
    state.user.age++
    await settle(open)
    expect(text()).toBe('37')
  })

  it('leaves no subscription if it unmounts straight away', async () => {
    const { state, open, unmount } = setUp()
    open()
    unmount()
    await settle()
    expect(subscriptions(state)).toBe(0)
  })
})

it('keeps an object whole for an effect, though a handler has looked into it', async () => {
  const state = proxy({ form: { id: 1, name: '' } })
  const saved = vi.fn()
  function Form() {
    const { form } = useSnapshot(state)
    useEffect(() => void saved(), [form])
    return <button onClick={() => form.id} />
  }
  render(<Form />)
  await settle(() => fireEvent.click(screen.getByRole('button')))
  act(() => void (state.form.name = 'Ada'))
  expect(saved).toHaveBeenCalledTimes(2)
})

it('skips unchanged rows of a deferred list', async () => {
  const state = proxy({ rows: [{ n: 1 }, { n: 2 }] })
  const rendered = vi.fn()
  const Row = memo(({ row }: any) => (rendered(row.n), row.n))
  const List = () => useDeferredValue(useSnapshot(state).rows).map((row, i) => <Row key={i} row={row} />)
  render(<List />)
  await settle(() => (state.rows[0].n = 3))
  await settle(() => (state.rows[1].n = 4))
  expect(rendered.mock.calls.flat()).toEqual([1, 2, 3, 4])
})

describe('rows that each take a snapshot of their own store', () => {
  function setUp() {
    const state = proxy({ todos: [1, 2, 3].map((id) => ({ id, title: `t${id}` })) })
    const rendered = vi.fn()
    const Row = memo(({ todo }: any) => {
      const { id, title } = useSnapshot(todo)
      rendered(id)
      return <li>{title}</li>
    })
    function List() {
      rendered('list')
      return useSnapshot(state).todos.map(({ id }, index) => <Row key={id} todo={state.todos[index]} />)
    }
    render(<List />)
    rendered.mockClear()
    return { state, rendered }
  }

  it('update alone when a timer writes', async () => {
    const { state, rendered } = setUp()
    await act(() => new Promise((resolve) => setTimeout(() => resolve((state.todos[1].title = 'late')))))
    expect(text()).toBe('t1latet3')
    expect(rendered.mock.calls).toEqual([[2]])
  })

  it('keep their DOM nodes through a reorder', () => {
    const { state, rendered } = setUp()
    const before = screen.getAllByRole('listitem')
    act(() => void state.todos.reverse())
    expect(screen.getAllByRole('listitem').map((node) => before.indexOf(node))).toEqual([2, 1, 0])
    expect(rendered.mock.calls).toEqual([['list']])
  })

  it('follow a new list that has the same ids', () => {
    const { state } = setUp()
    act(() => void (state.todos = [1, 2, 3].map((id) => ({ id, title: `n${id}` }))))
    expect(text()).toBe('n1n2n3')
  })
})

it('lets a child edit and delete the item that it was handed, with no callbacks', () => {
  const Item = memo(({ item }: any) => (
    <button onClick={() => (proxyOf(item).name += '!')} onDoubleClick={() => remove(item)}>
      {item.name}
    </button>
  ))
  function List() {
    const store = useLocalStore(() => ({
      items: [
        { id: 1, name: 'a' },
        { id: 2, name: 'b' },
      ],
    }))
    return useSnapshot(store).items.map((item) => <Item key={item.id} item={item} />)
  }
  render(<List />)
  fireEvent.click(screen.getByText('b'))
  expect(text()).toBe('ab!')
  fireEvent.doubleClick(screen.getByText('a'))
  expect(text()).toBe('b!')
})

it('keeps an item live in React’s own state', () => {
  const state = proxy({ items: [{ n: 1 }], picked: null as object | null })
  function Editor() {
    const [item] = useState(state.items[0])
    return <button onClick={() => (item.n++, (state.picked = item))}>{useSnapshot(item).n}</button>
  }
  render(<Editor />)
  fireEvent.click(screen.getByRole('button'))
  expect([text(), snapshot(state).items]).toEqual(['2', [{ n: 2 }]])
  expect(state.picked).toBe(state.items[0])
})
