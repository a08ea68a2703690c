import { batch, isProxy, proxy, subscribe, type Change } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { nextTask } from '../support/async.js'
import { containersIn } from '../support/graphs.js'
import { brief, changesOf } from '../support/observers.js'

const rows = (count: number) => Array.from({ length: count }, (_, id) => ({ id }))

describe('a change', () => {
  test('says what was added, replaced or removed', () => {
    const state = proxy<any>({ user: {} })
    const changes = changesOf(state)
    state.user.name = 'Ada'
    state.user.name = 'Grace'
    delete state.user.name
    expect(changes).toEqual([
      { op: 'add', path: ['user', 'name'], value: 'Ada' },
      { op: 'replace', path: ['user', 'name'], value: 'Grace', previous: 'Ada' },
      { op: 'remove', path: ['user', 'name'], previous: 'Grace' },
    ])
  })

  test("has numbers for an array's indices, and strings for an object's keys", () => {
    const state = proxy({ list: [{ 5: 0 }] })
    const changes = changesOf(state)
    state.list['0'][5]++
    expect(changes[0].path).toEqual(['list', 0, '5'])
  })

  test('has its path from the store that was subscribed to', () => {
    const state = proxy({ a: { b: { c: 0 } } })
    const heard = [state, state.a, state.a.b].map(changesOf)
    state.a.b.c++
    expect(heard.flatMap(brief)).toEqual(['replace a.b.c', 'replace b.c', 'replace c'])
  })

  test('has the path and values of the time of the write, however late it arrives', async () => {
    const list = proxy<any[]>([])
    let changes: readonly Change[] = []
    subscribe(list, (heard) => (changes = heard))
    batch(() => {
      list.push({ tags: [] })
      list[0].tags.push('a')
      list.unshift(0)
      const row = list.pop()
      row.tags.push('b')
    })
    await nextTask()
    expect(changes).toEqual([
      { op: 'add', path: [0], value: { tags: [] } },
      { op: 'add', path: [0, 'tags', 0], value: 'a' },
      { op: 'add', path: [0], value: 0 },
      { op: 'remove', path: [1], previous: { tags: ['a'] } },
    ])
  })

  test('has frozen values that hold no store', () => {
    const state = proxy({ page: { rows: rows(1) } })
    const changes = changesOf(state)
    state.page = { rows: [...state.page.rows] }
    const parts = [changes[0].value, changes[0].previous].flatMap(containersIn)
    expect(parts.map((part) => Object.isFrozen(part) && !isProxy(part))).toEqual(Array(6).fill(true))
  })
})

describe('in a list of 2,000 rows', () => {
  test.each<[string, (list: any[]) => unknown, string[]]>([
    ['shift', (list) => list.shift(), ['remove 0']],
    ['splicing out the first', (list) => list.splice(0, 1), ['remove 0']],
    ['pop', (list) => list.pop(), ['remove 1999']],
    ['unshift', (list) => list.unshift(1, 2), ['add 0', 'add 1']],
    ['push', (list) => list.push(1), ['add 2000']],
    ['assigning past the end', (list) => (list[2000] = 1), ['add 2000']],
    ['a splice in the middle', (list) => list.splice(1000, 0, 1), ['add 1000']],
    ['a fill of one place', (list) => list.fill(1, 5, 6), ['replace 5']],
    ['a shorter length', (list) => (list.length = 1999), ['remove 1999']],
    ['a longer length', (list) => (list.length = 2001), ['add 2000']],
  ])('%s reports only what it did', (_, write, expected) => {
    const list = proxy(rows(2000))
    const changes = changesOf(list)
    write(list)
    expect(brief(changes)).toEqual(expected)
  })

  test('a write has the right index after its row has moved far', () => {
    const list = proxy(rows(2000))
    const changes = changesOf(list)
    const row = list[1500]
    const moves = [
      () => list.shift(),
      () => list.splice(0, 700),
      () => list.reverse(),
      () => list.unshift(...rows(90)),
    ]
    const paths = moves.map((move) => (move(), row.id++, changes.at(-1)!.path))
    expect(paths).toEqual([1499, 799, 499, 589].map((index) => [index, 'id']))
  })
})

describe('an object at several places', () => {
  test('is reported at each, all but the first as an alias', () => {
    const user = { name: 'Ada' }
    const state = proxy({ team: [user, {}, user], selected: user })
    const [whole, team] = [changesOf(state), changesOf(state.team)]
    state.team[0].name = 'Grace'
    expect(brief(whole).sort()).toEqual([
      'replace selected.name',
      'replace team.0.name (alias)',
      'replace team.2.name (alias)',
    ])
    expect(team.map(({ alias }) => alias)).toEqual([undefined, true])
  })

  test('is reported at the places that remain', () => {
    const state = proxy<any>({ a: { n: 0 } })
    const changes = changesOf(state)
    const shared = (state.b = state.a)
    delete state.a
    shared.n++
    delete state.b
    shared.n++
    expect(brief(changes)).toEqual(['add b', 'remove a', 'replace b.n', 'remove b'])
  })

  test.each([
    [1000, 1000],
    [1001, 1],
  ])('at %d places gives %d changes', (places, count) => {
    const theme = { dark: false }
    const state = proxy({ rows: rows(places - 1).map(() => ({ theme })), theme })
    const changes = changesOf(state)
    state.theme.dark = true
    expect([changes.length, changes[0].path]).toEqual([count, ['theme', 'dark']])
  })

  test('at a million million places gives one, without visiting them', () => {
    const leaf = { n: 0 }
    let level: object = leaf
    for (let depth = 0; depth < 40; depth++) level = { left: level, right: level }
    const changes = changesOf(proxy(level))
    proxy(leaf).n++
    expect(changes.map(({ path }) => path.length)).toEqual([41])
  })

  test('in a cycle is reported once, at its shortest path', () => {
    const state = proxy<any>({ far: { away: {} }, near: { n: 0 } })
    state.far.away.target = state.near
    state.near.root = state
    const changes = changesOf(state)
    state.far.away.target.n++
    state.near.root.count = 1
    expect(brief(changes)).toEqual(['replace near.n', 'add count'])
  })

  test('is not heard from once its cycle has been cut off', () => {
    const state = proxy<any>({ ring: { next: {} } })
    const { ring } = state
    ring.next.next = ring
    const changes = changesOf(state)
    delete state.ring
    ring.next.count = 1
    expect(brief(changes)).toEqual(['remove ring'])
  })
})
