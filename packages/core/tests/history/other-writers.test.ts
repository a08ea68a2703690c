import { batch, createHistory, proxy, restore, stage, transaction } from '@frond/core'
import { connect, type Copy } from '@frond/core/sync'
import { describe, expect, test } from 'vitest'
import { megabytesKeptBy } from '../support/memory.js'
import { resultsOf } from '../support/observers.js'

const rows = (...ids: number[]): any[] => ids.map((id) => ({ id, title: `Row ${id}` }))
const idsOf = (list) => list.map(({ id }) => id).join('')

function setUp(data: any) {
  const state = proxy(data)
  const commit = (recipe) => {
    const change = stage(state, recipe)
    change.commit()
    return change
  }
  return { state, history: createHistory(state), commit }
}

test('an undo keeps their edit of another row in a list whose rows were all copied', () => {
  const { state, history } = setUp({ rows: rows(0, 1) })
  state.rows = state.rows.map((row) => ({ ...row, ...(row.id === 0 && { title: 'Ours' }) }))
  history.ignore(() => (state.rows[1].title = 'Theirs'))
  history.undo()
  expect(state.rows.map(({ title }) => title)).toEqual(['Row 0', 'Theirs'])
})

test('the undo of a push reaches the list that others have assigned', () => {
  const { state, history } = setUp({ rows: rows(0, 1) })
  state.rows.push(...rows(2))
  history.ignore(() => (state.rows = state.rows.filter(({ id }) => id !== 0)))
  history.undo()
  expect(idsOf(state.rows)).toBe('1')
})

test.each([
  ['added first', ({ byId }) => ((byId[7] = byId.tmp), delete byId.tmp)],
  ['deleted first', ({ byId }, row = byId.tmp) => (delete byId.tmp, (byId[7] = row))],
  ['in one change set', ({ byId }) => batch(() => ((byId[7] = byId.tmp), delete byId.tmp))],
  ['with only a new id', ({ byId }) => (byId.tmp.id = 7)],
  ['as a copy, added first', ({ byId }) => ((byId[7] = { ...byId.tmp, id: 7 }), delete byId.tmp)],
  [
    'as a copy, deleted first',
    ({ byId }, row = byId.tmp) => (delete byId.tmp, (byId[7] = { ...row, id: 7 })),
  ],
  ['in a new record', (state) => (state.byId = { 7: { ...state.byId.tmp, id: 7 } })],
])('the undo of a new row finds it after others have filed it anew: %s', (_, theirs) => {
  const { state, history } = setUp({ byId: {} })
  state.byId.tmp = { id: 'tmp', title: 'Repot' }
  history.ignore(() => theirs(state))
  history.undo()
  expect(state.byId).toEqual({})
})

test("a revert leaves the user's own write of the same value", () => {
  const { state, commit } = setUp({ done: false })
  const tick = commit(() => (state.done = true))
  state.done = false
  state.done = true
  tick.revert()
  expect(state.done).toBe(true)
})

test('the undo of a move returns the row although others have reordered its list', () => {
  const { state, history } = setUp({ todo: rows(0), done: rows(1, 2, 3) })
  batch(() => state.done.push(state.todo.pop()))
  history.ignore(() => state.done.reverse())
  history.undo()
  expect([idsOf(state.todo), idsOf(state.done)]).toEqual(['0', '321'])
})

test.each(['ignored', 'a step'])(
  'a refetch leaves the history alone, where the pending commit is %s',
  (kind) => {
    const { state, history } = setUp({ rows: rows(0), title: '' })
    const change = stage(state, () => state.rows.push(...rows(1)))
    if (kind === 'ignored') history.ignore(change.commit)
    else change.commit()
    for (const title of ['b', 'c']) state.title = title
    history.undo()
    const entries = [...history.entries]
    history.ignore(() => batch(() => (change.revert(), restore(state.rows, rows(0, 5)), change.commit())))
    expect([history.entries, history.canRedo]).toEqual([entries, true])
    history.undo()
    expect([idsOf(state.rows), state.title]).toEqual(['051', ''])
  },
)

describe('a row that is copied while a field points at it', () => {
  function selected() {
    const [row] = rows(0)
    const { state, history } = setUp({ rows: [Object.assign(row, { tags: [] })], selected: row })
    return { state, history, original: state.selected }
  }
  const edit = (state, fields) =>
    (state.rows = state.rows.map((row) => ({ ...row, tags: [...row.tags], ...fields })))

  test('is undone to the same object, with their edits, and redone', () => {
    const { state, history, original } = selected()
    edit(state, { title: 'Ours' })
    history.ignore(() => state.rows[0].tags.push('theirs'))
    history.undo()
    expect(state.rows).toEqual([{ id: 0, title: 'Row 0', tags: ['theirs'] }])
    expect([state.rows[0] === original, state.selected === original]).toEqual([true, true])
    history.redo()
    expect([state.rows[0].title, state.selected.title, state.selected === original]).toEqual([
      'Ours',
      'Row 0',
      true,
    ])
  })

  test("is reached by an undo after someone else's copy", () => {
    const { state, history } = selected()
    state.rows[0].title = 'Ours'
    history.ignore(() => edit(state, { done: true }))
    history.undo()
    expect(state.rows).toEqual([{ id: 0, title: 'Row 0', tags: [], done: true }])
  })
})

test("an undo takes back only the part of a commit that is in its history's store", () => {
  const app = proxy({ document: { text: '' }, saves: 0 })
  const history = createHistory(app.document)
  stage(app, () => ((app.document.text = 'a'), app.saves++)).commit()
  history.undo()
  expect(app).toEqual({ document: { text: '' }, saves: 1 })
})

test('undo and redo return the entry that they applied, with the meta of its label', () => {
  const { state, history } = setUp({ count: 0 })
  transaction(() => state.count++, { name: 'add', meta: { row: 1 } })
  history.group(() => state.count++, { meta: 'group' })
  const [first, second] = history.entries
  expect([first.meta, second.meta]).toEqual([{ row: 1 }, 'group'])
  const applied = [history.undo(), history.undo(), history.undo(), history.redo()]
  expect(applied.map((entry) => history.entries.indexOf(entry!))).toEqual([1, 0, -1, 0])
})

test('an engine is handed the copies, and told which writes are replays', () => {
  const { state, history } = setUp({ rows: rows(0, 1), echo: '' })
  const heard: [boolean[], readonly Copy[]][] = []
  connect(state, {
    onWrites: (writes, copies) => heard.push([writes.map(({ isReplay }) => isReplay), copies]),
  })
  state.rows = state.rows.map((row) => (row.id === 1 ? { ...row, title: 'Ours' } : row))
  history.ignore(() => resultsOf(() => (state.echo = state.rows[1].title)))
  history.undo()
  const [[, made], , [replays, undone], reaction] = heard
  expect(made.map(({ copy }) => copy)).toEqual([
    [...rows(0), { id: 1, title: 'Ours' }],
    { id: 1, title: 'Ours' },
  ])
  expect(
    undone.every(({ original, copy }) => made.some((one) => one.copy === original && one.original === copy)),
  ).toBe(true)
  expect([heard[0][0], replays, undone.length, reaction]).toEqual([[false], [true], 2, [[false], []]])
})

describe('after a refetch', () => {
  test.each([
    ['restore', (state) => restore(state.a, rows(1, 2))],
    ['an assignment', (state) => (state.a = rows(1, 2))],
  ])('of the list that a row was moved out of, by %s, a revert does not double the row', (_, refetch) => {
    const { state, commit } = setUp({ a: rows(1, 2), b: [] })
    const move = commit(() => state.b.push(state.a.shift()))
    refetch(state)
    move.revert()
    expect(state).toEqual({ a: rows(1, 2), b: [] })
  })

  test.each([
    ['text', 'mine', 'theirs'],
    ['number', 1, 2],
    ['row with a uid', { uid: 'me', title: 'Milk' }, { uid: 'bob', title: 'Milk' }],
    ['row with a key of its own', { sku: 'a', count: 1 }, { sku: 'b', count: 1 }],
  ])('a revert keeps the %s that stands where its own did', (_, mine, theirs) => {
    const { state, commit } = setUp({ list: [] })
    const addition = commit(() => state.list.push(mine))
    state.list = [theirs]
    addition.revert()
    expect(state.list).toEqual([theirs])
  })

  test('an undo leaves alone a row that differs from its own only in the id', () => {
    const { state, history } = setUp({ rows: [{ id: 1, status: 'open' }] })
    state.rows[0].status = 'closed'
    history.ignore(() => (state.rows = [{ id: 2, status: 'closed' }]))
    history.undo()
    expect(state.rows).toEqual([{ id: 2, status: 'closed' }])
  })

  test('a revert takes back a date that came back as an equal one', () => {
    const { state, commit } = setUp({ rows: [{ id: 1, due: new Date(0) }] })
    const change = commit(() => (state.rows[0].due = new Date(5)))
    state.rows = [{ id: 1, due: new Date(5) }]
    change.revert()
    expect(state.rows[0].due).toEqual(new Date(0))
  })

  test('an undo does not double a row that got its id while it was out', () => {
    const { state, history } = setUp({ rows: [{ id: 'tmp' }] })
    const row = state.rows.pop()
    history.ignore(() => ((row.id = 9), restore(state.rows, [{ id: 9 }])))
    history.undo()
    expect(state.rows).toEqual([{ id: 9 }])
  })
})

test.each([
  ['removed first', ({ b, c }) => c.push(b.pop())],
  ['added first', ({ b, c }) => (c.push(b[0]), b.pop())],
])('the undo of a move between lists of ids leaves one that others have moved on, %s', (_, theirs) => {
  const { state, history } = setUp({ a: [1], b: [], c: [] })
  batch(() => state.b.push(state.a.pop()))
  history.ignore(() => theirs(state))
  history.undo()
  expect(state).toEqual({ a: [], b: [], c: [1] })
})

test('a refused row goes with what was made in it, and no redo brings it back', () => {
  const { state, history } = setUp({ posts: [] })
  const post = stage(state, () => state.posts.push({ id: 1, comments: [] }))
  history.ignore(post.commit)
  state.posts[0].comments.push({ id: 2 })
  history.ignore(post.revert)
  expect([post.revert, history.undo, history.redo].map((call) => (call(), state.posts.length))).toEqual([
    0, 0, 0,
  ])
})

describe('memory', () => {
  const churn = (state, count: number) => {
    if (count % 4 === 0) state.rows[0].title = `Title ${count}`
    else if (count % 4 === 1) state.rows.push({ id: count + 10 })
    else if (count % 4 === 2) state.rows.splice(1, 1)
    else state.rows = state.rows.toReversed()
  }

  test("is bounded by a history's limit, over 100,000 writes of which half are ignored", async () => {
    const { state, history, commit } = setUp({ rows: rows(0, 1, 2, 3) })
    const held = commit(() => (state.rows[0].note = 'pending'))
    const kept = await megabytesKeptBy(() => {
      for (let count = 0; count < 100_000; count++) {
        // One round in five changes the list, and the others a field.
        const write = () => (count % 20 < 4 ? churn(state, count) : (state.rows[0].count = count))
        if (count % 40 < 20) write()
        else history.ignore(write)
      }
    })
    held.revert()
    expect(history.entries).toHaveLength(100)
    expect(kept).toBeLessThan(3)
  }, 300_000)

  test('is given back by the commits that nobody holds', async () => {
    const state = proxy({ rows: rows(0, 1, 2, 3) })
    const kept = await megabytesKeptBy(() => {
      for (let count = 0; count < 1600; count++) stage(state, () => churn(state, count)).commit()
    })
    expect(state.rows).toHaveLength(4)
    expect(kept).toBeLessThan(2)
  }, 300_000)
})
