import { action, batch, computed, effect, proxy, signal, snapshot, transaction, watch } from '@frond/core'
import { why, type Explanation } from '@frond/core/devtools'
import { describe, expect, onTestFinished, test, vi } from 'vitest'

const createState = () =>
  proxy({
    isOn: false,
    title: 'Ferns',
    todos: [{ done: false, tags: new Set(['green']) }],
    byId: new Map([[1, { name: 'Ada' }]]),
    get open() {
      return this.todos.filter((todo) => !todo.done).length
    },
  })

type State = ReturnType<typeof createState>

function explained(read: (state: State) => unknown) {
  const state = createState()
  const runs: Explanation[] = []
  const stop = effect(() => void read(state))
  const stopExplaining = why(stop, { onRun: (run) => runs.push(run) })
  return { state, runs, stopExplaining, woken: () => runs.slice(1).map(pathsOfWrites) }
}

const pathsOfWrites = ({ wokenBy }: Explanation) => wokenBy.map(({ path }) => path)

describe('an effect depends on', () => {
  test.each<[string, (state: State) => unknown, string[]]>([
    ['each key on the way', (state) => state.todos[0].done, ['todos', 'todos.0', 'todos.0.done']],
    ['what a getter reads', (state) => state.open, ['open', 'todos', 'todos (items)', 'todos.0.done']],
    ['what a computed reads', (state) => computed(() => state.title).value, ['title']],
    ['an entry of a Map', (state) => state.byId.get(1)!.name, ['byId', 'byId.1', 'byId.1.name']],
    ['a size', (state) => state.byId.size, ['byId', 'byId.size']],
    ['keys', (state) => [Object.keys(state), 'user' in state], ['(root) (keys)', 'user (presence)']],
    ['all of a snapshot', (state) => snapshot(state.todos), ['todos', 'todos (deep)']],
    ['signals', () => [signal(0, { name: 'zoom' }).value, signal(0).value], ['zoom', '(a signal)']],
  ])('%s', (_, read, paths) => {
    expect(explained(read).runs).toEqual([{ name: undefined, dependsOn: paths, wokenBy: [] }])
  })

  test('only what its last run read', () => {
    const { state, runs } = explained((state) => state.isOn || state.title)
    state.isOn = true
    expect(runs.map(({ dependsOn }) => dependsOn)).toEqual([['isOn', 'title'], ['isOn']])
  })
})

describe('an effect is woken by', () => {
  test('the write, with its action and its stack', () => {
    const { state, runs } = explained((state) => state.open)
    action(function tick() {
      state.title = 'Unread'
      state.todos[0].done = true
    })()
    const stack = expect.stringMatching(/^\s*at tick /)
    expect(runs[1].wokenBy).toEqual([{ path: 'todos.0.done', name: 'tick', stack }])
  })

  test('each write of a change set, in order, and none of an earlier one', () => {
    const { state, woken } = explained((state) => [state.isOn, state.title, state.todos.length, state.open])
    batch(() => ((state.title = 'Moss'), (state.isOn = true)))
    state.todos.push({ done: false, tags: new Set() })
    expect(woken()).toEqual([['title', 'isOn'], ['todos.1']])
  })

  test('no write that was rolled back, or that it did not yet depend on', () => {
    const { state, woken } = explained((state) => [state.open, state.isOn && state.title])
    effect(() => void state.title)
    expect(() => transaction(() => (state.todos.pop(), expect.fail('Refused')))).toThrow('Refused')
    batch(() => ((state.title = 'Moss'), (state.isOn = true)))
    expect(woken()).toEqual([['isOn']])
  })

  test('a signal', () => {
    const zoom = signal(1, { name: 'zoom' })
    const { woken } = explained(() => zoom.value)
    zoom.value = 2
    expect(woken()).toEqual([['zoom']])
  })
})

test('a watcher of a whole store is woken by the path inside it', () => {
  const state = createState()
  const onRun = vi.fn()
  why(
    watch(() => state.todos, Boolean),
    { onRun },
  )
  state.todos[0].tags.add('tall')
  expect(pathsOfWrites(onRun.mock.lastCall![0])).toEqual(['todos.0.tags.tall'])
})

test('nothing is reported after the stop function', () => {
  const { state, runs, stopExplaining } = explained((state) => state.title)
  stopExplaining()
  state.title = 'Moss'
  expect(runs).toHaveLength(1)
})

test('called inside an effect, it logs each run once, and adds no run', () => {
  const [group, log] = (['groupCollapsed', 'log', 'groupEnd'] as const).map((name) =>
    vi.spyOn(console, name).mockImplementation(() => {}),
  )
  onTestFinished(() => void vi.restoreAllMocks())
  const state = createState()
  effect(function showTitle() {
    why()
    void state.title
  })
  state.title = 'Moss'
  state.isOn = true
  expect(group.mock.calls.map(([, title]) => title)).toEqual([
    'Frond: showTitle ran',
    'Frond: showTitle was woken by title',
  ])
  expect(log.mock.calls.map(([, line]) => line)).toEqual([
    'It depends on title.',
    'It depends on title.',
    expect.stringMatching(/^title was written\n.*why\.test\.ts/),
  ])
})

test('with nothing to explain, it warns', () => {
  const warn = vi.spyOn(console, 'warn').mockImplementation(() => {})
  onTestFinished(() => warn.mockRestore())
  why()()
  why(createState())()
  expect(warn.mock.calls.flat()).toEqual([
    expect.stringContaining('outside any effect or observer'),
    expect.stringContaining('use trace()'),
  ])
})
