import assert from 'node:assert/strict'
import { batch, clone, isProxy, proxyOf, snapshot, subscribe, toRaw, type Change } from '@frond/core'
import { describe, test } from 'vitest'
import { containersIn, outline, unshared } from '../support/graphs.js'
import { checkReaders, checkResults, Twins } from '../support/model.js'
import { resultsOf } from '../support/observers.js'
import { compile, programs, WITH_PATHS, writeLine, type Program, type Step } from '../support/programs.js'
import { checkProperty } from '../support/property.js'

/** Holds for about one step in `count`. */
const sometimes = (step: Step, count: number) => step.dice.at(-1)! % count === 0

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
      const { live, plain } = twins
      const pick = step.dice.at(-2)! % (live.held.length * 3)
      const [store, model] = [live, plain].map(({ root, held }) => (oneStepIn > 1 && held[pick]) || root)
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
        const written = compile(twins.live, line.place)()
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

/** Applies a change as its documentation describes it, and checks that `previous` is what was there. */
function replay(replica: any, { op, path, value, previous }: Change) {
  const childAt = (parent: any, key: any) =>
    parent instanceof Map ? parent.get(key) : parent instanceof Set ? [...parent][key] : parent[key]
  const [parent, key]: any[] = [path.slice(0, -1).reduce(childAt, replica), path.at(-1)]
  if (op !== 'add') assert.deepEqual(unshared(previous), childAt(parent, key))
  if (Array.isArray(parent) || parent instanceof Set) {
    const items = [...parent]
    assert.ok(
      typeof key === 'number' && key < items.length + Number(op === 'add'),
      `${op} at ${key} is out of range`,
    )
    items.splice(key, op === 'add' ? 0 : 1, ...(op === 'remove' ? [] : [unshared(value)]))
    if (Array.isArray(parent)) return void parent.splice(0, Infinity, ...items)
    parent.clear()
    for (const item of items) parent.add(item)
  } else {
    assert.equal(parent instanceof Map ? parent.has(key) : key in parent, op !== 'add')
    if (parent instanceof Map) op === 'remove' ? parent.delete(key) : parent.set(key, unshared(value))
    else if (op === 'remove') delete parent[key]
    else parent[key] = unshared(value)
  }
}

describe('under random programs, changes keep a replica that shares nothing up to date', () => {
  function checkReplica(program: Program, stepsPerSet: number) {
    const twins = new Twins(program)
    const replica = unshared(twins.plain.root)
    subscribe(twins.live.root, (changes) => changes.forEach((change) => replay(replica, change)), true)
    for (let done = 0; done < program.steps.length; done += stepsPerSet) {
      batch(() => program.steps.slice(done, done + stepsPerSet).forEach((step) => twins.write(step)))
      assert.deepEqual(outline(replica), outline(unshared(twins.plain.root)))
    }
  }

  test('step by step', () => {
    checkProperty(programs(WITH_PATHS), (program) => checkReplica(program, 1))
  })

  test('in batches, which arrive after later writes have moved things', () => {
    checkProperty(programs(WITH_PATHS), (program) => checkReplica(program, 7))
  })
})
