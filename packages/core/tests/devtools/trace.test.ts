import {
  action,
  applyPatches,
  batch,
  createHistory,
  effect,
  merge,
  proxy,
  stage,
  touch,
  transaction,
} from '@frond/core'
import { trace, type TracedWrite, type TraceOptions } from '@frond/core/devtools'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { brief, changesOf } from '../support/observers.js'
import { connected } from './monitor.js'

const createState = () =>
  proxy({ count: 0, user: { name: 'Ada', age: 36 }, rows: [{ id: 0 }, { id: 1 }], byId: new Map([[1, 'a']]) })

type State = ReturnType<typeof createState>

function traced(options?: TraceOptions<State>) {
  const state = createState()
  const writes: TracedWrite[] = []
  const stop = trace(state, { ...options, onWrite: (write) => writes.push(write) })
  return { state, writes, stop, changes: () => brief(writes.map(({ change }) => change)) }
}

const topOf = (stack?: string) => stack?.split('\n')[0].match(/at (\w+)/)?.[1]

test('trace gives the changes that a subscriber gets, until it is stopped', () => {
  const { state, writes, stop } = traced()
  const changes = changesOf(state)
  transaction(() => (state.count++, state.rows.pop()), { name: 'tidy', origin: 'user' })
  expect(writes.map(({ change }) => change)).toEqual(changes)
  stop()
  state.count++
  expect(writes).toHaveLength(2)
})

describe('the stack starts at the writer', () => {
  test.each<[string, (write: () => void) => unknown]>([
    ['alone', (write) => write()],
    ['in a batch', batch],
    ['in an action', (write) => action(write)()],
    ['in an effect', (write) => effect(write)()],
  ])('%s', (_, run) => {
    const { state, writes } = traced()
    const assign = () => void (state.count = 1)
    const sort = () => void state.rows.sort((a, b) => b.id - a.id)
    const forget = () => void state.byId.delete(1)
    const load = () => void merge(state, { user: { age: 37 } })
    const patch = () => void applyPatches(state, [{ op: 'replace', path: ['count'], value: 2 }])
    const poke = () => touch(state, 'user')
    run(() => [assign, sort, forget, load, patch, poke].forEach((write) => write()))
    expect(writes.map(({ stack }) => topOf(stack)).join()).toBe('assign,sort,sort,forget,load,patch,poke')
  })

  test("and leaves the engine's limit on frames as it was", () => {
    const { stackTraceLimit } = Error
    traced().state.count++
    expect(Error.stackTraceLimit).toBe(stackTraceLimit)
  })
})

test('a write that is rolled back is not reported', () => {
  const { state, writes } = traced()
  expect(() => transaction(() => (state.count++, expect.fail('Refused')))).toThrow('Refused')
  expect(writes).toEqual([])
})

describe('a path picks', () => {
  test('the writes at it, above it and below it', () => {
    const [name, user] = [traced({ path: 'user.name' }), traced({ path: ['user'] })]
    for (const { state } of [name, user]) {
      state.count++
      state.user.age++
      state.user.name = 'Grace'
      state.user = { name: 'Alan', age: 41 }
    }
    expect(name.changes()).toEqual(['replace user.name', 'replace user'])
    expect(user.changes()).toEqual(['replace user.age', 'replace user.name', 'replace user'])
  })

  test('the items that move another to it', () => {
    const { state, changes } = traced({ path: 'rows.1.id' })
    state.rows.push({ id: 2 })
    state.rows[0].id = 5
    state.rows[1].id = 6
    state.rows.shift()
    expect(changes()).toEqual(['replace rows.1.id', 'remove rows.0'])
  })

  test("an object's second place, which is otherwise left out", () => {
    const [all, second] = [traced(), traced({ path: 'rows.1' })]
    for (const { state, writes } of [all, second]) {
      state.rows[1] = state.rows[0]
      writes.length = 0
      state.rows[0].id = 5
    }
    expect([all.changes(), second.changes()]).toEqual([['replace rows.0.id'], ['replace rows.1.id (alias)']])
  })
})

test('by default, a write is logged as a line that unfolds to its stack', () => {
  const [group, log] = (['groupCollapsed', 'log', 'groupEnd'] as const).map((name) =>
    vi.spyOn(console, name).mockImplementation(() => {}),
  )
  onTestFinished(() => void vi.restoreAllMocks())
  const state = createState()
  trace(state)
  action(function rename() {
    state.user.name = 'Grace'
  })()
  expect(group.mock.calls).toEqual([['%s', 'Frond: replace user.name by rename', '"Ada"', '→', '"Grace"']])
  expect(topOf(log.mock.calls[0][1])).toBe('rename')
})

test.each([
  [[{}], 'trace() needs a store'],
  [[createState(), 'count'], 'its options to be an object'],
  [[createState(), { path: 5 }], 'its path to be like'],
  [[createState(), { onWrite: true }], 'onWrite to be a function'],
])('bad arguments get an error: %#', (args, message) => {
  expect(() => Reflect.apply(trace, undefined, args)).toThrow(message)
})

test("an action is shown by its function's name, which its changes do not get", () => {
  const { state, monitor } = connected({ count: 0 })
  const changes = changesOf(state)
  const names: unknown[] = []
  trace(state, { onWrite: ({ name }) => names.push(name) })
  const save = action(function save() {
    state.count++
  })
  save()
  action(save, 'Save all')()
  action(function checkOut() {
    save()
  })()
  action(() => state.count++)()
  expect(monitor.titles()).toEqual(['@@INIT', 'save', 'Save all', 'checkOut', 'count'])
  expect(names).toEqual(['save', 'Save all', 'checkOut', undefined])
  expect(changes[0]).toStrictEqual({ op: 'replace', path: ['count'], value: 1, previous: 0 })
})

test('a commit and its revert are told apart, with a name or without', () => {
  const { state, monitor } = connected({ likes: 0 })
  const changes = changesOf(state)
  for (const name of ['like', undefined]) {
    const like = stage(state, () => state.likes++, name)
    like.commit()
    like.revert()
  }
  expect(monitor.titles().slice(1)).toEqual([
    'like (commit)',
    'like (revert)',
    'likes (commit)',
    'likes (revert)',
  ])
  expect(changes.map((change) => change.action)).toEqual(['like', 'like', undefined, undefined])
})

test("an undo and a redo show their step's name", () => {
  const { state, monitor } = connected({ count: 0 })
  const history = createHistory(state)
  const changes = changesOf(state)
  transaction(() => state.count++, 'add one')
  state.count++
  for (const move of [history.undo, history.undo, history.redo]) move()
  expect(monitor.titles().slice(3)).toEqual(['undo', 'undo (add one)', 'redo (add one)'])
  expect(changes.slice(2).map((change) => change.action)).toEqual(['undo', 'undo', 'redo'])
})

describe("the extension's option trace", () => {
  function stackOf(options: Record<string, unknown>) {
    const { state, monitor } = connected({ count: 0 }, options)
    const increment = () => void state.count++
    batch(() => increment())
    return monitor.entries[1].stack
  }

  test("shows the writer's stack, up to traceLimit", () => {
    const stack = stackOf({ trace: true, traceLimit: 2 })
    expect([topOf(stack), stack!.split('\n').length]).toEqual(['increment', 2])
  })

  test('may be a function, which is called at the write', () => {
    const { stackTraceLimit } = Error
    onTestFinished(() => void (Error.stackTraceLimit = stackTraceLimit))
    Error.stackTraceLimit = 50
    expect(stackOf({ trace: () => new Error().stack })).toContain('at increment')
  })
})
