import { createHistory, proxy, stage } from '@frond/core'
import { describe, expect, test } from 'vitest'

class Row {
  constructor(fields) {
    Object.assign(this, fields)
  }
  get label() {
    return `${this['title']}!`
  }
}
class Rows extends Array {}
const tag = Symbol()

const withGetter = (fields) => ({
  ...fields,
  get label() {
    return `${this.title}!`
  },
})
const withNote = (fields) => Object.defineProperty({ ...fields }, 'note', { value: {}, configurable: true })
const spread = (fields) => ({ ...fields })

describe.each([
  ['a class', (fields) => new Row(fields), (fields) => new Row(fields)],
  ['a class, by spread', (fields) => new Row(fields), spread],
  ['a getter', withGetter, withGetter],
  ['a getter, by spread', withGetter, spread],
  ['a hidden key', withNote, withNote],
  ['a hidden key, by spread', withNote, spread],
  ['a symbol key', (fields) => ({ ...fields, [tag]: 1 }), spread],
  ['no prototype', (fields) => Object.assign(Object.create(null), fields), spread],
])('the copy of a row with %s', (_, create, copy) => {
  const edit = (state, fields) => (state.rows = state.rows.map((row) => copy({ ...row, ...fields })))
  const setUp = () => proxy({ rows: [create({ id: 1, title: 'a', done: false })] })
  const fieldsOf = ({ rows }) => rows.map(({ title, done }) => [title, done])

  test.each([
    ['in place', (state) => (state.rows[0].title = 'b')],
    ['by another copy', (state) => edit(state, { title: 'b' })],
  ])("is undone and redone without someone else's edit %s", (_, theirs) => {
    const state = setUp()
    const history = createHistory(state)
    edit(state, { done: true })
    history.ignore(() => theirs(state))
    history.undo()
    expect(fieldsOf(state)).toEqual([['b', false]])
    history.redo()
    expect(fieldsOf(state)).toEqual([['b', true]])
  })

  test("is committed and reverted without someone else's edit", () => {
    const state = setUp()
    const change = stage(state, () => edit(state, { done: true }))
    state.rows[0].title = 'b'
    change.commit()
    expect(fieldsOf(state)).toEqual([['b', true]])
    state.rows[0].title = 'c'
    change.revert()
    expect(fieldsOf(state)).toEqual([['c', false]])
  })

  test('is undone and redone to the same objects, with their own properties', () => {
    const state = setUp()
    const history = createHistory(state)
    const remember = () => {
      const [row] = state.rows
      const properties = Object.getOwnPropertyDescriptors(row)
      return () => {
        expect(state.rows[0]).toBe(row)
        expect(Object.getOwnPropertyDescriptors(row)).toEqual(properties)
        expect(row.note).toBe(properties.note?.value)
      }
    }
    const isAsBefore = remember()
    edit(state, { title: 'b', [tag]: 2 })
    const isAsAfter = remember()
    history.undo()
    isAsBefore()
    history.redo()
    isAsAfter()
  })
})

test.each([
  ['undefined', [1, undefined, 2], [1, undefined, 2, 9]],
  ['a hole', Object.assign([], { 0: 1, 2: 2 }), Object.assign([], { 0: 1, 2: 2, 3: 9 })],
  ['many holes', Object.assign([], { 0: 1, 4999: 2 }), Object.assign([], { 0: 1, 4999: 2, 5000: 9 })],
  ['a class', Rows.of(1, 2), Rows.of(1, 2, 9)],
  ['an extra key', Object.assign([1, 2], { page: 1 }), Object.assign([1, 2, 9], { page: 1 })],
])("the undo of an assigned array with %s keeps someone else's item", (_, list, expected) => {
  const state = proxy({ list })
  const history = createHistory(state)
  state.list = [0].concat(state.list)
  history.ignore(() => state.list.push(9))
  history.undo()
  expect(state.list).toStrictEqual(expected)
})

test('an undo never mixes the fields of two instances without an id', () => {
  const locale = { name: 'en' }
  const day = (month, date) => new Row({ month, date, locale })
  const state = proxy({ due: day(1, 31) })
  const history = createHistory(state)
  state.due = day(1, 1)
  history.ignore(() => (state.due = day(2, 1)))
  history.undo()
  expect(state.due).toMatchObject({ month: 2, date: 1 })
})
