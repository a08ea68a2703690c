import { clone, isProxy, proxy, ref, snapshot, toRaw, touch } from '@frond/core'
import { describe, expect, test, vi } from 'vitest'
import { brief, changeSetsOf, changesOf, resultsOf } from '../support/observers.js'

describe('ref', () => {
  test('is the object itself everywhere, unmarked and unfrozen', () => {
    const editor = { lines: ['a'] }
    const state = proxy({ editor: ref(editor), map: new Map([[1, ref(editor)]]) })
    const found = [
      state.editor,
      state.map.get(1),
      snapshot(state).editor,
      clone(state).editor,
      toRaw(state).editor,
    ]
    for (const each of found) expect(each).toBe(editor)
    expect([isProxy(editor.lines), Object.isFrozen(editor), Object.isFrozen(editor.lines)]).toEqual([
      false,
      false,
      false,
    ])
    expect(Reflect.ownKeys(editor)).toEqual(['lines'])
  })

  test('is never walked', () => {
    const ownKeys = vi.fn(() => [])
    const state = proxy<any>({ early: ref(new Proxy({}, { ownKeys })) })
    changesOf(state)
    state.late = { inside: ref(new Proxy({}, { ownKeys })) }
    clone(snapshot(state))
    toRaw(state)
    expect(ownKeys).not.toHaveBeenCalled()
  })

  test('is not copied, though it is frozen or holds a store', () => {
    const user = proxy({})
    const [frozen, holder] = [ref(Object.freeze({})), ref({ user })]
    const state = proxy(Object.freeze({ frozen, holder }))
    expect(state.frozen).toBe(frozen)
    expect(state.holder).toBe(holder)
    expect(state.holder.user).toBe(user)
  })

  test('notifies when it is replaced, and not when its inside changes', () => {
    const state = proxy({ chart: ref({ zoom: 1 }) })
    const [zooms, changes, before] = [resultsOf(() => state.chart.zoom), changesOf(state), snapshot(state)]
    state.chart.zoom = 2
    expect(snapshot(state)).toBe(before)
    state.chart = ref({ zoom: 3 })
    expect(zooms).toEqual([1, 3])
    expect(brief(changes)).toEqual(['replace chart'])
    expect(changes[0].value).toBe(state.chart)
  })

  test('keeps a store out of its holder, and leaves it a working store', () => {
    const session = proxy({ count: 0 })
    const app = proxy({ session: ref(session) })
    const [changes, counts] = [changesOf(app), resultsOf(() => app.session.count)]
    session.count++
    expect(snapshot(app).session).toBe(session)
    expect([changes, counts]).toEqual([[], [0, 1]])
  })

  test('can mark an object that is in a store already, whose store goes on working', () => {
    const chart = { zoom: 1 }
    const state = proxy({ chart })
    const held = state.chart
    snapshot(state)
    const other = proxy({ chart: ref(chart) })
    held.zoom++
    expect(other.chart).toBe(chart)
    expect(held.zoom).toBe(2)
  })

  test('shows its stand-in in snapshots, and itself in the store', () => {
    const editor = ref({ text: 'a' }, (it) => it.text)
    const render = ref(
      () => 1,
      () => 'render',
    )
    const state = proxy({ editor, list: [editor], map: new Map([[1, editor]]), render })
    expect(snapshot(state)).toEqual({ editor: 'a', list: ['a'], map: new Map([[1, 'a']]), render: 'render' })
    expect(state.editor).toBe(editor)
  })

  test('gets a new stand-in when it is put back', () => {
    const [first, second] = ['a', 'b'].map((text) => ref({ text }, (it) => it.text))
    const state = proxy({ editor: first })
    const texts = resultsOf(() => snapshot(state).editor)
    state.editor = second
    first.text = 'c'
    state.editor = first
    expect(texts).toEqual(['a', 'b', 'c'])
  })

  test("passes on its stand-in's error, and recovers", () => {
    const state = proxy({ page: { editor: ref({ lines: -1 }, (it) => '\n'.repeat(it.lines)) } })
    expect(() => snapshot(state)).toThrow(RangeError)
    state.page.editor.lines = 1
    touch(state.page, 'editor')
    expect(snapshot(state).page.editor).toBe('\n')
  })

  test('keeps its stand-in while other keys change', () => {
    const state = proxy({ count: 0, editor: ref({ text: 'a' }, (it) => ({ text: it.text })) })
    const before = snapshot(state)
    state.count++
    expect(snapshot(state).editor).toBe(before.editor)
  })
})

describe('touch', () => {
  test('with a key wakes the readers of that key alone', () => {
    const state = proxy({ due: new Date(0), title: '' })
    const [times, titles] = [resultsOf(() => state.due.getTime()), resultsOf(() => state.title)]
    for (const time of [1, 2]) {
      state.due.setTime(time)
      touch(state, 'due')
    }
    expect([times, titles]).toEqual([[0, 1, 2], ['']])
  })

  test("without a key wakes the readers of all the store's keys, in one change set", () => {
    const state = proxy({ a: ref({ n: 0 }), b: ref({ n: 0 }) })
    const [sums, sets] = [resultsOf(() => state.a.n + state.b.n), changeSetsOf(state)]
    state.a.n = state.b.n = 1
    touch(state)
    expect(sums).toEqual([0, 2])
    expect(sets.map(brief)).toEqual([['touch']])
  })

  test('tells subscribers the path', () => {
    const state = proxy({ rows: [{ due: new Date() }], dates: [new Date()] })
    const changes = changesOf(state)
    touch(state.rows[0], 'due')
    touch(state.dates, 0)
    expect(changes).toMatchObject([
      { op: 'touch', path: ['rows', 0, 'due'] },
      { op: 'touch', path: ['dates', 0] },
    ])
  })

  test('gives a new snapshot along the path, and nowhere else', () => {
    const state = proxy({ task: { due: new Date(0) }, other: {} })
    const before = snapshot(state)
    touch(state.task, 'due')
    expect(snapshot(state).task).not.toBe(before.task)
    expect(snapshot(state).other).toBe(before.other)
  })

  test.each([['editor' as const], [undefined]])('refreshes a stand-in (key: %s)', (key) => {
    const state = proxy({ editor: ref({ text: 'a' }, (it) => it.text) })
    const before = snapshot(state)
    state.editor.text = 'b'
    touch(state, key)
    expect([before.editor, snapshot(state).editor]).toEqual(['a', 'b'])
  })

  test('reaches readers by index, by Map key and by iteration', () => {
    const date = new Date(0)
    const { list, map } = proxy({ list: [date], map: new Map([['due', date]]) })
    const readers = [
      resultsOf(() => +list[0]),
      resultsOf(() => list.map(Number)[0]),
      resultsOf(() => +map.get('due')!),
      resultsOf(() => +[...map.values()][0]),
    ]
    date.setTime(1)
    touch(list, 0)
    touch(map, 'due')
    expect(readers).toEqual(Array(4).fill([0, 1]))
  })

  test('refreshes a getter that read the key', () => {
    const state = proxy({
      due: new Date(0),
      get time() {
        return this.due.getTime()
      },
    })
    const times = resultsOf(() => state.time)
    state.due.setTime(1)
    touch(state, 'due')
    expect([times, snapshot(state).time]).toEqual([[0, 1], 1])
  })

  test('makes a write to the raw data known', () => {
    const state = proxy({ count: 0 })
    const counts = resultsOf(() => state.count)
    snapshot(state)
    toRaw(state).count = 1
    touch(state, 'count')
    expect(snapshot(state).count).toBe(1)
    state.count = 0
    expect(counts).toEqual([0, 1, 0])
  })
})

test('ref can be passed to map, whose index is no toSnapshot', () => {
  const items = [{}, {}]
  expect(snapshot(proxy({ items: items.map(ref) })).items[1]).toBe(items[1])
})

test('proxy says that it is the ref mark that keeps an object from being a store', () => {
  expect(() => proxy(ref({}))).toThrow(/marked with ref\(\).*proxy\(\{ value \}\)/)
})
