import { inspect, proxy } from '@frond/core'
import { describe, expect, it, vi } from 'vitest'
import { Watcher } from '../src/observer/watcher.js'

/** The module as it loads with a signals-core whose methods cannot be listed. */
async function withHiddenMethods() {
  const { entries } = Object
  const spy = vi
    .spyOn(Object, 'entries')
    .mockImplementation((object) => ('dispose' in object ? [] : entries(object)))
  const module = await import('../src/observer/watcher.js?hidden')
  spy.mockRestore()
  return module.Watcher
}

describe.each([
  ['found', Watcher, 1],
  ['hidden', await withHiddenMethods(), 0],
])('with an effect’s methods %s', (_name, Class, signalsKept) => {
  it('hears of what the latest task read, and keeps the subscription if it can', () => {
    const state = proxy({ a: 0, b: 0 })
    const listener = vi.fn()
    const watcher = new Class(listener)
    watcher.run(() => void state.a)
    state.a++
    expect([listener.mock.calls.length, inspect(state).signals]).toEqual([1, signalsKept])
    watcher.run(() => void state.b)
    state.a++
    state.b++
    expect(listener).toHaveBeenCalledTimes(2)
    watcher.run(() => void state.b)
    watcher.stop()
    expect(inspect(state).signals).toBe(0)
  })

  it('stops listening in a burst of writes', () => {
    const state = proxy({ n: 0 })
    const listener = vi.fn()
    new Class(listener).run(() => void state.n)
    for (let write = 0; write < 100; write++) state.n++
    expect(listener).toHaveBeenCalledTimes(1 + signalsKept)
  })
})
