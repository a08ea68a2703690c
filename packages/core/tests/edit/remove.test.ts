import { proxy, remove, snapshot } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { brief, changesOf } from '../support/observers.js'

describe('remove', () => {
  test('takes an item out of an array, a Map, a Set or an object', () => {
    const state = proxy({
      list: [{}, { id: 1 }],
      map: new Map([['a', {}]]),
      set: new Set([{}]),
      record: { a: {} },
    })
    const changes = changesOf(state)
    const items = [state.list[0], state.map.get('a'), [...state.set][0], state.record.a]
    expect(items.map((item) => remove(item))).toEqual([true, true, true, true])
    expect(brief(changes)).toEqual(['remove list.0', 'remove map.a', 'remove set.0', 'remove record.a'])
  })

  test('takes a snapshot, after the item has moved and changed', () => {
    const list = proxy([{ id: 1 }, { id: 2 }])
    const [first] = snapshot(list)
    list.reverse()[1].id = 3
    remove(first)
    expect(list).toEqual([{ id: 2 }])
  })

  test('prefers a collection to an object, and leaves other references', () => {
    const todo = { id: 1 }
    const state = proxy({ selected: todo, todos: [todo], starred: [todo] })
    const { selected } = state
    expect([state.todos[0], state.starred[0]]).toEqual([selected, selected])
    remove(selected)
    expect(state).toEqual({ selected, todos: [], starred: [selected] })
  })

  test('takes the item out of the given holder, which may be a snapshot', () => {
    const state = proxy({ todos: [{ id: 1 }], starred: [] as object[] })
    state.starred.push(state.todos[0])
    expect([remove(state.todos[0], snapshot(state).starred), remove(state.todos[0], state.starred)]).toEqual([
      true,
      false,
    ])
    expect(state).toEqual({ todos: [{ id: 1 }], starred: [] })
  })

  test('finds the list that replaced the one that the item was read from', () => {
    const state = proxy({ todos: [{ id: 1 }, { id: 2 }] })
    const [todo] = state.todos
    state.todos = state.todos.filter(({ id }) => id < 2)
    remove(todo)
    expect(state.todos).toEqual([])
  })

  test("finds a row's own child", () => {
    const rows = proxy([{ note: {} }, { note: {} }])
    remove(rows[1].note)
    expect(rows).toEqual([{ note: {} }, {}])
  })

  test('returns false the second time, and throws for a root or a plain object', () => {
    const list = proxy([{}])
    const [item] = list
    expect([remove(item), remove(item)]).toEqual([true, false])
    expect(() => remove(list)).toThrow('has no owner')
    expect(() => remove({})).toThrow('needs a store')
  })
})
