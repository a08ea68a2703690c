import { applyPatches, isProxy, produce, proxy, snapshot } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { remember } from '../support/journal.js'
import { changeSetsOf, changesOf } from '../support/observers.js'

const createData = () => ({
  user: { name: 'Ada' },
  list: [1, 2],
  tags: new Set(['a', 'b']),
  byId: new Map([[7, 'seven']]),
})

const targets = [
  ['a store', () => proxy(createData())],
  ['plain data', createData],
] as const

describe.each(targets)('on %s, applyPatches', (_, create) => {
  test('does all six operations, with either form of path', () => {
    const { user, list } = applyPatches(create(), [
      { op: 'test', path: '/user', value: { name: 'Ada' } },
      { op: 'add', path: '/list/-', value: 3 },
      { op: 'add', path: ['list', 0], value: 0 },
      { op: 'remove', path: '/list/1' },
      { op: 'copy', from: '/list', path: '/user/a~1b~0' },
      { op: 'move', from: '/user/name', path: '/list/1' },
      { op: 'replace', path: ['list', 0], value: undefined },
    ])
    expect({ user, list }).toEqual({ user: { 'a/b~': [0, 2, 3] }, list: [undefined, 'Ada', 2, 3] })
  })

  test("names a Map's entry by its key and a Set's member by its position", () => {
    const { tags, byId } = applyPatches(create(), [
      { op: 'replace', path: '/byId/7', value: 'VII' },
      { op: 'add', path: ['byId', 8], value: 'VIII' },
      { op: 'add', path: '/tags/1', value: 'between' },
      { op: 'remove', path: ['tags', 0] },
    ])
    expect([...byId, ...tags]).toEqual([[7, 'VII'], [8, 'VIII'], 'between', 'b'])
  })

  test("reads a pointer's new key as a number in a Map of numbers, and an array's as it is", () => {
    const { byId } = applyPatches(create(), [
      { op: 'add', path: '/byId/8', value: 'eight' },
      { op: 'add', path: ['byId', '9'], value: 'nine' },
    ])
    expect([...byId.keys()]).toEqual([7, 8, '9'])
  })

  test('copies the values, so that patches can be used again', () => {
    const patches = [
      { op: 'add', path: '/rows', value: [] },
      { op: 'add', path: '/rows/0', value: 'first' },
    ]
    expect(applyPatches(create(), patches).rows).toEqual(['first'])
    expect(patches[0].value).toEqual([])
  })

  test('replaces the root', () => {
    expect(applyPatches(create(), [{ op: 'replace', path: '', value: { fresh: true } }])).toEqual({
      fresh: true,
    })
  })

  test.each([
    [null, '(no path): it is null, not an object'],
    [{ op: 'add', value: 1 }, '(no path): its path must be a pointer'],
    [{ op: 'add', path: 'user', value: 1 }, 'user: its path must be a pointer'],
    [{ op: 'add', path: '/a~2', value: 1 }, '/a~2: its path must be a pointer'],
    [{ op: 'add', path: [Symbol('id')], value: 1 }, '/Symbol(id): its path must be a pointer'],
    [{ op: 'add', path: ['user', null], value: 1 }, '/user/null: only a Map has keys'],
    [{ op: 'set', path: '/user', value: 1 }, '/user: its op must be one of'],
    [{ op: 'add', path: '/user/age' }, '/user/age: "add" needs a value'],
    [{ op: 'copy', path: '/twin' }, '/twin: its from must be a pointer'],
    [{ op: 'add', path: ['team', 'name'], value: 1 }, '/team/name: /team does not exist'],
    [{ op: 'add', path: '/user/name/x', value: 1 }, '/user/name/x: /user/name is not an object'],
    [{ op: 'replace', path: '/user/age', value: 1 }, '/user/age: /user/age does not exist'],
    [{ op: 'remove', path: '/byId/8' }, '/byId/8: /byId/8 does not exist'],
    [{ op: 'remove', path: '/tags/2' }, '/tags/2: /tags/2 does not exist'],
    [{ op: 'remove', path: '' }, '(root): the root cannot be removed'],
    [{ op: 'add', path: '/list/9', value: 1 }, '/list/9: index 9 is past the end'],
    [{ op: 'add', path: '/list/01', value: 1 }, '/list/01: "01" is not an index'],
    [{ op: 'replace', path: '/list/length', value: 0 }, '/list/length: "length" is not an index'],
    [{ op: 'move', from: '/user', path: '/user/self' }, '/user/self: a value cannot be moved into itself'],
    [{ op: 'test', path: '/user/name', value: 'Grace' }, '/user/name: the test failed'],
    [
      { op: 'add', path: '/__proto__/polluted', value: 1 },
      '/__proto__/polluted: a path may not name __proto__',
    ],
    [{ op: 'add', path: ['__proto__'], value: { polluted: 1 } }, '/__proto__: a path may not name __proto__'],
    [
      { op: 'add', path: '/constructor/prototype/polluted', value: 1 },
      '/constructor/prototype/polluted: /constructor does not exist',
    ],
    [{ op: 'copy', from: '/user/constructor', path: '/x' }, '/x: /user/constructor does not exist'],
  ])('refuses a whole list for %j, with its position, path and cause', (patch, message) => {
    const target = create()
    const [isAsBefore, changes] = [remember(target), isProxy(target) ? changesOf(target) : []]
    expect(() => applyPatches(target, [{ op: 'remove', path: '/list/0' }, patch])).toThrow(
      `patch 1 at ${message}`,
    )
    isAsBefore()
    expect([changes, target.polluted, {}.polluted]).toEqual([[], undefined, undefined])
  })

  test('keeps a value with a __proto__ key as data', () => {
    const value = JSON.parse('{ "__proto__": { "polluted": 1 } }')
    const { user } = applyPatches(create(), [{ op: 'replace', path: '/user', value }])
    expect([Object.keys(user), user.polluted]).toEqual([['__proto__'], undefined])
  })

  test('needs an array', () => {
    expect(() => applyPatches(create(), { op: 'remove', path: '/user' })).toThrow('needs an array of patches')
  })
})

describe('applyPatches', () => {
  test('writes to a store in place, as one labelled change set, and a moved object stays itself', () => {
    const state = proxy(createData())
    const [{ user }, sets] = [state, changeSetsOf(state)]
    const patches = [{ op: 'move', from: '/user', path: '/list/0' }]
    expect(applyPatches(state, patches, { name: 'sync', origin: 'server' })).toBe(state)
    expect(state.list[0]).toBe(user)
    expect(sets).toMatchObject([Array(2).fill({ action: 'sync', origin: 'server' })])
  })

  test('leaves plain data and snapshots alone, and shares what it does not change', () => {
    for (const base of [createData(), snapshot(proxy(createData()))]) {
      const next = applyPatches(base, [{ op: 'replace', path: '/user/name', value: 'Grace' }])
      expect([base.user.name, next.user.name]).toEqual(['Ada', 'Grace'])
      expect(next.list).toBe(base.list)
      expect(applyPatches(base, [])).toBe(base)
    }
  })

  test('works on a draft', () => {
    const next = produce(createData(), (draft) => applyPatches(draft.list, [{ op: 'remove', path: '/0' }]))
    expect(next.list).toEqual([2])
  })

  test("refuses to change a store's kind, or to write to a getter", () => {
    const state = proxy({
      get total() {
        return 1
      },
    })
    expect(() => applyPatches(state, [{ op: 'replace', path: '', value: [] }])).toThrow(
      'cannot become an array',
    )
    expect(() => applyPatches(state, [{ op: 'add', path: '/total', value: 2 }])).toThrow('read-only')
  })

  describe('with alias patches', () => {
    const push = (key: string, value: number, alias?: true) => ({ op: 'add', path: [key, 0], value, alias })

    test('writes once to an object that the target shares, and to each copy where it does not', () => {
      const list: number[] = []
      for (const data of [
        { a: list, b: list },
        { a: [], b: [] },
      ]) {
        const patches = [push('a', 1), push('b', 1, true)]
        expect(applyPatches(data, patches)).toEqual({ a: [1], b: [1] })
        expect(applyPatches(proxy(data), patches)).toEqual({ a: [1], b: [1] })
      }
    })

    test('applies each of them when a filter has dropped the originals', () => {
      expect(applyPatches({ b: [] }, [push('b', 1, true), push('b', 2, true)])).toEqual({ b: [2, 1] })
    })
  })
})
