// The same programs on Valtio and on Frond: first what is alike, then where they differ.

import * as core from '@frond/core'
import { useSnapshot } from '@frond/react'
import { cleanup, fireEvent, render, screen } from '@testing-library/react'
import React, { memo, Suspense } from 'react'
import * as valtio from 'valtio'
import { describe, expect, it, vi } from 'vitest'
import { hasUse, settle, text } from './support/index.js'

const frond = { ...core, useSnapshot }

describe.each<[string, any]>([
  ['Valtio', valtio],
  ['Frond', frond],
])('%s', (_name, { proxy, ref, snapshot, subscribe, useSnapshot }) => {
  it('runs a todo list with the same renders', async () => {
    const state = proxy({
      draft: '',
      todos: [{ id: 1, title: 'a', done: false }],
      get open() {
        return this.todos.filter((todo) => !todo.done).length
      },
      add() {
        this.todos.push({ id: 2, title: this.draft, done: false })
      },
    })
    const renders: unknown[] = []
    const Row = memo(({ todo }: any) => {
      const { id, title, done } = useSnapshot(todo)
      renders.push(id)
      return <li onClick={() => (todo.done = !done)}>{done ? '✓' : title}</li>
    })
    function List() {
      renders.push('list')
      return useSnapshot(state).todos.map(({ id }, index) => <Row key={id} todo={state.todos[index]} />)
    }
    function Form() {
      const { draft, open } = useSnapshot(state, { sync: true })
      return (
        <label>
          {open}
          <input value={draft} onChange={(event) => (state.draft = event.target.value)} />
        </label>
      )
    }
    render([<Form key="form" />, <List key="list" />])
    await settle(() => fireEvent.change(screen.getByRole('textbox'), { target: { value: 'b' } }))
    await settle(() => state.add())
    await settle(() => fireEvent.click(screen.getByText('a')))
    expect(text()).toBe('1✓b')
    await settle(() => (state.todos = state.todos.filter((todo) => !todo.done)))
    expect(text()).toBe('1b')
    expect(renders).toEqual(['list', 1, 'list', 2, 1, 'list'])
  })

  it('batches listeners, or calls them at once, and hears nothing from inside a ref', async () => {
    const state = proxy({ nested: { n: 0 }, box: ref({ n: 0 }) })
    const [batched, sync] = [vi.fn(), vi.fn()]
    const stops = [subscribe(state.nested, batched), subscribe(state, sync, true)]
    state.nested.n++
    state.nested.n++
    state.box.n++
    await settle()
    stops.forEach((stop) => stop())
    state.nested.n++
    expect([batched.mock.calls.length, sync.mock.calls.length]).toEqual([1, 2])
  })

  it('shares unchanged branches, prototypes and refs between snapshots', () => {
    class Counter {
      n = 1
      double() {
        return this.n * 2
      }
    }
    const state = proxy({ counter: new Counter(), kept: {}, box: ref({}), child: proxy({}) })
    const before = snapshot(state)
    state.counter.n++
    const after = snapshot(state)
    expect([before.counter.double(), after.counter.double()]).toEqual([2, 4])
    expect([
      after.kept === before.kept,
      after.child === snapshot(state.child),
      after.box === state.box,
    ]).toEqual([true, true, true])
  })

  it.runIf(hasUse)('suspends with `use`', async () => {
    const state = proxy({ post: Promise.resolve('post') })
    const Post = () => React.use(useSnapshot(state).post)
    await settle(() => render(<Suspense children={<Post />} />))
    expect(text()).toBe('post')
  })
})

function throws(attempt: () => unknown) {
  try {
    attempt()
    return false
  } catch {
    return true
  }
}

async function countRenders({ useSnapshot }, state, read, write) {
  const Shown = vi.fn(() => String(read(useSnapshot(state))))
  render(<Shown />)
  await settle(write)
  return Shown.mock.calls.length
}

async function heard({ proxy, subscribe }, data, write) {
  const state = proxy(data)
  const listener = vi.fn()
  subscribe(state, listener, true)
  await write(state)
  return listener.mock.calls.map(([changes]) => changes)
}

it.each<[string, (library: any) => unknown, unknown, unknown]>([
  [
    'React hears of a write before the next microtask',
    async ({ proxy, useSnapshot }) => {
      const state = proxy({ n: 0 })
      const Shown = () => useSnapshot(state).n
      render(<Shown />)
      React.act(() => void state.n++)
      const shown = text()
      await settle()
      return shown
    },
    '0',
    '1',
  ],
  [
    'an object replaced by an equal one renders',
    (library) => {
      const state = library.proxy({ user: { name: 'Ada' } })
      return countRenders(
        library,
        state,
        (snap) => snap.user.name,
        () => (state.user = { name: 'Ada' }),
      )
    },
    1,
    2,
  ],
  [
    'a native Map is reactive',
    async (library) => (await heard(library, { map: new Map() }, (s) => s.map.set(1, 1))).length,
    0,
    1,
  ],
  [
    'a listener gets changes',
    (library) => heard(library, { n: 0 }, (s) => s.n++),
    [[]],
    [[{ op: 'replace', path: ['n'], value: 1, previous: 0 }]],
  ],
  [
    'an array method is one change',
    async (library) => (await heard(library, [1, 2, 3], (s) => s.shift())).length,
    4,
    1,
  ],
  [
    'a promise that settles is a change',
    async (library) => (await heard(library, { post: Promise.resolve() }, () => settle())).length,
    0,
    1,
  ],
  ['a snapshot is frozen', ({ proxy, snapshot }) => throws(() => snapshot(proxy([1])).push(2)), false, true],
  [
    'a snapshot that is assigned becomes writable',
    ({ proxy, snapshot }) => {
      const state = proxy({ user: { n: 0 } })
      state.user = snapshot(state).user
      throws(() => state.user.n++)
      return state.user.n
    },
    0,
    1,
  ],
  [
    'the object given to proxy() holds no proxies',
    ({ proxy }) => {
      const data = { user: {} }
      return proxy(data).user === data.user
    },
    true,
    false,
  ],
  [
    'a getter in a snapshot follows another store',
    ({ proxy, snapshot }) => {
      const rates = proxy({ tax: 1 })
      const cart = proxy({
        get tax() {
          return rates.tax
        },
      })
      snapshot(cart)
      rates.tax++
      return snapshot(cart).tax
    },
    1,
    2,
  ],
  [
    'a class’s getter runs when the snapshot is taken',
    ({ proxy, snapshot }) => {
      const run = vi.fn()
      snapshot(
        proxy(
          new (class {
            get total() {
              return run()
            }
          })(),
        ),
      )
      return run.mock.calls.length
    },
    0,
    1,
  ],
  ['a value that cannot be a store is refused', ({ proxy }) => throws(() => proxy(new Date())), false, true],
  [
    'a host object works without ref()',
    ({ proxy }) => throws(() => proxy({ url: new URL('https://example.com') }).url.href),
    true,
    false,
  ],
])('unlike in Valtio, %s', async (_name, program, inValtio, inFrond) => {
  expect(await program(valtio)).toEqual(inValtio)
  cleanup()
  expect(await program(frond)).toEqual(inFrond)
})
