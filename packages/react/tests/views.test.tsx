import { clone, proxy, proxyOf, snapshot } from '@frond/core'
import { useSnapshot } from '@frond/react'
import { act, render, renderHook } from '@testing-library/react'
import { describe, expect, it } from 'vitest'
import { show, text } from './support/index.js'

const createData = () => ({
  user: { name: 'Ada' },
  list: [{ n: 2 }, { n: 1 }],
  map: new Map([['a', { n: 1 }]]),
  set: new Set([1]),
})

function setUp() {
  const state = proxy(createData())
  const { result } = renderHook(() => useSnapshot(state))
  return { state, result, snap: result.current as any }
}

it('looks like the plain data', () => {
  const { snap } = setUp()
  const { user, list } = snap
  expect({ user, list }).toStrictEqual({ user: { name: 'Ada' }, list: [{ n: 2 }, { n: 1 }] })
  expect(JSON.stringify(snap)).toBe(JSON.stringify(createData()))
  expect(clone(snap)).toEqual(createData())
  expect([Array.isArray(list), snap.map instanceof Map, snap.set instanceof Set]).toEqual([true, true, true])
  expect([Object.keys(list), [0].concat(list).length]).toEqual([['0', '1'], 3])
  expect(new Map(snap.map).get('a')).toBe(snap.map.get('a'))
  expect(list.toSorted((a, b) => a.n - b.n)[0]).toBe(list[1])
  expect(list.indexOf(list[1])).toBe(1)
})

it('keeps an object’s identity until its content changes, also when it moves', () => {
  const { state, result, snap } = setUp()
  const [first, second] = snap.list
  act(() => void (state.list.reverse()[0].n = 5))
  expect(result.current.user).toBe(snap.user)
  expect(result.current.list[1]).toBe(first)
  expect(result.current.list[0]).not.toBe(second)
  expect(second.n).toBe(1)
})

it.each<[string, (snap: any) => unknown]>([
  ['assignment', (snap) => (snap.user.name = 'Bo')],
  ['delete', (snap) => delete snap.user.name],
  ['defineProperty', (snap) => Object.defineProperty(snap, 'x', { value: 1 })],
  ['setPrototypeOf', (snap) => Object.setPrototypeOf(snap, null)],
  ['push', (snap) => snap.list.push(1)],
  ['sort', (snap) => snap.list.sort((a, b) => a.n - b.n)],
  ['Map#set', (snap) => snap.map.set('b', 1)],
  ['Set#clear', (snap) => snap.set.clear()],
])('refuses %s, with an error that names proxyOf', (_name, write) => {
  const { state, snap } = setUp()
  expect(() => write(snap)).toThrow(/read-only.*proxyOf/)
  expect(snapshot(state)).toEqual(createData())
})

it('leads back to the store through proxyOf', () => {
  const { state, snap } = setUp()
  expect(proxyOf(snap)).toBe(state)
  expect(proxyOf(snap.list[1])).toBe(state.list[1])
  expect(proxyOf(snap.map.get('a'))).toBe(state.map.get('a'))
})

it('is copied when it is assigned to a store, which stays writable', () => {
  const { state, snap } = setUp()
  act(() => void (state.list = snap.list.filter((item) => item.n === 1)))
  act(() => void state.list[0].n++)
  expect(snapshot(state).list).toEqual([{ n: 2 }])
  expect(snap.list[1].n).toBe(1)
})

it('can be frozen, and still reads the same', () => {
  const { snap } = setUp()
  for (const part of [snap, snap.list, snap.map]) expect(Object.isFrozen(Object.freeze(part))).toBe(true)
  expect(JSON.stringify(snap)).toBe(JSON.stringify(createData()))
  expect(() => snap.list.push(1)).toThrow('proxyOf')
})

it('works as a style prop', () => {
  const state = proxy({ style: { width: 1 } })
  const Box = () => <p style={useSnapshot(state).style} />
  const { container } = render(<Box />)
  act(() => void state.style.width++)
  act(() => void Object.assign(state.style, { height: 3 }))
  expect(container.innerHTML).toBe('<p style="width: 2px; height: 3px;"></p>')
})

describe('reflection', () => {
  const parts = (snap) => [snap, snap.user, snap.list, snap.map, snap.set]

  it.each([Object.isExtensible, Object.isSealed, Object.isFrozen, Reflect.ownKeys, Object.keys])(
    'answers %o as the snapshot does, and reads the same afterwards',
    (ask) => {
      const { state, snap } = setUp()
      expect(parts(snap).map(ask)).toEqual(parts(snapshot(state)).map(ask))
      expect(clone(snap)).toEqual(createData())
      expect([{ ...snap.user }, [...snap.list], snap.map.get('a')]).toEqual([
        { name: 'Ada' },
        [{ n: 2 }, { n: 1 }],
        { n: 1 },
      ])
    },
  )

  it('describes a property as frozen data', () => {
    const { snap } = setUp()
    const fixed = { writable: false, enumerable: true, configurable: false }
    Object.keys(snap.user)
    expect(Object.getOwnPropertyDescriptor(snap.user, 'name')).toEqual({ value: 'Ada', ...fixed })
    expect(Object.getOwnPropertyDescriptor(snap.list, 'length')).toEqual({
      ...fixed,
      value: 2,
      enumerable: false,
    })
    expect(Object.getOwnPropertyDescriptor(snap, 'user')!.value).toBe(snap.user)
    expect(Object.getOwnPropertyDescriptor(snap, 'snapshot')).toBeUndefined()
  })

  it.each<[string, (user: any) => unknown]>([
    ['a descriptor', (user) => Object.getOwnPropertyDescriptor(user, 'name')!.value],
    ['a copy of all descriptors', (user) => Object.create(null, Object.getOwnPropertyDescriptors(user)).name],
    ['an object that it has found frozen', (user) => Object.isFrozen(user) && user.name],
  ])('follows a value that was read through %s', (_name, read) => {
    const state = proxy(createData())
    show(state, (snap) => read(snap.user))
    act(() => void (state.user.name = 'Bo'))
    expect(text()).toBe('Bo')
  })

  it('neither suspends nor throws for what it does not read', () => {
    const state = proxy({
      post: new Promise(() => {}),
      get broken() {
        throw new Error('broken')
      },
    })
    show(state, Object.isFrozen, { suspense: true })
    expect(text()).toBe('true')
  })
})

it('names the class and setProxied when an instance caches on itself', () => {
  class Price {
    text: string | undefined
    format() {
      return (this.text ??= '1 €')
    }
  }
  const state = proxy({ price: new Price() })
  const { result } = renderHook(() => useSnapshot(state))
  expect(() => result.current.price.format()).toThrow('setProxied(Price, false)')
})

it('gives each item of a long list its own view, through any edit', () => {
  const rows = proxy(Array.from({ length: 100 }, (_, id) => ({ id })))
  const { result } = renderHook(() => {
    const snap = useSnapshot(rows)
    return [snap.map((row) => row), [...snap]]
  })
  const edits = [
    () => rows.splice(3, 1),
    () => rows.splice(5, 0, { id: 100 }, rows[5]),
    () => rows[7].id++,
    () => rows.splice(10, 20),
    () => rows.reverse(),
  ]
  for (const edit of edits) {
    act(() => void edit())
    const [mapped, iterated] = result.current
    expect(mapped.map((row) => iterated.indexOf(row))).toEqual(rows.map((row) => rows.indexOf(row)))
  }
})
