import {
  applyPatches,
  clone,
  proxy,
  ref,
  snapshot,
  subscribe,
  toJsonPatch,
  toPatches,
  touch,
} from '@frond/core'
import jsonPatch from 'fast-json-patch'
import { describe, expect, test } from 'vitest'
import { changesOf } from '../support/observers.js'

function patchesOf<T extends object>(data: T, write: (store: T) => unknown) {
  const store = proxy(data)
  const changes = changesOf(store)
  write(store)
  return toPatches(changes)
}

describe('toPatches', () => {
  test('gives patches and inverses, each in the order in which to apply them', () => {
    expect(patchesOf({ list: ['a'] }, ({ list }) => (list.push('b'), (list[1] = 'c'), list.shift()))).toEqual(
      {
        patches: [
          { op: 'add', path: ['list', 1], value: 'b' },
          { op: 'replace', path: ['list', 1], value: 'c' },
          { op: 'remove', path: ['list', 0] },
        ],
        inversePatches: [
          { op: 'add', path: ['list', 0], value: 'a' },
          { op: 'replace', path: ['list', 1], value: 'b' },
          { op: 'remove', path: ['list', 1] },
        ],
      },
    )
  })

  test('gives one patch for one row out of 10,000', () => {
    const rows = Array.from({ length: 10_000 }, (_, id) => ({ id }))
    expect(patchesOf(rows, (list) => list.splice(3, 1))).toEqual({
      patches: [{ op: 'remove', path: [3] }],
      inversePatches: [{ op: 'add', path: [3], value: { id: 3 } }],
    })
  })

  test('keeps an alias after its original, in both directions', () => {
    const user = { name: 'Ada' }
    const { patches, inversePatches } = patchesOf({ me: user, team: [user] }, ({ me }) => (me.name = 'Grace'))
    for (const list of [patches, inversePatches]) {
      expect(list.map(({ path, alias }) => [path, alias])).toEqual([
        [['me', 'name'], undefined],
        [['team', 0, 'name'], true],
      ])
    }
  })

  test('leaves out touches and getters', () => {
    const item = {
      price: 1,
      get label() {
        return `£${this.price}`
      },
    }
    const { patches } = patchesOf([] as object[], (list) => (touch(list), list.push(item)))
    expect(JSON.stringify(patches)).toBe('[{"op":"add","path":[0],"value":{"price":1}}]')
  })

  test('refuses a key that a path cannot hold', () => {
    expect(() => patchesOf({}, (state) => (state[Symbol('id')] = 1))).toThrow(
      'at Symbol(id) cannot become a patch',
    )
    expect(() => patchesOf({ map: new Map() }, ({ map }) => map.set({}, 1))).toThrow('at map.(object) cannot')
  })
})

describe('toJsonPatch', () => {
  const jsonOf = <T extends object>(data: T, write: (store: T) => unknown) =>
    toJsonPatch(patchesOf(data, write).patches)

  test('escapes pointers, and writes Maps as objects, Sets as arrays and Dates as text', () => {
    const value = { map: new Map([['a', new Set([1])]]), due: new Date(0) }
    expect(jsonOf({}, (state) => (state['a/b~'] = value))).toEqual([
      { op: 'add', path: '/a~1b~0', value: { map: { a: [1] }, due: '1970-01-01T00:00:00.000Z' } },
    ])
  })

  test('treats undefined as JSON does: no property, and null in an array', () => {
    const write = (state) => {
      state.a = undefined
      state.b = 2
      delete state.a
      state.list.push(undefined)
    }
    expect(jsonOf({ a: 1, b: undefined, list: [] }, write)).toEqual([
      { op: 'remove', path: '/a' },
      { op: 'add', path: '/b', value: 2 },
      { op: 'add', path: '/list/0', value: null },
    ])
  })

  test('shows a ref by its stand-in, as a snapshot does', () => {
    const [link, save] = [
      ref(new URL('https://example.com/a'), (url) => url.pathname),
      ref(
        () => {},
        () => 'save',
      ),
    ]
    const patches = jsonOf({}, (state) => Object.assign(state, { save, links: new Set([link]) }))
    expect(patches.map(({ value }) => value)).toEqual(['save', ['/a']])
  })

  test('names the path of a value that JSON cannot hold', () => {
    expect(() => jsonOf({ user: {} }, ({ user }) => (user.id = 1n))).toThrow('at user.id as JSON')
  })
})

describe('a replica', () => {
  test('is kept up to date through RFC 6902 text', async () => {
    const state = proxy({ todos: [{ title: 'Water', done: false }] })
    const [replica, elsewhere] = [proxy(clone(state)), clone(state)]
    subscribe(state, (changes) => {
      const text = JSON.stringify(toJsonPatch(toPatches(changes).patches))
      applyPatches(replica, JSON.parse(text))
      jsonPatch.applyPatch(elsewhere, JSON.parse(text), true)
    })
    state.todos.unshift({ title: 'Repot', done: false })
    state.todos[1].done = true
    state.todos.reverse()
    await Promise.resolve()
    expect([snapshot(replica), elsewhere]).toEqual([snapshot(state), snapshot(state)])
  })

  test.each([[true], [false]])(
    'that forwards its own patches back has no echo, but sends reactions (sync: %s)',
    async (sync) => {
      const [left, right] = [proxy({ log: [] as string[], seen: 0 }), proxy({ log: [] as string[], seen: 0 })]
      const sent: string[] = []
      const forward = (from: object, to: object, name: string) =>
        subscribe(
          from,
          (changes) => {
            sent.push(`${name}: ${changes.map(({ path }) => path[0])}`)
            applyPatches(to, toPatches(changes).patches, { origin: 'peer' })
          },
          { sync, filter: ({ origin }) => origin !== 'peer' },
        )
      forward(left, right, 'left')
      forward(right, left, 'right')
      subscribe(right.log, () => right.seen++, true)
      left.log.push('hello')
      await new Promise((resolve) => setTimeout(resolve))
      expect(sent).toEqual(['left: log', 'right: seen'])
      expect([left, right]).toEqual(Array(2).fill({ log: ['hello'], seen: 1 }))
    },
  )
})
