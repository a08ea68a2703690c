import assert from 'node:assert/strict'
import { batch, guard, inspect, proxy, snapshot, stage, transaction, applyPatches } from '@frond/core'
import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { outline, unshared } from '../support/graphs.js'
import { checkBriefly, halves, remember } from '../support/journal.js'
import { changesOf, resultsOf } from '../support/observers.js'
import {
  createWorld,
  EVERYTHING,
  programs,
  runStep,
  WITH_PATHS,
  type Step,
  type World,
} from '../support/programs.js'
import { fuzzing } from '../support/property.js'

const run = (world: World, steps: readonly Step[]) => steps.forEach((step) => runStep(world, step))

const refusal = new Error('refused')

function fail(world: World, steps: readonly Step[]) {
  const attempt = () => {
    run(world, steps)
    throw refusal
  }
  assert.throws(() => transaction(attempt), refusal)
}

describe('under random programs, a failed transaction', () => {
  test('puts back the same objects in the same order', () => {
    checkBriefly(programs(), (program) => {
      const world = createWorld(program, proxy)
      const [kept, failing] = halves(program)
      run(world, kept)
      const isAsBefore = remember([world.root, ...world.held])
      fail(world, failing)
      isAsBefore()
    })
  })

  test('is heard by nobody, and leaves the snapshot and the version as they were', () => {
    // A snapshot with a cycle is taken afresh after any write, also one that was rolled back.
    checkBriefly(programs({ ...EVERYTHING, cycles: false }), (program) => {
      const world = createWorld(program, proxy)
      const [kept, failing] = halves(program)
      run(world, kept)
      const [before, { version }] = [snapshot(world.root), inspect(world.root)]
      const changes = changesOf(world.root)
      const shallowRuns = resultsOf(() => outline(world.root))
      const deepRuns = resultsOf(() => snapshot(world.root))
      fail(world, failing)
      assert.deepEqual([changes.length, shallowRuns.length, deepRuns.length], [0, 1, 1])
      assert.equal(snapshot(world.root), before)
      assert.equal(inspect(world.root).version, version)
    })
  })

  test('leaves readers and snapshots following later writes', () => {
    checkBriefly(programs(), (program) => {
      const world = createWorld(program, proxy)
      const seen = resultsOf(() => outline(world.root))
      const snapshots = resultsOf(() => snapshot(world.root))
      program.steps.forEach((step, at) => {
        batch(() => {
          fail(world, program.steps.slice(at + 1, at + 3))
          runStep(world, step)
          fail(world, program.steps.slice(at + 3, at + 5))
        })
        assert.deepEqual(seen.at(-1), outline(world.root))
        assert.deepEqual(outline(snapshots.at(-1)), outline(world.root))
      })
    })
  })
})

test("under random programs, a guard's veto puts back the same objects in the same order", () => {
  checkBriefly(programs(), (program) => {
    const world = createWorld(program, proxy)
    const stop = guard(world.root, () => assert.fail(refusal))
    const isAsBefore = remember(world.root)
    for (const step of program.steps) {
      try {
        runStep(world, step)
      } catch (error) {
        if (error !== refusal) throw error
      }
      isAsBefore()
    }
    stop()
  })
})

describe('under random programs, a stage', () => {
  test('changes nothing until its commit, which gives the preview, and is reverted whole', () => {
    checkBriefly(programs(), (program) => {
      const world = createWorld(program, proxy)
      const [kept, staged] = halves(program)
      run(world, kept)
      const isAsBefore = remember(world.root)
      const { preview, commit, revert } = stage(world.root, () => run(world, staged))
      for (let round = 0; round < 2; round++) {
        isAsBefore()
        commit()
        assert.deepEqual(outline(world.root), outline(preview))
        assert.deepEqual(outline(snapshot(world.root)), outline(preview))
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
