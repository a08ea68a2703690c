import { proxy, snapshot, toRaw } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { brief, changesOf, resultsOf } from '../support/observers.js'

describe('one object has one proxy', () => {
  test('however often it is wrapped or read', () => {
    const data = { user: { name: 'Ada' } }
    const state = proxy(data)
    expect(proxy(data)).toBe(state)
    expect(proxy(state)).toBe(state)
    expect(proxy(data.user)).toBe(state.user)
  })

  test('at several paths, and in every kind of container', () => {
    const item = {}
    const state = proxy({ item, list: [item], map: new Map([[item, item]]), set: new Set([item]) })
    const found = [state.list[0], ...[...state.map][0], ...state.set]
    expect(found.map((each) => each === state.item)).toEqual([true, true, true, true])
  })

  test('in several stores, which all hear of a write', () => {
    const shared = { count: 0 }
    const [left, right] = [proxy({ shared }), proxy({ list: [shared] })]
    const [heardLeft, heardRight] = [changesOf(left), changesOf(right)]
    left.shared.count++
    expect(brief(heardLeft)).toEqual(['replace shared.count'])
    expect(brief(heardRight)).toEqual(['replace list.0.count'])
  })

  test('in a cycle', () => {
    const data: any = { child: {} }
    data.child.parent = data
    const state = proxy(data)
    expect(state.child.parent.child.parent).toBe(state)
  })

  test('after it has left the store and come back', () => {
    const state = proxy<any>({ draft: { text: '' } })
    const changes = changesOf(state)
    const { draft } = state
    delete state.draft
    draft.text = 'unheard'
    state.sent = toRaw(draft)
    draft.text = 'heard'
    expect(state.sent).toBe(draft)
    expect(brief(changes)).toEqual(['remove draft', 'add sent', 'replace sent.text'])
  })

  test('so assigning it over itself, raw or not, is no change', () => {
    const state = proxy({ user: {} })
    const { user } = state
    const [runs, changes] = [resultsOf(() => state.user), changesOf(state)]
    state.user = user
    state.user = toRaw(user)
    expect([runs.length, changes]).toEqual([1, []])
  })
})

describe.each([
  ['its raw object', (item: object) => item],
  ['its proxy', (item: object) => proxy(item)],
])('an item is found by %s', (_, form) => {
  test('in an array, also after the array was spread', () => {
    const item = { id: 1 }
    const state = proxy({ list: [item, { id: 1 }] })
    state.list = [...state.list, item]
    const { list } = state
    expect([list.includes(form(item) as any), list.includes({ id: 1 })]).toEqual([true, false])
    expect([list.indexOf(form(item) as any), list.lastIndexOf(form(item) as any)]).toEqual([0, 2])
    expect(list.indexOf(form(item) as any, 1)).toBe(2)
  })

  test('in a Set', () => {
    const item = {}
    const set = proxy(new Set([item]))
    expect([set.has(form(item)), set.add(form(item)).size]).toEqual([true, 1])
    expect([set.delete(form(item)), set.size]).toEqual([true, 0])
  })

  test("among a Map's keys", () => {
    const item = {}
    const map = proxy(new Map([[item, 1]]))
    expect([map.has(form(item)), map.get(form(item)), map.set(form(item), 2).size]).toEqual([true, 1, 1])
    expect([map.delete(form(item)), map.size]).toEqual([true, 0])
  })

  test('in collections that were made of proxies', () => {
    const item = {}
    const live = proxy(item)
    const { list, set, map } = proxy({ list: [live], set: new Set([live]), map: new Map([[live, 1]]) })
    expect([list.includes(form(item)), set.has(form(item)), map.has(form(item))]).toEqual([true, true, true])
  })

  test('by an effect that asked before it was added', () => {
    const item = {}
    const set = proxy(new Set<object>())
    const answers = resultsOf(() => set.has(form(item)))
    set.add(proxy(item))
    set.delete(item)
    expect(answers).toEqual([false, true, false])
  })
})

test('a frozen constant works as a Map key, a Set member and a list item', () => {
  const ADMIN = Object.freeze({ role: 'admin' })
  const early = proxy({ list: [ADMIN], set: new Set([ADMIN]), map: new Map([[ADMIN, 1]]) })
  const late = proxy({ list: [] as object[], set: new Set(), map: new Map() })
  late.list.push(ADMIN)
  late.set.add(ADMIN)
  late.map.set(ADMIN, 1)
  for (const state of [early, late]) {
    snapshot(state)
    expect([state.list.includes(ADMIN), state.set.has(ADMIN), state.map.get(ADMIN)]).toEqual([true, true, 1])
  }
})

test('a rename through the selection shows in the list, and selecting another leaves the first alone', () => {
  const state = proxy<any>({ contacts: [{ name: 'Ada', city: 'London' }, { name: 'Grace' }], selected: null })
  const names = resultsOf(() => state.contacts[0].name)
  state.selected = state.contacts[0]
  state.selected.name = 'Augusta'
  expect(snapshot(state).selected).toBe(snapshot(state).contacts[0])
  state.selected = state.contacts[1]
  expect(names).toEqual(['Ada', 'Augusta'])
  expect(snapshot(state)).toEqual({
    contacts: [{ name: 'Augusta', city: 'London' }, { name: 'Grace' }],
    selected: { name: 'Grace' },
  })
})
