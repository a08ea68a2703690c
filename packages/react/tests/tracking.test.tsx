import { proxy, ref, snapshot, touch, transaction } from '@frond/core'
import { useSnapshot } from '@frond/react'
import { act, render } from '@testing-library/react'
import { describe, expect, it, vi } from 'vitest'
import { settle, show, text } from './support/index.js'

type Write = (state: any) => unknown

const createState = () =>
  proxy({
    user: { name: 'Ada', age: 36 } as Record<PropertyKey, unknown>,
    list: [{ n: 1 }, { n: 2 }],
    map: new Map([['a', { n: 1, m: 1 }]]),
    set: new Set([1]),
    other: 0,
    get odd() {
      return this.list.filter((item) => item.n % 2)
    },
    get isAdult() {
      return this.user.age >= 18
    },
  })

const tag = Symbol()

describe.each<[string, (snap: any) => unknown, Write, Write, string]>([
  ['a nested property', (s) => s.user.name, (s) => s.user.age++, (s) => (s.user.name = 'Bo'), 'Bo'],
  ['an absent property', (s) => s.user.city, (s) => (s.user.town = 'X'), (s) => (s.user.city = 'Y'), 'Y'],
  [
    'an absent symbol',
    (s) => s.user.name + s.user[tag],
    (s) => s.user.age++,
    (s) => (s.user[tag] = 1),
    'Ada1',
  ],
  [
    '`in`',
    (s) => 'name' in s.user,
    (s) => Object.assign(s.user, { name: 'B', x: 1 }),
    (s) => delete s.user.name,
    'false',
  ],
  ['Object.hasOwn', (s) => Object.hasOwn(s.user, 'x'), (s) => (s.user.y = 1), (s) => (s.user.x = 1), 'true'],
  ['the keys', (s) => Object.keys(s.user), (s) => s.user.age++, (s) => (s.user.x = 1), 'name,age,x'],
  ['a spread', (s) => ({ ...s.user }).name, (s) => s.other++, (s) => s.user.age++, 'Ada'],
  ['an object, not looked into', (s) => !!s.list, (s) => s.other++, (s) => s.list[1].n++, 'true'],
  ['a length', (s) => s.list.length, (s) => s.list.reverse(), (s) => s.list.pop(), '1'],
  ['one index', (s) => s.list[0].n, (s) => s.list.push({ n: 3 }), (s) => s.list.shift(), '2'],
  ['a mapped list', (s) => s.list.map((i) => i.n), (s) => (s.list[0].x = 1), (s) => s.list.reverse(), '2,1'],
  [
    'an iterated list',
    (s) => [...s.list].map((i) => i.n),
    (s) => s.other++,
    (s) => s.list.push({ n: 3 }),
    '1,2,3',
  ],
  [
    'a search',
    (s) => s.list.find((i) => i.n === 1)?.n,
    (s) => s.list[1].n++,
    (s) => s.list[0].n++,
    'undefined',
  ],
  [
    'a Map entry',
    (s) => s.map.get('a').n,
    (s) => (s.map.set('b', {}), s.map.get('a').m++),
    (s) => s.map.get('a').n++,
    '2',
  ],
  ['a Map’s keys', (s) => [...s.map.keys()], (s) => s.map.set('a', {}), (s) => s.map.set('b', {}), 'a,b'],
  [
    'a Map’s entries',
    (s) => [...s.map].map(([k, v]) => k + v.n),
    (s) => s.map.get('a').m++,
    (s) => s.map.set('a', { n: 5 }),
    'a5',
  ],
  ['a Map’s size', (s) => s.map.size, (s) => s.map.set('a', {}), (s) => s.map.clear(), '0'],
  ['a Set member', (s) => s.set.has(2), (s) => s.set.add(3), (s) => s.set.add(2), 'true'],
  ['a Set’s members', (s) => [...s.set], (s) => s.set.add(1), (s) => s.set.add(2), '1,2'],
  ['a getter', (s) => s.isAdult, (s) => s.user.age++, (s) => (s.user.age = 3), 'false'],
  [
    'a getter’s list',
    (s) => s.odd.map((i) => i.n),
    (s) => (s.list[1].n = 4),
    (s) => (s.list[1].n = 5),
    '1,5',
  ],
  ['an item of a getter’s list', (s) => s.odd[0].x, (s) => (s.list[0].y = 1), (s) => (s.list[0].x = 1), '1'],
  [
    'a getter’s list, not looked into',
    (s) => !!s.odd,
    (s) => (s.list[1].x = 1),
    (s) => (s.list[0].x = 1),
    'true',
  ],
])('a component that reads %s', (_name, read, unrelated, related, expected) => {
  it('renders for a change to it, and for no other', async () => {
    const state = createState()
    const renders = show(state, read)
    await settle(() => unrelated(state))
    expect(renders).toHaveBeenCalledTimes(1)
    await settle(() => related(state))
    expect(renders).toHaveBeenCalledTimes(2)
    expect(text()).toBe(expected)
  })

  it('renders for a first write that changes it', () => {
    const state = createState()
    const renders = show(state, read)
    act(() => void related(state))
    expect([text(), renders.mock.calls.length]).toEqual([expected, 2])
  })

  it.each([
    ['ignores another write', unrelated, 1],
    ['shows a write', related, 2],
  ])('%s made between its render and its commit', async (_what, write, count) => {
    const state = createState()
    const renders = vi.fn(read)
    const Shown = () => <p>{String(renders(useSnapshot(state)))}</p>
    await settle(() => render(<div ref={(node) => void (node && write(state))} children={<Shown />} />))
    expect(renders).toHaveBeenCalledTimes(count)
    if (write === related) expect(text()).toBe(expected)
  })
})

it('counts the whole store when nothing is read from it', () => {
  const state = createState()
  const renders = show(state, () => 'nothing')
  act(() => void state.list[0].n++)
  expect(renders).toHaveBeenCalledTimes(2)
})

it('follows a replaced parent, and lets go of the old one', () => {
  const state = createState()
  const old = state.user
  const renders = show(state, (snap) => snap.user.name)
  act(() => void (state.user = { name: 'Bo' }))
  act(() => void (old.name = 'Gone'))
  act(() => void (state.user.name = 'Cy'))
  expect(text()).toBe('Cy')
  expect(renders).toHaveBeenCalledTimes(3)
})

it('stops following a branch that it no longer takes', () => {
  const state = proxy({ useA: true, a: 1, b: 2 })
  const renders = show(state, (snap) => (snap.useA ? snap.a : snap.b))
  act(() => void (state.useA = false))
  act(() => void state.a++)
  expect(renders).toHaveBeenCalledTimes(2)
})

it('renders once for a transaction, and not at all for one that fails', async () => {
  const state = proxy({ a: 0, nested: { b: 0 } })
  const renders = show(state, (snap) => [snap.a, snap.nested.b])
  const writeBoth = () => [state.a++, state.nested.b++]
  await settle(() => transaction(writeBoth))
  await settle(() => expect(() => transaction(() => (writeBoth(), JSON.parse('')))).toThrow(SyntaxError))
  expect(renders.mock.results.map(({ value }) => value)).toEqual([
    [0, 0],
    [1, 1],
  ])
})

it('tracks what a class’s method reads, and a getter that reads another store', () => {
  const rates = proxy({ tax: 1 })
  class Cart {
    price = 10
    get total() {
      return this.price + rates.tax
    }
    label() {
      return `${this.total} €`
    }
  }
  show(proxy(new Cart()), (snap) => snap instanceof Cart && snap.label())
  act(() => void rates.tax++)
  expect(text()).toBe('12 €')
})

it('recovers with a getter that threw', () => {
  const state = proxy({
    json: '{',
    get parsed() {
      return JSON.parse(this.json)
    },
  })
  show(state, (snap) => {
    try {
      return snap.parsed
    } catch {
      return 'invalid'
    }
  })
  act(() => void (state.json = '1'))
  expect(text()).toBe('1')
})

it('finds an object in a Set by its store or by its view, and follows only that member', () => {
  const state = proxy({ items: [{ n: 1 }, { n: 2 }, { n: 3 }], picked: new Set<object>() })
  const renders = show(state, (snap) => [snap.picked.has(state.items[0]), snap.picked.has(snap.items[1])])
  act(() => void state.picked.add(state.items[2]))
  expect(renders).toHaveBeenCalledTimes(1)
  act(() => void state.picked.add(state.items[0]))
  expect(text()).toBe('true,false')
  act(() => void state.picked.add(state.items[1]))
  expect(text()).toBe('true,true')
})

it('reads around a cycle', () => {
  const state = proxy({ name: 'a', self: undefined as any })
  state.self = state
  show(state, (snap) => snap.self === snap && snap.self.self.name)
  act(() => void (state.name = 'b'))
  expect(text()).toBe('b')
})

it('gives refs as they are, even a snapshot or a frozen object', () => {
  const source = proxy({ n: 1 })
  const refs = [ref({ n: 1 }), ref(Object.freeze({})), ref(snapshot(source))]
  const renders = show(proxy([...refs]), (snap) => snap.map((item, index) => item === refs[index]))
  act(() => void source.n++)
  expect(text()).toBe('true,true,true')
  expect(renders).toHaveBeenCalledTimes(1)
})

it('shows a touch, also one made while it mounts', () => {
  const state = proxy({ due: new Date(0) })
  const postpone = () => (state.due.setTime(state.due.getTime() + 1), touch(state, 'due'))
  const Due = () => useSnapshot(state).due.getTime()
  render(<div ref={(node) => void (node && postpone())} children={<Due />} />)
  expect(text()).toBe('1')
  act(postpone)
  expect(text()).toBe('2')
})
