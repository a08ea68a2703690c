import assert from 'node:assert/strict'
import { clone, isProxy, produce, proxy, snapshot } from '@frond/core'
import { describe, test } from 'vitest'
import { containersIn, outline } from '../support/graphs.js'
import { checkBriefly, halves, remember, runsOf } from '../support/journal.js'
import { createWorld, EVERYTHING, programs, runStep, runSteps, WITH_PATHS } from '../support/programs.js'

const ANY_KEYS = { ...EVERYTHING, sparesKeys: true }

describe('under random programs, produce agrees with writing to a deep copy', () => {
  test.each([
    ['trees', { ...WITH_PATHS, aliases: false }],
    ['aliases', WITH_PATHS],
    ['cycles and any keys', ANY_KEYS],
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
    checkBriefly(programs(ANY_KEYS), (program) => {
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
    checkBriefly(programs(ANY_KEYS), (program) => {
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
