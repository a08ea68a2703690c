import fc from 'fast-check'
import { expect, test } from 'vitest'
import { editsBetween, matchItems, unmovedItems } from '../../src/compare/match-items.js'
import { replaceItems } from '../../src/data/items.js'
import { fuzzing } from '../support/property.js'

const pool = [0, 1, 2, 3, 4, 5, 6, 7].map((id) => ({ id }))
const rows = fc.shuffledSubarray(pool)
const mixed = fc.sparseArray(fc.constantFrom(0, -0, 1, NaN, undefined, 'a', ...pool), { maxLength: 12 })

/** The length of the longest common subsequence, by the textbook's table. */
function commonLength(a, b) {
  let row = Array(b.length + 1).fill(0)
  for (const item of a) {
    const next = [0]
    b.forEach((other, at) => next.push(item === other ? row[at] + 1 : Math.max(row[at + 1], next[at])))
    row = next
  }
  return row[b.length]
}

test('items are matched as a search by identity, and then by id, would match them', () => {
  const copies = (list) => list.map((row) => (row.id % 2 ? { ...row } : row))
  const property = fc.property(rows, rows.map(copies), (before, after) => {
    const expected = after.map((item) => before.findIndex(({ id }) => id === item.id))
    expect(Array.from(matchItems(before, after), (from) => from ?? -1)).toEqual(expected)
  })
  fc.assert(property, fuzzing())
})

test('as few items move as can be', () => {
  const property = fc.property(rows, rows, (before, after) => {
    expect(unmovedItems(matchItems(before, after))).toHaveLength(commonLength(before, after))
  })
  fc.assert(property, fuzzing())
})

test('the edits turn one list into the other, with twins and holes', () => {
  const property = fc.property(mixed, mixed, (before, after) => {
    const list = before.slice()
    for (const { index, removed, added } of editsBetween(before, after)) {
      expect(list.slice(index, index + removed.length)).toStrictEqual(removed)
      replaceItems(list, index, removed.length, added)
    }
    expect(list).toStrictEqual(after)
    expect(editsBetween(before, before.slice())).toEqual([])
  })
  fc.assert(property, fuzzing(1000))
})

test('identity comes before an id, and an id before a position', () => {
  const [kept, twin] = [{ id: 1 }, { id: 1 }]
  const before = [twin, kept, { id: 2 }, { text: 'a' }, { id: 3 }]
  const after = [{ text: 'new' }, kept, { id: 2 }, { text: 'b' }, { id: 4 }]
  expect([...matchItems(before, after, { byPosition: () => true })]).toEqual([undefined, 1, 2, 3, undefined])
  expect([...matchItems(before, after)]).toEqual([undefined, 1, 2, undefined, undefined])
})

test('a long list is read a few times, and the holes of a sparse one never', () => {
  let reads = 0
  const before = Array.from({ length: 20_000 }, (_, id) => ({ id }))
  const after = before.map((row) => ({ ...row })).reverse()
  matchItems(before, after, { idOf: (row: any) => (reads++, row.id) })
  expect(reads).toBeLessThan(5 * before.length)
  const sparse = Object.assign([], { 1_734_567_890: 'a' })
  expect(editsBetween(sparse, Object.assign([], { 5: 'b', 1_734_567_890: 'a' }))).toHaveLength(1)
})
