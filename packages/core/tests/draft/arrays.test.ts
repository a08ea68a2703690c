import assert from 'node:assert/strict'
import { isDraft, produce, produceWithPatches, snapshot } from '@frond/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { fuzzing } from '../support/property.js'

const rowsOf = (length) => Array.from({ length }, (_, id) => ({ id }))

// A long array's working copy goes into the next state itself, and a short one's is copied.
describe.each([3, 1200])('an array of %i rows', (length) => {
  const edits = {
    edit: (rows, n) => rows[n] && rows[n].id++,
    editMany: (rows) => rows.slice(0, 12).forEach((row) => row && row.id++),
    rotate: (rows) => rows.push(rows.shift()),
    insert: (rows, n) => rows.splice(n, 0, { id: -n }),
    share: (rows, n) => rows.push(rows[n]),
    hole: (rows, n) => delete rows[n],
    total: (rows, n) => (rows.total = { n }),
    editTotal: (rows) => rows.total && rows.total.n++,
    dropTotal: (rows) => delete rows.total,
  }
  const step = fc.tuple(fc.constantFrom(...Object.keys(edits)), fc.nat(3))

  test('ends as a plain one does, along a line of states', () => {
    const property = fc.property(fc.array(fc.array(step, { maxLength: 4 }), { maxLength: 4 }), (recipes) => {
      let state = rowsOf(length)
      const plain = rowsOf(length)
      for (const steps of recipes) {
        const run = (rows) => steps.forEach(([name, n]) => edits[name](rows, n))
        const next = produce(state, run)
        assert.deepEqual(state, plain)
        run(plain)
        assert.deepEqual(next, plain)
        assert.ok(!Object.values(next).some(isDraft))
        state = next
      }
    })
    fc.assert(property, fuzzing(40))
  })

  test('keeps the properties of its base, which get no patch', () => {
    const base = Object.assign(rowsOf(length), { page: { n: 1 } })
    const [next, patches] = produceWithPatches(base, (rows) => void [rows.pop(), rows.page.n++])
    expect([next.page, base.page, patches.length]).toEqual([{ n: 2 }, { n: 1 }, 1])
  })

  test('has a draft that still works after its recipe, and changes no state', () => {
    let kept
    const next = produce(rowsOf(length), (rows) => void ((kept = rows)[0].id = 5))
    kept[1].id = 6
    kept.pop()
    expect([next.length, next[0].id, next[1].id, Object.isFrozen(next)]).toEqual([length, 5, 1, true])
    for (const state of [snapshot(kept), produce(kept, () => {})])
      expect([state.length, state[0].id, state[1].id]).toEqual([length - 1, 5, 6])
  })
})

test("no draft stays in a new array's other properties", () => {
  const base = { user: { id: 1 } }
  const next = produce(base, (draft) => void (draft.list = Object.assign([], { owner: draft.user })))
  expect(next.list.owner).toBe(base.user)
})
