import { runInNewContext } from 'node:vm'
import { canProxy, clone, createHistory, isProxy, promiseState, proxy, snapshot, toRaw } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { nextTask, uncaughtIn } from '../support/async.js'
import { brief, changesOf, resultsOf } from '../support/observers.js'

const foreign = (source: string) => runInNewContext(`(${source})`)

describe('a value from another realm', () => {
  test.each([
    '{}',
    '[]',
    'new Map()',
    'new Set()',
    'new (class Todo {})()',
    'new (class extends Array {})()',
  ])('becomes a store: %s', (source) => expect(isProxy(proxy({ value: foreign(source) }).value)).toBe(true))

  test.each([
    'new Date()',
    '/a/',
    'new Error()',
    'Promise.resolve()',
    'new Uint8Array()',
    'new WeakMap()',
    'new (class extends Map {})()',
    'new (class { #secret })()',
    'new (class { get [Symbol.toStringTag]() { return "Map" } })()',
  ])('stays a value: %s', (source) => expect(canProxy(foreign(source))).toBe(false))

  test("makes one change set of an array's method, and finds a raw item", () => {
    const state = proxy(foreign('{ rows: [{ id: 1 }, { id: 2 }, { id: 3 }] }'))
    const lengths = resultsOf(() => state.rows.map((row: any) => row.id).join())
    state.rows.shift()
    state.rows.reverse()
    expect(lengths).toEqual(['1,2,3', '2,3', '3,2'])
    expect(state.rows.indexOf(toRaw(state.rows[1]))).toBe(1)
  })

  test('is tracked, reported and undone as a Map or a Set', () => {
    const state = proxy(foreign('{ map: new Map([["a", { n: 1 }]]), set: new Set([1]) }'))
    const history = createHistory(state)
    const changes = changesOf(state)
    const seen = resultsOf(() => [state.map.get('a').n, state.set.size].join())
    state.map.get('a').n++
    state.set.add(2)
    expect(brief(changes)).toEqual(['replace map.a.n', 'add set.1'])
    expect(snapshot(state)).toEqual({ map: new Map([['a', { n: 2 }]]), set: new Set([1, 2]) })
    history.undo()
    expect(seen).toEqual(['1,1', '2,1', '2,2', '2,1'])
  })

  test('is copied, not changed, when it holds a store', () => {
    const row = proxy({ done: false })
    const holder = Object.assign(foreign('{}'), { row })
    proxy({ holder })
    expect(holder.row).toBe(row)
    expect(isProxy(clone(holder).row)).toBe(false)
  })

  test('is followed if it is a promise', async () => {
    const errors = await uncaughtIn(async () => {
      const state = proxy({ post: foreign('Promise.reject("offline")') })
      await nextTask()
      expect(promiseState(state.post)).toMatchObject({ status: 'rejected', error: 'offline' })
    })
    expect(errors).toEqual([])
  })
})
