// A closure keeps all that its scope shares with other closures, so what must be freed is made in a scope of its own.

import { computed, effect, proxy, signalAt, snapshot, subscribe, toRaw, watch } from '@frond/core'
import { describe, expect, test, vi } from 'vitest'
import { deferred } from '../support/async.js'
import { collectGarbage, survivorsOf } from '../support/memory.js'
import { brief, changesOf } from '../support/observers.js'

const ignore = () => {}
const readAll = (store: object) => () =>
  void JSON.stringify(store, (_, value) =>
    value instanceof Map || value instanceof Set ? [...value] : value,
  )
const identity = (store: object) => () => store

/** Ways to observe a store. Those that can be stopped return the function that does it. */
const observers: [string, (store: object) => unknown][] = [
  ['nobody', ignore],
  ['a subscriber', (store) => subscribe(store, ignore)],
  ['a synchronous subscriber', (store) => subscribe(store, ignore, true)],
  ['an effect', (store) => effect(readAll(store))],
  ['a deep watcher', (store) => watch(identity(store), ignore)],
]

test('the check notices an object that is kept', async () => {
  const state = proxy<any>({})
  expect(await survivorsOf(() => [(state.kept = {}), {}])).toBe(1)
  expect(state.kept).toEqual({})
})

describe.each(observers)('under %s', (_, observe) => {
  test('a dropped subtree is freed, however it left', async () => {
    const state = proxy<any>({ list: [], map: new Map(), set: new Set() })
    observe(state)
    const survivors = await survivorsOf(() => {
      const items = Array.from({ length: 8 }, () => ({ inner: {} }))
      Object.assign(state, { replaced: items[0], deleted: items[1] })
      state.list.push(items[2], items[3], items[4])
      state.map.set(1, items[5]).set(items[6], 1)
      state.set.add(items[7])
      readAll(state)()
      state.replaced = null
      delete state.deleted
      state.list.shift()
      state.list.splice(0, 1)
      state.list.length = 0
      state.map.clear()
      state.set.delete(items[7])
      return items.flatMap((item) => [item, item.inner])
    })
    expect(survivors).toBe(0)
    expect(state.list).toEqual([])
  })

  test('a dropped store is freed, with its cycles, though nobody stopped observing', async () => {
    const survivors = await survivorsOf(() => {
      const state = proxy<any>({ child: { count: 0 } })
      observe(state)
      state.child.count++
      return [state, toRaw(state), toRaw(state.child), snapshot(state)]
    })
    expect(survivors).toBe(0)
  })

  test('a parent is freed once it is no longer observed, though its child lives on', async () => {
    const child = proxy({ count: 0 })
    const survivors = await survivorsOf(() => {
      const parent = proxy({ list: [child], sibling: {} })
      const stop = observe(parent) as (() => void) | undefined
      parent.list[0].count++
      snapshot(parent)
      stop?.()
      return [toRaw(parent), toRaw(parent.list), toRaw(parent.sibling)]
    })
    expect(survivors).toBe(0)
    const changes = changesOf(child)
    child.count++
    expect(brief(changes)).toEqual(['replace count'])
  })
})

describe('a store that lives on', () => {
  test.each<[string, (store: any, callback: () => void) => () => void]>([
    ['subscribe', (store, callback) => subscribe(store, callback)],
    ['watch', (store, callback) => watch(identity(store), callback)],
    ['effect', (store, callback) => effect(() => (store.count, callback()))],
    ['signalAt', (store, callback) => signalAt(store, 'count').subscribe(callback)],
  ])('frees the callback of %s once it is stopped', async (_, start) => {
    const state = proxy({ count: 0 })
    const survivors = await survivorsOf(() => {
      const callback = () => {}
      const stop = start(state, callback)
      state.count++
      stop()
      return [callback]
    })
    expect([survivors, state.count]).toEqual([0, 1])
  })

  test('frees a computed that nobody watches, and a store whose getter read it', async () => {
    const rates = proxy({ tax: 1 })
    const survivors = await survivorsOf(() => {
      const tax = computed(() => rates.tax)
      const bill = proxy({
        get tax() {
          return tax.value
        },
      })
      snapshot(bill)
      return [tax, toRaw(bill)]
    })
    expect([survivors, rates.tax]).toEqual([0, 1])
  })

  test('frees its older snapshots', async () => {
    const state = proxy({ page: { count: 0 } })
    const survivors = await survivorsOf(() => {
      const old = snapshot(state)
      state.page.count++
      snapshot(state)
      return [old, old.page]
    })
    expect([survivors, state.page.count]).toEqual([0, 1])
  })

  test('frees an object that a stopped effect asked its Set about', async () => {
    const selected = proxy(new Set<object>())
    const survivors = await survivorsOf(() => {
      const row = {}
      effect(() => void selected.has(row))()
      return [row]
    })
    expect([survivors, selected.size]).toEqual([0, 0])
  })

  test('keeps its subscription, though the unsubscribe function was dropped', async () => {
    const state = proxy({ deep: { count: 0 } })
    const changes = changesOf(state)
    await collectGarbage()
    state.deep.count++
    expect(changes).toHaveLength(1)
  })
})

describe('a subscription on a parent that nothing else holds', () => {
  test('lives as long as its unsubscribe function', async () => {
    const child = proxy({ count: 0 })
    const listener = vi.fn()
    const unsubscribe = subscribe(proxy({ list: [child] }), listener, true)
    await collectGarbage()
    child.count++
    unsubscribe()
    expect(listener).toHaveBeenCalledTimes(1)
  })

  test('is freed with it otherwise', async () => {
    const child = proxy({ count: 0 })
    const survivors = await survivorsOf(() => {
      const [parent, listener] = [{ child: toRaw(child) }, () => {}]
      subscribe(proxy(parent), listener)
      return [parent, listener]
    })
    expect([survivors, child.count++]).toEqual([0, 0])
  })
})

test('a promise that never settles does not keep its store', async () => {
  const request = deferred()
  const survivors = await survivorsOf(() => {
    const state = proxy({ post: request.promise })
    subscribe(state, ignore)
    return [toRaw(state)]
  })
  expect(survivors).toBe(0)
  request.resolve(1)
})
