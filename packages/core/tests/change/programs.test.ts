import assert from 'node:assert/strict'
import { batch, guard, inspect, proxy, snapshot, transaction } from '@frond/core'
import { describe, test } from 'vitest'
import { outline } from '../support/graphs.js'
import { checkBriefly, halves, remember } from '../support/journal.js'
import { changesOf, resultsOf } from '../support/observers.js'
import { createWorld, EVERYTHING, programs, runStep, type Step, type World } from '../support/programs.js'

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
