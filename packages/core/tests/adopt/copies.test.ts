import { clone, isProxy, proxy, proxyOf, ref, snapshot, toRaw } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { containersIn, outline } from '../support/graphs.js'
import { changesOf, resultsOf } from '../support/observers.js'

class Layer {
  opacity = 1
  get isHidden() {
    return this.opacity === 0
  }
}

function tangle() {
  const layer = new Layer()
  const data: any = {
    layers: [layer],
    selected: layer,
    byLayer: new Map([[layer, { n: 1 }]]),
    set: new Set([layer]),
  }
  data.layers[2] = data
  return data
}

describe('toRaw', () => {
  test('gives the underlying data, of a nested store too', () => {
    const data = { user: {} }
    const state = proxy(data)
    expect(toRaw(state)).toBe(data)
    expect(toRaw(state.user)).toBe(data.user)
  })

  test('holds no proxy at any depth, even where nothing was read', () => {
    const user = proxy({ name: 'Ada' })
    const state = proxy<any>({ a: { b: [{ user }], map: new Map([[user, new Set([user])]]) } })
    expect(containersIn(toRaw(state)).filter(isProxy)).toEqual([])
    state.later = { list: [{ user }] }
    state.a.b.push({ user })
    expect(containersIn(toRaw(state)).filter(isProxy)).toEqual([])
  })

  test('is read and written unseen', () => {
    const state = proxy({ count: 0 })
    const [raw, tracked] = [resultsOf(() => toRaw(state).count), resultsOf(() => state.count)]
    state.count = 1
    const changes = changesOf(state)
    toRaw(state).count = 2
    expect([raw, tracked, changes]).toEqual([[0], [0, 1], []])
  })

  test('shows a write through the store at once, and the store shows a write through it', () => {
    const state = proxy({ count: 0 })
    resultsOf(() => state.count)
    toRaw(state).count = 1
    expect(state.count++).toBe(1)
    expect(toRaw(state).count).toBe(2)
  })
})

describe.each<[string, (data: any) => any]>([
  ['a store', (data) => proxy(data)],
  ['a snapshot', (data) => snapshot(proxy(data))],
  ['a plain value', (data) => data],
  ['a plain value that holds stores', (data) => ({ ...proxy(data) })],
])('a clone of %s', (_, from) => {
  test('shares nothing with it, and is plain and mutable', () => {
    const source = from(tangle())
    const copy = clone(source)
    const theirs = containersIn(source).flatMap((part) => (isProxy(part) ? [part, toRaw(part)] : [part]))
    expect(
      containersIn(copy).filter((part) => theirs.includes(part) || isProxy(part) || Object.isFrozen(part)),
    ).toEqual([])
    copy.set.clear()
    copy.byLayer.clear()
    expect([source.set.size, source.byLayer.size]).toEqual([1, 1])
  })

  test('keeps aliases, cycles and holes', () => {
    const source = from(tangle())
    expect(outline(clone(source))).toEqual(outline(source))
  })

  test('keeps prototypes, and getters that follow the copy', () => {
    const copy = clone(
      from({
        layer: new Layer(),
        box: {
          n: 1,
          get double() {
            return this.n * 2
          },
        },
      }),
    )
    copy.layer.opacity = 0
    copy.box.n = 2
    expect(copy.layer).toBeInstanceOf(Layer)
    expect([copy.layer.isHidden, copy.box.double]).toEqual([true, 4])
  })

  test('keeps refs and functions', () => {
    const [socket, send] = [ref({}), () => {}]
    const copy = clone(from({ socket, send }))
    expect(copy.socket).toBe(socket)
    expect(copy.send).toBe(send)
  })
})

test.each([[1], ['text'], [null], [undefined]])('a clone of %o is itself', (value) => {
  expect(clone(value)).toBe(value)
})

test('a clone makes a store of its own', () => {
  const defaults = { list: [1] }
  const [first, second] = [proxy(clone(defaults)), proxy(clone(defaults))]
  first.list.push(2)
  expect([second.list, defaults.list]).toEqual([[1], [1]])
})

describe('proxyOf', () => {
  test('gives the store of a snapshot, and of each of its parts', () => {
    const state = proxy(tangle())
    const stores = containersIn(state)
    const found = containersIn(snapshot(state)).map((part) => stores.indexOf(proxyOf(part)))
    expect(found).toEqual([...stores.keys()])
  })

  test('follows an item from an old snapshot, moved or removed', () => {
    const list = proxy([{ id: 1 }, { id: 2 }])
    const [first, second] = list
    const old = snapshot(list)
    list.shift()
    second.id = 3
    expect(proxyOf(old[0])).toBe(first)
    expect(proxyOf(old[1])).toBe(list[0])
  })

  test('gives a store back as it is', () => {
    const state = proxy({})
    expect(proxyOf(state)).toBe(state)
  })
})

test('an effect that clones a store runs again after a write at any depth', () => {
  const state = proxy({ user: { tags: ['a'] } })
  const copies = resultsOf(() => clone(state))
  state.user.tags.push('b')
  expect(copies).toEqual([{ user: { tags: ['a'] } }, { user: { tags: ['a', 'b'] } }])
})
