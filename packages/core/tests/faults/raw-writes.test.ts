// A library that holds its own objects writes to them without passing through a store.

import { createHistory, proxy, snapshot } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { changesOf } from '../support/observers.js'

describe.each<[string, (store: any) => unknown, (data: any) => unknown]>([
  ['replaced', (store) => (store.first = { text: 'new' }), (data) => data.first],
  ['deleted', (store) => delete store.first, (data) => data.first],
  ['spliced out', (store) => store.items.pop(), (data) => data.items[0]],
  ['cleared', (store) => store.byId.clear(), (data) => data.byId.get(1)],
])('a store that was put into raw data unseen, and is then %s', (_, edit, read) => {
  function setUp() {
    const raw = { first: {}, items: [] as object[], byId: new Map() }
    const state = proxy(raw)
    const observers = { changes: changesOf(state), history: createHistory(state) }
    const unseen = { text: 'unseen' }
    proxy(unseen)
    raw.items.push((raw.first = unseen))
    raw.byId.set(1, unseen)
    edit(state)
    return { state, ...observers }
  }

  test('is reported', () => {
    expect(setUp().changes).toMatchObject([{ previous: { text: 'unseen' } }])
  })

  test('comes back by an undo', () => {
    const { state, history } = setUp()
    history.undo()
    expect(read(snapshot(state))).toEqual({ text: 'unseen' })
  })
})
