import { clone, proxy, proxyOf, snapshot } from '@frond/core'
import { useSnapshot } from '@frond/react'
import { act, render, renderHook } from '@testing-library/react'
import { expect, it } from 'vitest'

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
