import { expect, test } from 'vitest'
import { deepEqual } from '../../src/compare/deep-equal.js'

class Point {
  x = 1
}
const shared = {}
const mapOf = (...keys) => new Map(keys.map((key) => [key, 1]))

test.each([
  ['classes', new Point(), { x: 1 }],
  ['aliases', [shared, shared], [{}, {}]],
  ["a Map's order", mapOf(1, 2), mapOf(2, 1)],
])('only a strict comparison minds %s', (_, a, b) => {
  expect([deepEqual(a, b), deepEqual(b, a)]).toEqual([true, true])
  expect([deepEqual(a, b, { strict: true }), deepEqual(b, a, { strict: true })]).toEqual([false, false])
})

test.each([
  [{ a: undefined }, { b: undefined }],
  [{ a: 1 }, { a: 1, b: 2 }],
  [[], {}],
  [new Date(1), new Date(2)],
  [new Set([1, 2]), new Set([2, 1])],
  [[{ a: [1] }], [{ a: [2] }]],
])('%o differs from %o', (a, b) => {
  expect([deepEqual(a, b), deepEqual(b, a), deepEqual(a, structuredClone(a))]).toEqual([false, false, true])
})

test('the order of keys does not count, and cycles end', () => {
  const [a, b]: any[] = [
    { x: 1, y: 2 },
    { y: 2, x: 1 },
  ]
  a.self = a
  b.self = b
  expect([deepEqual(a, b), deepEqual(a, b, { strict: true })]).toEqual([true, true])
})
