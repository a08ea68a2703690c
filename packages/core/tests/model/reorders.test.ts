// Numbers and text have no identity, so a swap of two looks like two overwrites. None may be lost or doubled.

import { batch, createHistory, proxy, stage } from '@frond/core'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { fuzzing } from '../support/property.js'

const TAGS = ['a', 'b', 'c', 'd', 'e']

const REORDERS = {
  swap: ({ tags }, i, j) => batch(() => ([tags[i], tags[j]] = [tags[j], tags[i]])),
  move: ({ tags }, i, j) => batch(() => tags.splice(j, 0, ...tags.splice(i, 1))),
  reverse: ({ tags }) => tags.reverse(),
  sort: (state) => (state.tags = state.tags.toSorted()),
}

const moves = fc.record({
  role: fc.constantFrom('step', 'ignored', 'undo', 'redo', 'stage', 'commit', 'revert', 'other'),
  kind: fc.constantFrom(...Object.keys(REORDERS)),
  i: fc.nat(TAGS.length - 1),
  j: fc.nat(TAGS.length - 1),
})

test('no mix of reorders, undos, commits and reverts loses or doubles a distinct value', () => {
  const property = fc.property(fc.array(moves, { maxLength: 15, size: 'max' }), (script) => {
    const state = proxy({ tags: [...TAGS] })
    const history = createHistory(state)
    const stages: any[] = []
    const expected = new Set(TAGS)
    for (const [serial, { role, kind, i, j }] of script.entries()) {
      const write = () => REORDERS[kind](state, i, j)
      const roles = {
        step: write,
        ignored: () => history.ignore(write),
        // Someone else trades one value for a new one, which keeps the length.
        other: () =>
          history.ignore(() => {
            expected.delete(state.tags.splice(i, 1)[0])
            expected.add(`n${serial}`)
            state.tags.splice(j, 0, `n${serial}`)
          }),
        undo: history.undo,
        redo: history.redo,
        stage: () => stages.push(stage(state, write)),
        commit: () => stages[i % stages.length]?.commit(),
        revert: () => stages[i % stages.length]?.revert(),
      }
      roles[role]()
      expect(state.tags.toSorted()).toEqual([...expected].sort())
    }
  })
  fc.assert(property, fuzzing(500))
})

test('no undo or redo of a reorder changes how often a value is there', () => {
  const property = fc.property(fc.array(moves, { maxLength: 15, size: 'max' }), (script) => {
    const state = proxy({ tags: [1, 2, 1, 3, 2] })
    const history = createHistory(state)
    for (const { role, kind, i, j } of script) {
      const write = () => REORDERS[kind](state, i, j)
      if (role === 'undo' || role === 'redo') history[role]()
      else if (role === 'ignored' || role === 'other') history.ignore(write)
      else write()
      expect(state.tags.toSorted()).toEqual([1, 1, 2, 2, 3])
    }
  })
  fc.assert(property, fuzzing(500))
})
