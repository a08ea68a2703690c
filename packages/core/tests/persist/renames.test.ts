// One tab gives an item another id, as when a server has answered, while another tab edits that item.

import { batch, toRaw } from '@frond/core'
import { serialize } from '@frond/core/persist'
import fc from 'fast-check'
import { beforeEach, describe, expect, test, vi } from 'vitest'
import { fuzzing } from '../support/property.js'
import { isolate, KEY, open, todo, webStorage } from './harness.js'

beforeEach(isolate)

type Edit = (state: any) => unknown

/** Two tabs on a text that a tab has saved. */
async function twoTabs(make: () => object) {
  const storage = webStorage(new Map([[KEY, serialize(make())]]))
  const first = open({ visits: 0 }, storage)
  first.state.visits++
  await first.saved.flush()
  return { storage, first, second: open({ visits: 0 }, storage) }
}

/** Each way for two concurrent edits to meet. It gives the stores that must then agree. */
const meetings: Record<string, (tabs: Awaited<ReturnType<typeof twoTabs>>) => Promise<any[]>> = {
  async 'the second merges as it saves'({ first, second }) {
    await first.saved.flush()
    await second.saved.flush()
    await first.saved.load()
    return [first.state, second.state]
  },
  async "the second writes over the first's text"({ storage, first, second }) {
    const before = new Map(storage.texts)
    await first.saved.flush()
    const logged = [...storage.texts].filter(([key]) => !before.has(key))
    for (const [key] of logged) storage.removeItem(key)
    storage.setItem(KEY, before.get(KEY)!)
    await second.saved.flush()
    for (const [key, text] of logged) storage.setItem(key, text)
    const visitor = open({ visits: 0 }, storage)
    await first.saved.load()
    await second.saved.load()
    return [first.state, second.state, visitor.state]
  },
}

const rows = () => [todo(1), todo('tmp', 'New'), todo(3)]
const byId = () => rows().map((row) => [row.id, row] as const)
const rowsOf = ({ rows }: any): any[] => (rows.values ? [...rows.values()] : Object.values(rows))
const rowOf = (state: any) => rowsOf(state).find((row) => row.title === 'New')

describe.each<[string, () => object, Edit]>([
  ['in an array', () => ({ rows: rows() }), (state) => (rowOf(state).id = 7)],
  ['in a Set', () => ({ rows: new Set(rows()) }), (state) => (rowOf(state).id = 7)],
  ['twice', () => ({ rows: rows() }), (state) => ['sent', 7].forEach((id) => (rowOf(state).id = id))],
  [
    'and moved',
    () => ({ rows: rows() }),
    ({ rows }) => rows.push(Object.assign(rows.splice(1, 1)[0], { id: 7 })),
  ],
  [
    'through an alias',
    () => ((list) => ({ selected: list[1], rows: list }))(rows()),
    (state) => (state.selected.id = 7),
  ],
  [
    'with its key in a record',
    () => ({ rows: Object.fromEntries(byId()) }),
    ({ rows }) => batch(() => [(rows[7] = rows.tmp), delete rows.tmp, (rows[7].id = 7)]),
  ],
  [
    'with its key in a Map',
    () => ({ rows: new Map(byId()) }),
    ({ rows }) => {
      const row = rows.get('tmp')
      rows.delete('tmp')
      row.id = 7
      rows.set(7, row)
    },
  ],
])('an item that is renamed %s', (_where, make, rename) => {
  describe.each(Object.keys(meetings))('when %s', (meeting) => {
    test.each(['first', 'second'] as const)(
      'stays one object, with both edits (by the %s tab)',
      async (who) => {
        const tabs = await twoTabs(make)
        const [renamer, editor] = who === 'first' ? [tabs.first, tabs.second] : [tabs.second, tabs.first]
        const held = [rowOf(tabs.first.state), rowOf(tabs.second.state)]
        rename(renamer.state)
        rowOf(renamer.state).createdAt = 5
        rowOf(editor.state).done = true
        const states = await meetings[meeting](tabs)
        for (const state of states) {
          expect(
            rowsOf(state)
              .map((row) => row.id)
              .sort(),
          ).toEqual([1, 3, 7])
          expect(rowOf(state)).toEqual({ id: 7, title: 'New', done: true, createdAt: 5 })
          expect(toRaw(state)).toEqual({ ...toRaw(renamer.state) })
          if (state.selected) expect(state.selected).toBe(rowOf(state))
        }
        held.forEach((row, at) => expect(rowOf(states[at])).toBe(row))
      },
    )
  })
})

describe.each(Object.keys(meetings))('when %s', (meeting) => {
  const rename: Edit = (state) => (rowOf(state).id = 7)
  const tick: Edit = (state) => (rowOf(state).done = true)

  test.each<[string, Edit, Edit, unknown[]]>([
    ['a renamed item can be deleted', rename, ({ rows }) => rows.splice(1, 1), [1, 3]],
    ['the later of two new ids wins', rename, (state) => (rowOf(state).id = 8), [1, expect.any(Number), 3]],
    ['an item that both have learnt of is one', rename, ({ rows }) => (rows[1] = todo(7)), [1, 7, 3]],
    ['no id comes to be held twice', rename, ({ rows }) => rows.push(todo(7)), [1, 3, 7]],
  ])('%s', async (_name, earlier, later, expected) => {
    const tabs = await twoTabs(() => ({ rows: rows() }))
    earlier(tabs.first.state)
    later(tabs.second.state)
    for (const state of await meetings[meeting](tabs)) {
      const ids = state.rows.map((row: any) => row.id)
      expect([ids.length, ids]).toEqual([expected.length, expect.arrayContaining(expected)])
    }
  })

  test('a new item gets no edit of the one that it replaces, though a selection follows it', async () => {
    const tabs = await twoTabs(() => ({ rows: rows(), selection: { id: 'tmp' } }))
    tabs.first.state.rows[1] = todo(7, 'New')
    tabs.first.state.selection.id = 7
    tick(tabs.second.state)
    for (const state of await meetings[meeting](tabs))
      expect(state.rows.find((row: any) => row.id === 7)).toEqual(todo(7, 'New'))
  })
})

test('a rename says nothing of later edits, and leaves the text in time', async () => {
  const { storage, first, second } = await twoTabs(() => ({ rows: rows(), others: [todo('tmp')] }))
  rowOf(first.state).id = 7
  await first.saved.flush()
  await second.saved.load()
  first.state.others[0] = todo(7)
  second.state.others[0].done = true
  await first.saved.flush()
  await second.saved.flush()
  expect(second.state.others).toEqual([todo(7), { ...todo('tmp'), done: true }])

  await vi.advanceTimersByTimeAsync(600_000)
  second.state.visits++
  await second.saved.flush()
  expect(storage.getItem(KEY)).not.toContain('renamed')
})

test('any renames and edits in two tabs leave each item once, with all its edits', async () => {
  const kinds = fc.constantFrom('rename', 'rename', 'edit', 'edit', 'move', 'save', 'read')
  const moves = fc.array(fc.tuple(fc.nat(1), kinds, fc.nat(3)), { maxLength: 30, size: 'max' })
  const property = fc.asyncProperty(moves, async (script) => {
    const make = () => [0, 1, 2, 3].map((name) => ({ id: `tmp${name}`, name }))
    const { first, second } = await twoTabs(() => ({ rows: make() }))
    const expected = make().map(({ name }): any => ({ id: expect.anything(), name }))
    for (const [step, [index, kind, name]] of script.entries()) {
      const { state, saved } = [first, second][index]
      const at = state.rows.findIndex((row: any) => row.name === name)
      if (kind === 'rename') state.rows[at].id = step
      if (kind === 'edit') state.rows[at][`by${index}`] = expected[name][`by${index}`] = step
      if (kind === 'move') state.rows.push(...state.rows.splice(at, 1))
      if (kind === 'save') await saved.flush()
      if (kind === 'read') await saved.load()
    }
    for (const { saved } of [first, second]) await saved.flush()
    for (const { saved } of [first, second]) await saved.load()
    expect(first.state).toEqual(second.state)
    expect([...first.state.rows].sort((a, b) => a.name - b.name)).toEqual(expected)
  })
  await fc.assert(property, fuzzing(100))
})
