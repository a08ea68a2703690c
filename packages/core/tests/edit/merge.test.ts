import { merge, proxy, ref, snapshot } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { brief, changeSetsOf } from '../support/observers.js'

describe('merge', () => {
  test('merges objects in place, as one change set of what differs', () => {
    const state = proxy({ menu: { open: false, side: 'left' }, due: new Date(0), count: 0 })
    const [{ menu }, sets] = [state, changeSetsOf(state)]
    merge(state, { menu: { open: true, side: 'left' }, due: new Date(0), count: 1 })
    expect(state.menu).toBe(menu)
    expect(sets.map((changes) => brief(changes).sort())).toEqual([['replace count', 'replace menu.open']])
  })

  test('replaces arrays, Maps, refs, null and undefined', () => {
    const canvas = ref({ b: 2 })
    const state = proxy({
      list: [1, 2],
      map: new Map([['a', 1]]),
      canvas: ref({ a: 1 }),
      user: null,
      team: {},
      note: 'x',
    })
    const partial = {
      list: [3],
      map: new Map([['b', 2]]),
      canvas,
      user: { id: 1 },
      team: null,
      note: undefined,
    }
    merge(state, partial)
    expect(snapshot(state)).toStrictEqual(partial)
    expect(state.canvas).toBe(canvas)
  })

  test('copies its input, whether plain, a snapshot or another store', () => {
    const source = proxy({ user: { tags: ['a'] } })
    for (const partial of [{ user: { tags: ['a'] } }, snapshot(source), source]) {
      const state = proxy({})
      merge(state, partial)
      state.user.tags.push('b')
      expect(partial.user.tags).toEqual(['a'])
    }
  })

  test.each([
    ['store', (item) => item],
    ['snapshot', snapshot],
  ])("does not turn the selected item into another when given that one's %s", (_, form) => {
    const todos = [{ id: 1, note: 'first' }, { id: 2 }]
    const state = proxy({ todos, selected: todos[0] })
    merge(state, { selected: form(state.todos[1]) })
    expect(snapshot(state)).toEqual({ todos: [{ id: 1, note: 'first' }, { id: 2 }], selected: { id: 2 } })
  })

  test("merges one of the store's objects into another that nothing else holds", () => {
    const state = proxy({ defaults: { size: 1 }, settings: { size: 2, theme: 'dark' } })
    const { settings } = state
    merge(state, { settings: state.defaults })
    expect(settings).toEqual({ size: 1, theme: 'dark' })
  })

  test('replaces the contents of a store that is an array', () => {
    const list = proxy([1, 2, 3])
    merge(list, [4])
    expect(list).toEqual([4])
  })

  test('keeps an instance, runs its setters and skips its getters', () => {
    class Dial {
      level = 0
      set percent(value: number) {
        this.level = value / 100
      }
      get isOn() {
        return this.level > 0
      }
    }
    const state = proxy({ dial: new Dial() })
    merge(state, { dial: { percent: 50, isOn: false } })
    expect([state.dial instanceof Dial, state.dial.level, state.dial.isOn]).toEqual([true, 0.5, true])
  })

  test('changes nothing if a setter throws', () => {
    const state = proxy({
      a: 0,
      set b(_) {
        throw new Error('No')
      },
    })
    expect(() => merge(state, { a: 1, b: 1 })).toThrow('No')
    expect(state.a).toBe(0)
  })

  test('ends on input with a cycle', () => {
    const [state, partial] = [proxy({ count: 0 }), { count: 1 }]
    state.self = state
    partial.self = partial
    merge(state, partial)
    expect([state.count, state.self === state]).toEqual([1, true])
  })

  test.each(['{ "__proto__": { "polluted": 1 } }', '{ "constructor": { "prototype": { "polluted": 1 } } }'])(
    'changes no prototype for %s',
    (text) => {
      class User {}
      const state = proxy({ user: new User() })
      merge(state, JSON.parse(text))
      merge(state, { user: JSON.parse(text) })
      expect([state, state.user, snapshot(state), new User(), {}].map(({ polluted }) => polluted)).toEqual(
        Array(5).fill(undefined),
      )
      expect([Object.getPrototypeOf(state), Object.getPrototypeOf(state.user)]).toEqual([
        Object.prototype,
        User.prototype,
      ])
    },
  )

  test('refuses input of another kind', () => {
    expect(() => merge(proxy({}), [])).toThrow(
      'merge() cannot put an array into a store that is a plain object',
    )
    expect(() => merge(proxy({}), null)).toThrow('cannot put null')
    expect(() => merge({}, {})).toThrow('needs a store')
  })
})
