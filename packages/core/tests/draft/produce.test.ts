import {
  isDraft,
  isProxy,
  original,
  produce,
  proxy,
  ref,
  remove,
  snapshot,
  toRaw,
  transaction,
} from '@frond/core'
import { describe, expect, test } from 'vitest'
import { containersIn } from '../support/graphs.js'
import { remember } from '../support/journal.js'
import { changesOf, resultsOf } from '../support/observers.js'

const createBase = () => ({ todos: [{ done: false }, { done: false }], user: { address: { city: 'Leeds' } } })
const holdsStore = (state: object) => containersIn(state).some(isProxy)

describe('produce', () => {
  test('shares what is unchanged, freezes what it makes, and neither changes nor freezes the base', () => {
    const base = createBase()
    const isUntouched = remember(base)
    const next = produce(base, (draft) => (draft.todos[0].done = draft.user.address.city === 'Leeds'))
    expect(next.todos).toEqual([{ done: true }, { done: false }])
    expect([next.user === base.user, next.todos[1] === base.todos[1]]).toEqual([true, true])
    expect([next, next.todos, next.todos[0]].every(Object.isFrozen)).toBe(true)
    expect(containersIn(base).some(Object.isFrozen)).toBe(false)
    isUntouched()
  })

  test('returns the base itself when nothing ends up different', () => {
    const base = createBase()
    expect(
      produce(base, (draft) => (draft.todos.reverse().reverse(), (draft.user.address.city = 'Leeds'))),
    ).toBe(base)
  })

  test('leaves a store alone, starts from its snapshot, and follows it in an effect', () => {
    const state = proxy(createBase())
    const changes = changesOf(state)
    const results = resultsOf(() => produce(state, (draft) => draft.todos.pop()))
    expect([changes, results[0].todos.length]).toEqual([[], 1])
    expect(results[0].user).toBe(snapshot(state).user)
    state.user.address.city = 'York'
    expect(results[1].user.address.city).toBe('York')
  })

  test('runs the recipe untracked', () => {
    const settings = proxy({ step: 1 })
    const results = resultsOf(() => produce({ count: 0 }, (draft) => (draft.count += settings.step)))
    settings.step++
    expect(results).toEqual([{ count: 1 }])
  })

  test('is a reducer when curried, and passes on extra arguments', () => {
    const add = produce((draft, amount: number) => (draft.total += amount))
    expect([1, 2, 3].reduce(add, { total: 0 })).toEqual({ total: 6 })
  })

  test('can turn a string field into a number', () => {
    expect(produce({ age: '36' }, (draft) => (draft.age = Number(draft.age)))).toEqual({ age: 36 })
  })

  test('takes a replacement, with parts of the draft in it, from a recipe that wrote nothing', () => {
    const base = createBase()
    const next = produce(base, (draft) => ({
      ...draft,
      todos: draft.todos.slice(1),
      frozen: Object.freeze([draft.user]),
    }))
    expect([next.todos[0] === base.todos[1], next.frozen[0] === base.user, holdsStore(next)]).toEqual([
      true,
      true,
      false,
    ])
    expect([produce(base, () => null), produce(1, (count) => count + 1)]).toEqual([null, 2])
  })

  test.each([
    ['an equal value', (draft) => (draft.count = 0)],
    ['no items', (draft) => draft.list.push()],
    ['an absent key', (draft) => delete draft.other],
    ['an absent index', (draft) => delete draft.list[3]],
    ['an equal time', (draft) => draft.due.setTime(0)],
  ])('ignores what a recipe returns from a write of %s', (_, recipe) => {
    const base = { count: 0, list: [], due: new Date(0) }
    expect(produce(base, recipe)).toBe(base)
  })

  test('hands out a copy of a Date, and keeps it only if it was changed', () => {
    const base = { start: new Date(0), end: new Date(0) }
    const next = produce(base, (draft) => draft.end.setTime(+draft.start + 5))
    expect([+base.end, +next.end, next.start === base.start]).toEqual([0, 5, true])
  })

  test('keeps classes, getters and refs, and finds members by their originals', () => {
    class Counter {
      count = 1
      get double() {
        return this.count * 2
      }
    }
    const [counter, canvas, day] = [new Counter(), ref({ pixels: [] }), new Date(0)]
    const next = produce({ list: [counter], set: new Set([counter, day]), canvas }, (draft) => {
      expect([
        draft.list.indexOf(counter),
        [...draft.set].length,
        draft.set.has(counter),
        draft.set.has(day),
      ]).toEqual([0, 2, true, true])
      draft.list[0].count++
    })
    expect([next.list[0].double, counter.double, next.set.has(next.list[0]), next.canvas === canvas]).toEqual(
      [4, 2, true, true],
    )
    expect(() => next.set.clear()).toThrow('read-only')
  })

  test('leaves the base alone when the recipe throws, and refuses an async one', () => {
    const base = createBase()
    expect(() => produce(base, (draft) => (draft.todos.pop(), expect.unreachable('No')))).toThrow('No')
    expect(() => produce(base, async () => {})).toThrow('async')
    expect(() => produce(base)).toThrow('a function')
    expect(base).toEqual(createBase())
  })

  test('has no depth limit', () => {
    let base = { next: null, value: 0 }
    for (let depth = 0; depth < 20_000; depth++) base = { next: base, value: 0 }
    const lastOf = (node) => {
      while (node.next) node = node.next
      return node
    }
    expect(lastOf(produce(base, (draft) => lastOf(draft).value++)).value).toBe(1)
  })
})

describe.each([
  ['a new base', createBase],
  ['an earlier result', () => produce(createBase(), (draft) => draft.todos.push({ done: false }))],
])('on %s, produce', (_, create) => {
  test('finishes the drafts inside new objects, whether or not the recipe reads those', () => {
    const next = produce(create(), (draft) => {
      draft.unread = { set: new Set([draft.user]) }
      draft.read = [draft.user, toRaw(draft.todos)]
      draft.read[0].address.city = 'York'
    })
    expect([next.unread.set.has(next.user), next.read[0] === next.user, next.read[1] === next.todos]).toEqual(
      [true, true, true],
    )
    expect([holdsStore(next), next.user.address.city]).toEqual([false, 'York'])
  })

  test('keeps what is pushed onto a list in the expression that made it', () => {
    expect(produce(create(), (draft) => (draft.tags ??= []).push('new')).tags).toEqual(['new'])
  })

  test('never writes to an object that the recipe put in', () => {
    const payload = { tags: ['a'] }
    const next = produce(create(), (draft) => ((draft.payload = payload), draft.payload.tags.push('b')))
    expect([payload.tags, next.payload.tags]).toEqual([['a'], ['a', 'b']])
  })

  test('puts in a store as its snapshot', () => {
    const store = proxy({ count: 1 })
    const next = produce(create(), (draft) => ((draft.direct = store), (draft.wrapped = [store])))
    expect([next.direct === snapshot(store), next.wrapped[0] === snapshot(store)]).toEqual([true, true])
  })

  test('changes an object at all of its places, also those that the recipe never visits', () => {
    const base = create()
    const viaNew = produce(
      base,
      (draft) => ((draft.home = [base.user.address]), (draft.home[0].city = 'York')),
    )
    const shared = produce(base, (draft) => (draft.selected = draft.todos[0]))
    const viaAlias = produce(
      produce(shared, (draft) => (draft.other = 1)),
      (draft) => (draft.selected.done = true),
    )
    expect([viaNew.user.address.city, viaAlias.todos[0].done]).toEqual(['York', true])
  })

  test('can be nested, on a draft', () => {
    const base = create()
    const next = produce(base, (draft) => {
      draft.user = produce(draft.user, (user) => (user.name = 'Ada'))
      draft.user.address.city = 'York'
    })
    expect([next.user, base.user]).toEqual([{ name: 'Ada', address: { city: 'York' } }, createBase().user])
  })

  test('returns a state that a draft which has escaped cannot change', () => {
    let escaped
    const next = produce(create(), (draft) => ((escaped = draft).user.name = 'Ada'))
    escaped.user.name = 'Grace'
    escaped.todos[0].done = true
    expect([next.user.name, next.todos[0].done]).toEqual(['Ada', false])
  })
})

test('after its first walk, produce looks only at what the recipe reaches, even in a state with aliases', () => {
  let looks = 0
  const spy = new Proxy({ id: 1 }, { ownKeys: (target) => (looks++, Reflect.ownKeys(target)) })
  const shared = {}
  const first = produce({ count: 0, rows: [{ spy }, shared, shared] }, (draft) => draft.count++)
  expect(looks).toBe(1)
  produce(first, (draft) => (draft.count++, draft.rows.push({})))
  expect(looks).toBe(1)
})

test('isDraft and original work on any part of a draft, snapshot gives its state, and toRaw its working copy', () => {
  const base = createBase()
  const next = produce(base, (draft) => {
    draft.todos[0].done = true
    const now = snapshot(draft.todos)
    toRaw(draft.user).address.city = 'York'
    draft.todos.pop()
    expect([isDraft(draft), isDraft(draft.todos[0]), isDraft(now)]).toEqual([true, true, false])
    expect(original(draft.todos[0])).toBe(base.todos[0])
    expect(now).toEqual([{ done: true }, { done: false }])
  })
  expect([next.user.address.city, base.user.address.city]).toEqual(['York', 'Leeds'])
  expect([base, next, proxy(), 1].some(isDraft)).toBe(false)
  expect(() => original(proxy())).toThrow('needs a draft')
})

test("a recipe can write to an instance and inside it, in an earlier recipe's result", () => {
  class Pot {
    size = 1
    plant = { height: 1 }
  }
  const grow = produce((pot: Pot) => void [pot.size++, pot.plant.height++])
  const first = grow(new Pot())
  expect(grow(first)).toStrictEqual(Object.assign(new Pot(), { size: 3, plant: { height: 3 } }))
  expect(first).toEqual({ size: 2, plant: { height: 2 } })
})

describe('a long array', () => {
  const createLong = () => ({ rows: Array.from({ length: 2000 }, (_, id) => ({ id })) })

  test('is read and written as a short one is', () => {
    const base = createLong()
    const next = produce(base, ({ rows }) => {
      rows.push(rows.shift()!)
      rows[1999].id = -1
      remove(rows[0])
      expect([Array.isArray(rows), isDraft(rows), 5 in rows, Object.keys(rows).length]).toEqual([
        true,
        true,
        true,
        1999,
      ])
      expect([produce(rows, () => {}).length, JSON.stringify(rows).slice(0, 9)]).toEqual([1999, '[{"id":2}'])
      rows[0].id = -2
    })
    expect([next.rows[0].id, next.rows[1998].id, Object.isFrozen(next.rows)]).toEqual([-2, -1, true])
    expect([holdsStore(next), next.rows[1] === base.rows[3]]).toEqual([false, true])
    expect(base).toEqual(createLong())
  })

  test.each([
    ['its draft', (rows) => rows],
    ['its working copy', toRaw],
  ])('is not changed through %s after the recipe', (_, keep) => {
    let escaped
    const next = produce(createLong(), ({ rows }) => void (escaped = keep(rows))[0].id--)
    const isUntouched = remember(next)
    escaped[0].id--
    escaped[1].id--
    escaped.pop()
    expect([escaped[0].id, escaped.length]).toEqual([-2, 1999])
    isUntouched()
  })

  test('keeps its state when a transaction around the recipe is rolled back', () => {
    let next
    const fail = () => ((next = produce(createLong(), ({ rows }) => rows.pop())), expect.unreachable('No'))
    expect(() => transaction(fail)).toThrow('No')
    expect(next.rows.length).toBe(1999)
  })
})
