import assert from 'node:assert/strict'
import { clone, isProxy, proxyOf, snapshot, toRaw } from '@frond/core'
import { describe, test } from 'vitest'
import { containersIn, outline } from '../support/graphs.js'
import { checkReaders, checkResults, sometimes, Twins } from '../support/model.js'
import { resultsOf } from '../support/observers.js'
import { programs, writeLine, type Program } from '../support/programs.js'
import { checkProperty } from '../support/property.js'

describe('under random programs, a store', () => {
  test('has the same data and results as a plain copy after each step', () => {
    checkProperty(programs(), checkResults)
  })

  test('ends with the same raw data and clones, if nobody looks on the way', () => {
    checkProperty(programs(), (program) => {
      const twins = new Twins(program)
      for (const step of program.steps) twins.write(step)
      assert.deepEqual(outline(clone(twins.live.root)), outline(twins.plain.root))
      const raw = toRaw(twins.live.root)
      assert.deepEqual(outline(raw), outline(twins.plain.root))
      assert.ok(!containersIn(raw).some(isProxy))
    })
  })

  test('runs an effect if what it read changed; for a property, key or member, only then', () => {
    checkProperty(programs(), checkReaders)
  })
})

describe('under random programs, snapshots', () => {
  function checkSnapshots(program: Program, oneStepIn: number) {
    const twins = new Twins(program)
    const taken = new Map<object, string[]>()
    for (const step of program.steps) {
      twins.write(step)
      if (!sometimes(step, oneStepIn)) continue
      // Now and then of a subtree, which may be detached, and may be the first to have one taken.
      const [store, model] = oneStepIn > 1 ? twins.choose(step) : twins.evaluate('root')
      const latest = snapshot(store)
      taken.set(latest, outline(model))
      for (const [each, expected] of taken) assert.deepEqual(outline(each), expected)
      assert.deepEqual(outline(latest), outline(model))
      assert.ok(containersIn(latest).every((part) => Object.isFrozen(part) && !isProxy(part)))
      assert.equal(snapshot(store), latest)
      assert.equal(proxyOf(latest), store)
    }
  }

  test('are right after each step, and older ones are as they were', () => {
    checkProperty(programs(), (program) => checkSnapshots(program, 1))
  })

  test('are right when they are taken rarely, and of any subtree', () => {
    checkProperty(programs(), (program) => checkSnapshots(program, 3))
  })

  test('keep the identity of every branch that a step did not write to, and wake their observer', () => {
    checkProperty(programs(), (program) => {
      const twins = new Twins(program)
      const observed = resultsOf(() => snapshot(twins.live.root))
      for (const step of program.steps) {
        const before = containersIn(observed.at(-1))
        const line = writeLine(twins.plain, step)
        const [written] = twins.evaluate(line.place)
        twins.run(line)
        assert.equal(observed.at(-1), snapshot(twins.live.root))
        for (const part of before) {
          const store = proxyOf(part)
          if (!containersIn(store).includes(written)) assert.equal(snapshot(store), part)
        }
      }
    })
  })
})
