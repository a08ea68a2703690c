import assert from 'node:assert/strict'
import { clone, isProxy, produce, proxy, restore, snapshot } from '@frond/core'
import { describe, test } from 'vitest'
import { containersIn, outline, unshared } from '../support/graphs.js'
import { checkBriefly, halves, remember, runsOf } from '../support/journal.js'
import { changesOf } from '../support/observers.js'
import {
  createWorld,
  EVERYTHING,
  JSON_ONLY,
  programs,
  runStep,
  runSteps,
  WITH_PATHS,
} from '../support/programs.js'

describe('under random programs, produce agrees with writing to a deep copy', () => {
  test.each([
    ['trees', { ...WITH_PATHS, aliases: false }],
    ['aliases', WITH_PATHS],
    ['cycles and any keys', EVERYTHING],
  ])('along a line of states, with %s', (_, features) => {
    checkBriefly(programs(features), (program) => {
      let base = createWorld(program).root
      for (const steps of runsOf(program, 6)) {
        const isUntouched = remember(base)
        const copy = structuredClone(base)
        runSteps(copy, steps)
        const next = produce(base, (draft) => runSteps(draft, steps))
        assert.deepEqual(outline(next), outline(copy))
        assert.ok(!containersIn(next).some(isProxy))
        isUntouched()
        base = next
      }
    })
  })

  test('from a store, which is left alone', () => {
    checkBriefly(programs(), (program) => {
      const { root } = createWorld(program, proxy)
      const [earlier, later] = halves(program)
      runSteps(root, earlier)
      const isUntouched = remember(root)
      const copy = clone(root)
      runSteps(copy, later)
      assert.deepEqual(outline(produce(root, (draft) => runSteps(draft, later))), outline(copy))
      isUntouched()
    })
  })

  test('when the recipe takes snapshots of its draft', () => {
    checkBriefly(programs(), (program) => {
      const plain = createWorld(program)
      const next = produce(createWorld(program).root, (root) => {
        const world = { root, held: [] }
        for (const step of program.steps) {
          for (const each of [plain, world]) runStep(each, step)
          assert.deepEqual(outline(snapshot(root)), outline(plain.root))
        }
      })
      assert.deepEqual(outline(next), outline(plain.root))
    })
  })
})

describe('under random programs, restore', () => {
  test('of a snapshot brings back the same objects', () => {
    checkBriefly(programs(), (program) => {
      const world = createWorld(program, proxy)
      const [earlier, later] = halves(program)
      for (const step of earlier) runStep(world, step)
      const [saved, objects] = [snapshot(world.root), containersIn(world.root)]
      for (const step of later) runStep(world, step)
      restore(world.root, saved)
      assert.deepEqual(outline(world.root), outline(saved))
      assert.deepEqual(outline(snapshot(world.root)), outline(saved))
      assert.ok(containersIn(world.root).every((object, at) => object === objects[at]))
    })
  })

  test.each([
    ['JSON data', JSON_ONLY],
    ['aliases, Maps and Sets', WITH_PATHS],
  ])('of plain data makes the store equal to it, and then has nothing to do, on %s', (_, features) => {
    checkBriefly(programs(features), (program) => {
      const [live, plain] = [createWorld(program, proxy), createWorld(program)]
      const [ours, theirs] = halves(program)
      runSteps(live.root, theirs)
      runSteps(plain.root, ours)
      const isUntouched = remember(plain.root)
      restore(live.root, plain.root, { key: 'a' })
      assert.deepEqual(unshared(live.root), unshared(plain.root))
      const changes = changesOf(live.root)
      restore(live.root, plain.root, { key: 'a' })
      assert.deepEqual(changes, [])
      runSteps(live.root, theirs)
      isUntouched()
    })
  })
})
