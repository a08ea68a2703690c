import { effect, guard, ref, subscribe } from '@frond/core'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { isolate, memoryStorage, open, todo } from './harness.js'

beforeEach(isolate)

type Edit = (state: any) => unknown

function twoTabs(defaults: () => object, options = {}) {
  const storage = memoryStorage()
  return [open(defaults(), storage, options), open(defaults(), storage, options)]
}

/** Both tabs edit, then save in turn. Gives the state that they agree on. */
async function merged(defaults: () => object, earlier: Edit, later: Edit) {
  const [first, second] = twoTabs(defaults)
  earlier(first.state)
  later(second.state)
  await first.saved.flush()
  await second.saved.flush()
  await first.saved.load()
  expect(first.state).toEqual(second.state)
  expect([first.errors, second.errors]).toEqual([[], []])
  return first.state
}

const todos = () => ({ todos: [todo(1), todo(2), todo(3)] })
const ids = (state: any) => state.todos.map((item: any) => item.id)

describe('concurrent edits', () => {
  test('to different properties both survive, and the later save wins the same one', async () => {
    const state = await merged(
      () => ({ user: { name: '', age: 0, note: 'x' }, theme: '', due: new Date(0) }),
      (state) => Object.assign(state, { theme: 'first', due: new Date(1) }).user.age++,
      (state) => delete Object.assign(Object.assign(state, { theme: 'second' }).user, { name: 'Fern' }).note,
    )
    expect(state).toEqual({ user: { name: 'Fern', age: 1 }, theme: 'second', due: new Date(1) })
  })

  test.each<[string, Edit, Edit, number[]]>([
    ['two appends', (list) => list.push(todo(4)), (list) => list.push(todo(5)), [1, 2, 3, 4, 5]],
    ['two inserts', (list) => list.unshift(todo(4)), (list) => list.splice(2, 0, todo(5)), [4, 1, 2, 5, 3]],
    ['two removals', (list) => list.shift(), (list) => list.pop(), [2]],
    ['a move, then an append', (list) => list.reverse(), (list) => list.push(todo(4)), [3, 2, 1, 4]],
    ['an append, then a move', (list) => list.push(todo(4)), (list) => list.reverse(), [3, 2, 1, 4]],
    ['two moves', (list) => list.reverse(), (list) => list.push(list.shift()), [2, 3, 1]],
    [
      'a removal, then an edit of that item',
      (list) => list.shift(),
      (list) => (list[0].done = true),
      [1, 2, 3],
    ],
    ['an edit, then a removal of that item', (list) => (list[0].done = true), (list) => list.shift(), [2, 3]],
  ])('to a list merge by id: %s', async (_name, earlier, later, expected) => {
    const state = await merged(
      todos,
      (state) => earlier(state.todos),
      (state) => later(state.todos),
    )
    expect(ids(state)).toEqual(expected)
  })

  test('to one item both survive, wherever it has moved', async () => {
    const state = await merged(
      todos,
      (state) => (state.todos.reverse()[0].done = true),
      (state) => (state.todos[2].title = 'Renamed'),
    )
    expect(state.todos[0]).toEqual({ id: 3, title: 'Renamed', done: true })
  })

  test('to Maps and Sets merge by key and member', async () => {
    const state = await merged(
      () => ({ sizes: new Map([['a', { x: 0, y: 0 }]]), tags: new Set(['old']) }),
      (state) => [state.sizes.set('b', {}).get('a').x++, state.tags.add('first').delete('old')],
      (state) => [state.sizes.set('c', {}).get('a').y++, state.tags.add('second')],
    )
    expect([...state.sizes]).toEqual(Object.entries({ a: { x: 1, y: 1 }, b: {}, c: {} }))
    expect([...state.tags]).toEqual(['first', 'second'])
  })

  test('to a list without ids leave the later one whole', async () => {
    const state = await merged(
      () => ({ points: [{ x: 1 }, { x: 2 }], untouched: [1] }),
      (state) => [state.points.shift(), state.untouched.push(2)],
      (state) => (state.points[0].y = 5),
    )
    expect(state).toEqual({ points: [{ x: 1, y: 5 }, { x: 2 }], untouched: [1, 2] })
  })

  test.each([true, false])(
    'keep a new selection apart from an edit of the old one (first: %s)',
    async (isFirst) => {
      const defaults = () => {
        const list = todos().todos
        return { selected: list[0], todos: list }
      }
      const select: Edit = (state) => (state.selected = state.todos[1])
      const rename: Edit = (state) => (state.selected.title = 'Renamed')
      const state = await (isFirst ? merged(defaults, select, rename) : merged(defaults, rename, select))
      expect(state.todos).toEqual([todo(1, 'Renamed'), todo(2), todo(3)])
      expect(state.selected).toBe(state.todos[1])
    },
  )

  test('keep cycles', async () => {
    const addFolder = (id: string) => (state: any) => state.root.children.push({ id, parent: state.root })
    const { root } = await merged(() => ({ root: { children: [] } }), addFolder('a'), addFolder('b'))
    expect(root.children.map((child: any) => child.parent === root)).toEqual([true, true])
  })

  test('are not merged with syncTabs off', async () => {
    const [first, second] = twoTabs(() => ({ a: 0, b: 0 }), { syncTabs: false })
    first.state.a++
    await first.saved.flush()
    second.state.b++
    await second.saved.flush()
    expect(second.state).toEqual({ a: 0, b: 1 })
    await first.saved.load()
    expect(first.state).toEqual({ a: 0, b: 1 })
  })
})

describe('an incoming edit', () => {
  async function send([from, to]: ReturnType<typeof twoTabs>, edit: Edit) {
    edit(from.state)
    await from.saved.flush()
    await to.saved.load()
  }

  test('wakes only what changed, and keeps items and their refs', async () => {
    const tabs = twoTabs(() => ({ todos: [1, 2, 3].map((id) => ({ ...todo(id), due: new Date(id) })) }))
    const { state } = tabs[1]
    const items = [...state.todos]
    const file = (items[2].file = ref(new Blob([])))
    const readers = items.map((item) => vi.fn(() => void [item.title, item.due, Object.keys(item)]))
    readers.forEach((reader) => effect(reader))
    await send(tabs, (state) => (state.todos.reverse()[1].title = 'Renamed'))
    expect(readers.map((reader) => reader.mock.calls.length)).toEqual([1, 2, 1])
    expect(state.todos.map((item: any) => items.indexOf(item))).toEqual([2, 1, 0])
    expect(state.todos[0].file).toBe(file)
  })

  test('that removes the first of many rows is one change', async () => {
    const tabs = twoTabs(() => ({ todos: Array.from({ length: 500 }, (_, id) => todo(id)) }))
    const listener = vi.fn()
    subscribe(tabs[1].state, listener, true)
    await send(tabs, (state) => state.todos.shift())
    expect(listener.mock.calls).toMatchObject([[[{ op: 'remove', path: ['todos', 0] }]]])
  })

  test('may add more rows than one call takes arguments', async () => {
    const tabs = twoTabs(() => ({ rows: ['first', 'last'] }))
    const rows = ['first', ...Array.from({ length: 150_001 }, (_, index) => index), 'last']
    await send(tabs, (state) => (state.rows = [...rows]))
    expect(tabs[1].state.rows.join()).toBe(rows.join())
  })

  test('shows through an excluded alias', async () => {
    const tabs = twoTabs(todos, { exclude: ['editing'] })
    const { state } = tabs[1]
    state.editing = state.todos[1]
    await send(tabs, (state) => (state.todos[1].title = 'Renamed'))
    expect(state.editing.title).toBe('Renamed')
    expect(state.editing).toBe(state.todos[1])
  })

  test("is not saved back, even if a guard stamps it; a listener's answer is", async () => {
    const storage = memoryStorage()
    const { state, saved } = open({ count: 0, stamp: 0, double: 0 }, storage)
    guard(state, (changes) => changes.some(({ path }) => path[0] === 'stamp') || state.stamp++)
    storage.text = '{"count":1}'
    await saved.load()
    await vi.runAllTimersAsync()
    expect(storage.setItem).not.toHaveBeenCalled()

    subscribe(state, () => (state.double = state.count * 2), true)
    storage.text = '{"count":2}'
    await saved.load()
    await vi.runAllTimersAsync()
    expect(storage.data.double).toBe(4)
  })
})
