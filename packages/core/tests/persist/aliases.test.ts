import { proxy, toRaw } from '@frond/core'
import { beforeEach, describe, expect, test } from 'vitest'
import { isolate, KEY, open, webStorage } from './harness.js'

beforeEach(isolate)

const create = () =>
  proxy<any>({ list: [1], rows: [{ id: 1, n: 1 }], draft: { text: 'a' }, sent: [], byId: {}, other: null })

describe.each([
  ['a list that is kept as a backup', (s) => (s.other = s.list), (s) => (s.list = [0, ...s.list])],
  ['a form that is kept as saved', (s) => (s.other = s.draft), (s) => (s.draft = { ...s.draft, text: 'b' })],
  ['a draft that is filed by id', (s) => (s.byId.x = s.draft), (s) => (s.draft = { text: '' })],
  ['a draft that is pushed', (s) => s.sent.push(s.draft), (s) => (s.draft = { text: '' })],
  [
    'a draft inside a row without an id',
    (s) => s.sent.push({ body: s.draft }),
    (s) => (s.draft = { text: '' }),
  ],
  [
    'a part of a row without an id',
    (s) => s.sent.push({ body: { text: 'b' } }),
    (s) => (s.draft = s.sent[0].body),
  ],
  ['a selected row', (s) => (s.other = s.rows[0]), (s) => (s.rows = [{ id: 1, n: 2 }])],
  ['a selection', (s) => (s.other = s.rows[0]), (s) => (s.other = { ...s.other, n: 2 })],
])('an assignment changes only its own place, with %s', (_, share, replace) => {
  test.each(['the same tab', 'a tab that has just loaded'])(
    'when the text lacks that edit by %s',
    async (who) => {
      const storage = webStorage(new Map())
      let { state, saved } = open(create(), storage)
      share(state)
      await saved.flush()
      const text = storage.getItem(KEY)!
      if (who !== 'the same tab') ({ state, saved } = open(create(), storage))
      replace(state)
      await saved.flush()
      storage.setItem(KEY, text)
      expect(toRaw(open(create(), storage).state)).toEqual(toRaw(state))
    },
  )

  test('when another tab has saved meanwhile', async () => {
    const storage = webStorage(new Map())
    const ours = open(create(), storage)
    share(ours.state)
    await ours.saved.flush()
    const theirs = open(create(), storage)
    const expected = create()
    share(expected)
    for (const state of [theirs.state, expected]) state.theme = 'dark'
    await theirs.saved.flush()
    for (const state of [ours.state, expected]) replace(state)
    await ours.saved.flush()
    await theirs.saved.load()
    expect([ours.state, theirs.state].map(toRaw)).toEqual([expected, expected].map(toRaw))
  })
})
