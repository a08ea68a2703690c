import { mergeItems } from '@frond/core/sync'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { releaseBuild } from '../../../../scripts/lib/release-build.js'
import { fuzzing } from '../support/property.js'

const released = await import(`${releaseBuild('dd93a9a')}/sync/index.js`)

test.each([
  ['keeps what both have added', 'ac', 'abc', 'acz', 'abcz'],
  ['keeps what both have removed out', 'abc', 'bc', 'ab', 'b'],
  ['adds an item once if both have added it', 'a', 'ab', 'ab', 'ab'],
  ['takes their order', 'abc', 'abcd', 'cab', 'cdab'],
  ['takes our order if we have moved something', 'abc', 'cab', 'bac', 'cab'],
  ['leaves out our replacement for an item that they have removed', 'abc', 'aBc', 'ac', 'ac'],
])('mergeItems %s', (_name, base, ours, theirs, merged) => {
  expect(mergeItems([...base], [...ours], [...theirs]).join('')).toBe(merged)
})

test('mergeItems gives what it gave when it was released', () => {
  const row = fc.record({ id: fc.nat(4), title: fc.nat(1) })
  const list = fc.sparseArray(fc.oneof(fc.nat(5), row), { maxLength: 7, noTrailingHole: false })
  const dense = fc.array(fc.oneof(fc.nat(5), row), { maxLength: 7 })
  const lists = fc.oneof(dense, list)
  const property = fc.property(lists, lists, lists, (base, ours, theirs) => {
    expect(mergeItems(base, ours, theirs)).toStrictEqual(released.mergeItems(base, ours, theirs))
  })
  fc.assert(property, fuzzing(2000))
})
