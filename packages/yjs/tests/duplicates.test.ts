// Rows that are made from other rows, and rows that two people both make.

import { createHistory, restore } from '@frond/core'
import { describe, expect, test } from 'vitest'
import { idsOf, merged, pairOf, rows, send, sync } from './support.js'

const row = (id: string) => ({
  id,
  title: id,
  tags: ['p', { label: 'q' }],
  owner: { id: 7, name: 'Ada' },
  votes: new Map([['Ada', 1]]),
})
type Row = ReturnType<typeof row>

describe.each(['defaults', 'edits'])('while someone deletes a row of the %s,', (source) => {
  function pair() {
    const [a, b] = pairOf(() => ({
      todo: source === 'defaults' ? [row('a')] : [],
      archive: {} as Record<string, Row>,
    }))
    if (source === 'edits') a.state.todo.push(row('a'))
    sync(a, b)
    a.state.todo[0].owner.name = 'Grace'
    sync(a, b)
    b.state.todo.pop()
    return { a, b, whole: { ...row('a'), owner: { id: 7, name: 'Grace' } } }
  }

  test.each<[string, (row: Row) => Row]>([
    ['a spread', (row) => ({ ...row, id: 'dup' })],
    ['a spread with a copied list', (row) => ({ ...row, id: 'dup', tags: [...row.tags] })],
  ])('its duplicate by %s is whole', (_, duplicate) => {
    const { a, b, whole } = pair()
    a.state.todo.push(duplicate(a.state.todo[0]))
    expect(merged(a, b).todo).toEqual([{ ...whole, id: 'dup' }])
  })

  test('it is filed whole, or deleted', () => {
    const { a, b, whole } = pair()
    a.state.archive.a = { ...a.state.todo.pop()! }
    expect([{}, { a: whole }]).toContainEqual(merged(a, b).archive)
  })
})

describe.each([1, -1])('two people who are apart (order %i)', (order) => {
  function pairWithDuplicate() {
    const [a, b] = pairOf(() => ({ todo: [row('a')] }), {}, order)
    a.state.todo.push({ ...a.state.todo[0], id: 'dup' })
    sync(a, b)
    return [a, b]
  }

  test("each assign a copy of a duplicate's list: what both took over is there once", () => {
    const [a, b] = pairWithDuplicate()
    for (const [{ state }, tag] of [
      [a, 'x'],
      [b, 'y'],
    ] as const)
      state.todo[1].tags = [...state.todo[1].tags.slice(0, 1), tag]
    const [original, duplicate] = merged(a, b).todo
    expect([original.tags, duplicate.tags.toSorted()]).toEqual([row('a').tags, ['p', 'x', 'y']])
  })

  test("one takes a duplicate's list back by an undo, and one deletes the original: the list stays", () => {
    const [a, b] = pairWithDuplicate()
    const history = createHistory(a.state)
    a.state.todo[1].tags = []
    sync(a, b)
    history.undo()
    b.state.todo.shift()
    expect(merged(a, b).todo).toEqual([{ ...row('a'), id: 'dup' }])
  })

  test("one replaces a row's list, and one duplicates the row: the duplicate has the old list", () => {
    const [a, b] = pairWithDuplicate()
    a.state.todo[1].tags = ['own']
    sync(a, b)
    ;(a.state.todo[1] as any).tags = null
    b.state.todo.push({ ...b.state.todo[1], id: 'third' })
    expect(merged(a, b).todo.map(({ tags }) => tags)).toEqual([row('a').tags, null, ['own']])
  })

  test("one moves a row's child out and deletes its holder, and one undoes the row's move: the child is there once", () => {
    const node = (id: string, ...children: any[]) => ({ id, children })
    const [a, b] = pairOf(() => ({ top: [node('holder'), node('row', node('child'))] }), {}, order)
    const history = createHistory(a.state)
    history.group(() => a.state.top[0].children.push(a.state.top.pop()))
    sync(a, b)
    b.state.top.push(b.state.top[0].children[0].children.pop())
    b.state.top.shift()
    sync(a, b)
    history.undo()
    expect(JSON.stringify(merged(a, b)).match(/"child"/g)).toHaveLength(1)
  })

  test('delete a row and undo that by turns: it is whole or gone', () => {
    const [a, b] = pairOf(() => ({ lists: [{ id: 1, todo: [row('a')] }], done: [] as Row[] }), {}, order)
    a.state.done.push(a.state.lists[0].todo.pop()!)
    sync(a, b)
    b.state.lists[0].todo.push(b.state.done.pop()!)
    const [ours, theirs] = [a, b].map(({ state }) => createHistory(state))
    for (const step of [() => a.state.done.pop(), () => b.state.lists.pop(), theirs.undo]) {
      step()
      for (const { link } of [a, b]) link.flush()
    }
    send(b, a)
    ours.undo()
    theirs.redo()
    expect([[], [row('a')]]).toContainEqual(merged(a, b).done)
  })

  test('restore the same rows: each is there once', () => {
    const [a, b] = pairOf(() => ({ rows: rows('1') }), {}, order)
    for (const { state } of [a, b]) restore(state.rows, rows('1', '2', '3'))
    expect(merged(a, b).rows).toEqual(rows('1', '2', '3'))
  })

  test('import one file and edit it: each row and each part is there once, with both edits', () => {
    const [a, b] = pairOf(() => ({ todo: [] as Row[] }), { text: ['todo.*.title'] }, order)
    for (const { state, link } of [a, b]) {
      state.todo.push(row('a'), row('b'))
      link.flush()
    }
    a.state.todo[0].title = 'My a'
    a.state.todo[0].votes.set('Ada', 2)
    b.state.todo[0].title = 'a too'
    b.state.todo[0].tags.push('r')
    expect(merged(a, b).todo).toEqual([
      { ...row('a'), title: 'My a too', tags: [...row('a').tags, 'r'], votes: new Map([['Ada', 2]]) },
      row('b'),
    ])
  })

  test('add rows with one id and different content: both stay', () => {
    const [a, b] = pairOf(() => ({ todo: [] as Row[] }), {}, order)
    a.state.todo.push(row('a'))
    b.state.todo.push({ ...row('a'), tags: ['p', { label: 'other' }] })
    expect(idsOf(merged(a, b).todo)).toBe('aa')
  })

  test('add the same row, which one of them deletes again: it stays', () => {
    const [a, b] = pairOf(() => ({ todo: [] as Row[] }), {}, order)
    for (const { state } of [a, b]) state.todo.push(row('a'))
    a.link.flush()
    a.state.todo.pop()
    expect(merged(a, b).todo).toEqual([row('a')])
  })
})

test('one person may add the same row many times', () => {
  const [a, b] = pairOf(() => ({ todo: [] as Row[] }))
  const many = () => Array.from({ length: 9 }, () => row('a'))
  a.state.todo.push(...many())
  expect(merged(a, b).todo).toEqual(many())
})

test('two people who each replace a row with a duplicate both have it whole', () => {
  const [a, b] = pairOf(() => ({ todo: [row('a')], kept: [] as Row[] }))
  for (const [index, { state }] of [a, b].entries()) {
    state.kept.push({ ...state.todo[0], id: `${index}`, title: 'Mine' })
    state.todo.pop()
  }
  const { kept } = merged(a, b)
  expect(kept.sort((x, y) => x.id.localeCompare(y.id))).toEqual(
    ['0', '1'].map((id) => ({ ...row(id), title: 'Mine' })),
  )
})
