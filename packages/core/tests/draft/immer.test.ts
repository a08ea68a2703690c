// The same random recipes run on Frond and on Immer. They keep clear of the differences in docs/coming-from.md.

import assert from 'node:assert/strict'
import * as frond from '@frond/core'
import fc from 'fast-check'
import * as immer from 'immer'
import { expect, test } from 'vitest'
import { containersIn } from '../support/graphs.js'
import { fuzzing } from '../support/property.js'

immer.enableMapSet()
immer.enablePatches()

const createBase = () => ({
  form: { name: 'a', address: { city: 'Leeds' }, extra: {} },
  rows: [0, 1, 2, 3].map((id) => ({ id, owner: { rank: id } })),
  tags: new Set(['a', 'b', 'c']),
  members: new Set([{ id: 0 }, { id: 1 }]),
  byId: new Map([0, 1].map((id) => [id, { id, n: 0 }])),
})

const at = (list, n) => list[n % list.length]
const row = (n) => ({ id: n, owner: { rank: n } })

const edits = {
  rename: (d, n) => (d.form.name = `name ${n}`),
  move: (d, n) => (d.form.address.city = `city ${n}`),
  addKey: (d, n) => (d.form.extra[`key ${n % 3}`] = [n]),
  deleteKey: (d, n) => delete d.form.extra[`key ${n % 3}`],
  spread: (d, n) => (d.form = { ...d.form, name: `name ${n}` }),
  reset: (d, _, { original }) => (d.form = original(d).form),
  resetInside: (d, _, { original }) => (d.form.address = original(d).form.address),
  nested: (d, n, { produce }) => (d.form = produce(d.form, (form) => void (form.name = `name ${n}`))),
  nestedRows: (d, n, { produce }) => (d.rows = produce(d.rows, (rows) => void rows.push(row(n)))),
  editNested(d, n, { produce }) {
    const form = produce(d.form, (inner) => void (inner.name = `name ${n}`))
    form.address.city = `city ${n}`
    d.form = form
  },
  editNestedRows(d, n, { produce }) {
    d.rows = produce(d.rows, (rows) => void rows.push(row(n)))
    d.rows[0].owner.rank = n
  },
  rank: (d, n) => d.rows.length > 0 && (at(d.rows, n).owner.rank = n),
  push: (d, n) => d.rows.push(row(n)),
  unshift: (d, n) => d.rows.unshift(row(n)),
  splice: (d, n) => d.rows.splice(n % 4, n % 3),
  truncate: (d, n) => (d.rows.length = Math.min(d.rows.length, n % 5)),
  filter: (d, n) => (d.rows = d.rows.filter(({ id }) => id % 4 !== n % 4)),
  reverse: (d) => d.rows.reverse(),
  sort: (d) => d.rows.sort((a, b) => a.id - b.id),
  tag: (d, n) => d.tags.add(at('abcde', n)),
  untag: (d, n) => d.tags.delete(at('abcde', n)),
  clearTags: (d) => d.tags.clear(),
  join: (d, n) => d.members.add({ id: n }),
  leave: (d, n) => d.members.delete(at([...d.members], n)),
  editMember: (d, n) => d.members.size > 0 && (at([...d.members], n).id = n),
  set: (d, n) => d.byId.set(n % 4, { id: n % 4, n }),
  unset: (d, n) => d.byId.delete(n % 4),
  editEntry: (d, n) => d.byId.has(n % 4) && (d.byId.get(n % 4).n = n),
}

/** Immer cannot write to an original, or to a nested recipe's frozen result, so those edits come last. */
const comesLast = ([name]) => Number(/^(reset|nested)/.test(name))
const edit = fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.integer({ min: 10, max: 999 }))
const recipe = fc
  .array(edit, { maxLength: 8 })
  .map((steps) => [...steps.filter((step) => !comesLast(step)), ...steps.filter(comesLast).slice(0, 1)])

test("random recipes give Immer's states, share as much, and Immer's patches apply", () => {
  const property = fc.property(fc.array(recipe, { maxLength: 4 }), (recipes) => {
    let [ours, theirs] = [createBase(), createBase()]
    for (const steps of recipes) {
      const run = (library, base) =>
        library.produceWithPatches(base, (d) => steps.forEach(([name, n]) => edits[name](d, n, library)))
      const untouched = structuredClone(ours)
      const [[next, ourPatches], [expected, patches, inversePatches]] = [run(frond, ours), run(immer, theirs)]
      const assertSame = (actual, wanted) =>
        assert.deepEqual(structuredClone(actual), structuredClone(wanted))
      assertSame(next, expected)
      assertSame(ours, untouched)
      assertSame(frond.applyPatches(ours, ourPatches), expected)

      const countShared = (before, after) => {
        const old = new Set(containersIn(before))
        return containersIn(after).filter((object) => old.has(object)).length
      }
      assert.ok(countShared(ours, next) >= countShared(theirs, expected))

      assertSame(frond.applyPatches(ours, patches), expected)
      assertSame(frond.applyPatches(next, inversePatches), untouched)
      const store = frond.applyPatches(frond.proxy(structuredClone(ours)), patches)
      assertSame(frond.clone(store), expected)
      ;[ours, theirs] = [next, expected]
    }
  })
  fc.assert(property, fuzzing())
})

test("Immer's patches take members out of a Set by their values", () => {
  const base = new Set(['a', 'b', 'c'])
  const [, patches, inversePatches] = immer.produceWithPatches(
    base,
    (d) => void [d.delete('a'), d.delete('b')],
  )
  expect([...frond.applyPatches(base, patches)]).toEqual(['c'])
  expect(new Set(frond.applyPatches(new Set(['c']), inversePatches))).toEqual(new Set(base))
  expect(() => frond.applyPatches(new Set(['c']), patches)).toThrow('no such member')
})

test("Immer's patches find a Map's keys of any type", () => {
  const key = {}
  const base = new Map<unknown, { n: number }>([key, true, null].map((each) => [each, { n: 0 }]))
  const [next, patches] = immer.produceWithPatches(base, (d) => d.forEach((entry) => entry.n++))
  expect([...frond.applyPatches(base, patches)]).toEqual([...next])
})

test("random recipes on Maps with object keys give Immer's states, with the very same keys", () => {
  const keys = [{ id: 0 }, Object.freeze({ id: 1 }), [2], new Date(3)]
  const keyEdits = {
    keep: (d, kept) => [...d.first.keys()].forEach((key) => key === kept || d.first.delete(key)),
    edit: (d, wanted) => d.first.forEach((entry, key) => key === wanted && entry.n++),
    copy: (d) => [...d.second].forEach(([key, n]) => d.first.has(key) || d.first.set(key, { n })),
    count: (d) => [...d.first.keys()].forEach((key) => d.second.set(key, keys.indexOf(key))),
    add: (d, key) => d.first.set(key, { n: 0 }),
    filter: (d, gone) => (d.first = new Map([...d.first].filter(([key]) => key !== gone))),
    list: (d) => (d.order = [...d.first.keys()]),
  }
  const step = fc.tuple(fc.constantFrom(...Object.keys(keyEdits)), fc.constantFrom(...keys))
  const outline = ({ first, second, order }) => [
    [...first].map(([key, { n }]) => [keys.indexOf(key), n]),
    [...second].map(([key, n]) => [keys.indexOf(key), n]),
    order.map((key) => keys.indexOf(key)),
  ]
  const create = () => ({
    first: new Map(keys.slice(1).map((key) => [key, { n: 0 }])),
    second: new Map(keys.slice(0, 3).map((key) => [key, 0])),
    order: [],
  })
  const property = fc.property(fc.array(fc.array(step, { maxLength: 5 }), { maxLength: 3 }), (recipes) => {
    let [ours, theirs] = [create(), create()]
    for (const steps of recipes) {
      const recipe = (d) => steps.forEach(([name, key]) => keyEdits[name](d, key))
      ;[ours, theirs] = [frond.produce(ours, recipe), immer.produce(theirs, recipe)]
      assert.deepEqual(outline(ours), outline(theirs))
    }
  })
  fc.assert(property, fuzzing())
})
