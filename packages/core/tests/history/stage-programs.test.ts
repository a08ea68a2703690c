import assert from 'node:assert/strict'
import { proxy, snapshot, stage, applyPatches } from '@frond/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { outline, unshared } from '../support/graphs.js'
import { checkBriefly, halves, remember } from '../support/journal.js'
import { createWorld, programs, runStep, WITH_PATHS, type Step, type World } from '../support/programs.js'
import { fuzzing } from '../support/property.js'

const run = (world: World, steps: readonly Step[]) => steps.forEach((step) => runStep(world, step))

describe('under random programs, a stage', () => {
  test.each([
    ['alone', () => {}],
    ['among unrelated writes', (root) => ((root.other = 1), delete root.other)],
  ])('changes nothing until its commit, which gives the preview, and is reverted whole: %s', (_, others) => {
    checkBriefly(programs(), (program) => {
      const world = createWorld(program, proxy)
      const [kept, staged] = halves(program)
      run(world, kept)
      const isAsBefore = remember(world.root)
      const { preview, commit, revert } = stage(world.root, () => run(world, staged))
      for (let round = 0; round < 2; round++) {
        isAsBefore()
        others(world.root)
        commit()
        assert.deepEqual(outline(world.root), outline(preview))
        assert.deepEqual(outline(snapshot(world.root)), outline(preview))
        others(world.root)
        revert()
      }
      isAsBefore()
    })
  })

  test('has patches that lead to the preview and back', () => {
    checkBriefly(programs(WITH_PATHS), (program) => {
      const world = createWorld(program, proxy)
      const before = unshared(world.root)
      const { preview, patches, inversePatches } = stage(world.root, () => run(world, program.steps))
      const after = applyPatches(before, patches)
      assert.deepEqual(unshared(after), unshared(preview))
      assert.deepEqual(unshared(applyPatches(after, inversePatches)), before)
    })
  })
})

test('overlapping stages that are all reverted, in any order, leave every value and card as it was', () => {
  const small = fc.nat(2)
  const edits = [
    (state, a, b) => (state.record[a] = b),
    (state, a) => delete state.record[a],
    (state, a, b) => state.map.set(a, b),
    (state, a) => state.map.delete(a),
    (state, a) => state.set.delete(a) || state.set.add(a),
    ({ columns }, a, b) => columns[a].length > 0 && columns[b].push(columns[a].shift()),
    ({ columns }, a) => columns[a].pop(),
    ({ columns }, a, b) => columns[a].push({ id: 10 + b }),
  ]
  const stages = fc.array(
    fc.record({
      turn: fc.nat(),
      steps: fc.array(fc.tuple(fc.nat(edits.length - 1), small, small), { maxLength: 3 }),
    }),
    { maxLength: 4 },
  )
  const contents = ({ columns, ...rest }) => ({
    ...rest,
    columns: columns.map((cards) => cards.map(({ id }) => id).sort()),
  })
  fc.assert(
    fc.property(stages, (plans) => {
      const state = proxy({
        record: { 0: 0 },
        map: new Map([[0, 0]]),
        set: new Set([0]),
        columns: [[{ id: 1 }, { id: 2 }], [{ id: 3 }], []],
      })
      const before = contents(snapshot(state))
      const committed = plans.map(({ turn, steps }) => {
        const { commit, revert } = stage(state, () =>
          steps.forEach(([edit, a, b]) => edits[edit](state, a, b)),
        )
        commit()
        return { turn, revert }
      })
      for (const { revert } of committed.sort((a, b) => a.turn - b.turn)) revert()
      expect(contents(snapshot(state))).toEqual(before)
    }),
    fuzzing(500),
  )
})
