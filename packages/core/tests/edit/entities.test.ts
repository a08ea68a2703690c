import { merge, proxy, restore, snapshot } from '@frond/core'
import { describe, expect, test } from 'vitest'

const [ada, bob] = [
  { id: 1, name: 'Ada', address: { city: 'London' } },
  { id: 2, name: 'Bob', address: { city: 'Paris' } },
]
const copy = structuredClone

/** Each makes a container of some items, and finds the first again. */
const containers = {
  'an array': [(items) => items, (array) => array[0]],
  'a record': [(items) => ({ ...items }), (record) => record[0]],
  'a Map': [(items) => new Map(items.entries()), (map) => map.get(0)],
  'a Set': [(items) => new Set(items), (set) => [...set][0]],
}
const references = { 'a property': [([item]) => item, (item) => item], ...containers }
const pairs = Object.entries(containers).flatMap(([owner, inOwner]) =>
  Object.entries(references).map(([reference, inReference]) => [owner, reference, inOwner, inReference]),
)

describe.each([
  ['restore', restore],
  ['merge', merge],
])('%s', (_, write) => {
  describe.each(pairs)(
    'of an object that is in %s and in %s',
    (_, __, [own, firstOwned], [refer, referred]) => {
      function createState(users = [ada, bob]) {
        const [first, second] = copy(users).map((user) => proxy(user))
        const state = proxy({ users: own([first, second]), issue: { assignee: refer([first]) } })
        return { state, first, second }
      }

      test('leaves it alone for data with another id', () => {
        const { state, first } = createState()
        write(state.issue, { assignee: refer([bob]) })
        expect(snapshot(state)).toEqual({ users: own([ada, bob]), issue: { assignee: refer([bob]) } })
        expect(firstOwned(state.users)).toBe(first)
      })

      test('leaves it alone when both places are written, the reference first', () => {
        const { state, first } = createState()
        write(state, { issue: { assignee: refer([copy(bob)]) }, users: own(copy([ada, bob])) })
        expect(snapshot(state)).toEqual({ users: own([ada, bob]), issue: { assignee: refer([bob]) } })
        expect(snapshot(first)).toEqual(ada)
      })

      test('leaves it alone when the two entities change places', () => {
        const { state, first, second } = createState()
        write(state, { users: own(copy([bob, ada])), issue: { assignee: refer([copy(ada)]) } })
        expect([first, second].map((user) => snapshot(user))).toEqual([ada, bob])
        expect(snapshot(state)).toEqual({ users: own([bob, ada]), issue: { assignee: refer([ada]) } })
      })

      test.each([
        ['store', (user) => user],
        ['snapshot', snapshot],
      ])("leaves it alone for a sibling's %s, even without ids", (_, take) => {
        const users = [{ name: 'Ada' }, { name: 'Bob' }]
        const { state, second } = createState(users)
        write(state.issue, { assignee: refer([take(second)]) })
        expect(snapshot(state).users).toEqual(own(users))
        expect(referred(state.issue.assignee).name).toBe('Bob')
      })
    },
  )

  test('edits the entity at both places for data with its id', () => {
    const state = proxy({ users: [copy(ada)], issue: { assignee: null } })
    state.issue.assignee = state.users[0]
    write(state.issue, { assignee: { ...ada, name: 'Ada L.' } })
    expect([state.issue.assignee === state.users[0], state.users[0].name]).toEqual([true, 'Ada L.'])
  })

  test('gives another entity none of the old fields, and takes a null id for another', () => {
    for (const id of [2, null]) {
      const state = proxy({ user: copy(ada) })
      const { user } = state
      write(state, { user: { id } })
      expect([snapshot(state.user), snapshot(user)]).toEqual([{ id }, ada])
    }
  })

  test('fills in an object that has no id yet, and the store that it is called on', () => {
    const state = proxy({ user: { id: null } })
    const { user } = state
    write(state, { user: ada })
    write(user, bob)
    expect([state.user === user, snapshot(user)]).toEqual([true, bob])
  })
})

test('restore tells entities apart by `key`, and by `id` where they lack that', () => {
  const state = proxy({ item: { sku: 'a', id: 1 }, owner: copy(ada), watchers: [copy(ada)] })
  const old = [state.item, state.owner, state.watchers[0]]
  restore(state, { item: { sku: 'b', id: 1 }, owner: copy(bob), watchers: [copy(bob)] }, { key: 'sku' })
  expect(old.map((each) => snapshot(each))).toEqual([{ sku: 'a', id: 1 }, ada, ada])
})

test('data without an id is another object for restore, and a partial update for merge', () => {
  const state = proxy({ user: copy(ada) })
  const { user } = state
  merge(state, { user: { name: 'Ada L.' } })
  restore(state, { user: { name: 'Nobody' } })
  expect([snapshot(user), snapshot(state.user)]).toEqual([{ ...ada, name: 'Ada L.' }, { name: 'Nobody' }])
})
