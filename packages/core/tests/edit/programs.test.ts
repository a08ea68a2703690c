import assert from 'node:assert/strict'
import { proxy, restore, snapshot } from '@frond/core'
import { describe, test } from 'vitest'
import { containersIn, outline, unshared } from '../support/graphs.js'
import { checkBriefly, halves, remember } from '../support/journal.js'
import { changesOf } from '../support/observers.js'
import { createWorld, JSON_ONLY, programs, runStep, runSteps, WITH_PATHS } from '../support/programs.js'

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
