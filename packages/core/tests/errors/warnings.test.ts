import { action, createHistory, proxy, snapshot, subscribe, transaction, watch } from '@frond/core'
import { afterEach, beforeEach, expect, test, vi } from 'vitest'

let warnings: string[]

beforeEach(() => {
  warnings = []
  vi.spyOn(console, 'warn').mockImplementation((text) => void warnings.push(text))
})

afterEach(() => {
  vi.restoreAllMocks()
  vi.unstubAllEnvs()
})

const nothing = () => {}

test.each<[string, string, (options: any) => unknown]>([
  ['synch', 'sync', (options) => subscribe(proxy(), nothing, options)],
  ['suspend', 'suspense', (options) => snapshot(proxy(), options)],
  ['immediately', 'immediate', (options) => watch(nothing, nothing, options)],
  ['names', 'name', (options) => transaction(nothing, options)],
  ['orign', 'origin', (options) => action(nothing, options)],
])('the unknown option %s is warned of once, with %s as the nearest', (unknown, nearest, use) => {
  use({ [nearest]: undefined })
  expect(warnings).toEqual([])
  use({ [unknown]: true })
  use({ [unknown]: true })
  expect(warnings).toEqual([expect.stringMatching(`'${unknown}'.*'${nearest}'`)])
})

test('production has no warnings, and its errors have only a name', () => {
  vi.stubEnv('NODE_ENV', 'production')
  subscribe(proxy(), nothing, { unheardOf: true } as any)
  expect(warnings).toEqual([])
  expect(() => snapshot({})).toThrow(/^Frond: notAStore\. A development build/)
})

test('a store of another copy of core is told apart', async () => {
  vi.resetModules()
  const other = await import('@frond/core')
  const store = other.proxy({ count: 0 })
  expect(() => snapshot(store)).toThrow(/two copies of @frond\/core.*npm dedupe/)
  expect(warnings).toEqual([expect.stringContaining('two copies')])
})

test('replacing an object that has a history is warned of, unlike one that has only a subscriber', () => {
  const state = proxy({ todos: [1], user: {} })
  createHistory(state.todos)
  subscribe(state.user, nothing)
  const { todos } = state
  state.todos = todos
  state.user = {}
  expect(warnings).toEqual([])
  state.todos = []
  expect(warnings).toEqual([expect.stringContaining('restore(parent.todos, data)')])
})
