import assert from 'node:assert/strict'
import { applyPatches, batch, clone, produceWithPatches, proxy, toJsonPatch, toPatches } from '@frond/core'
import jsonPatch from 'fast-json-patch'
import { describe, test } from 'vitest'
import { outline, unshared } from '../support/graphs.js'
import { checkBriefly, halves, runsOf } from '../support/journal.js'
import { changesOf } from '../support/observers.js'
import {
  createWorld,
  JSON_ONLY,
  JSON_WITH_ALIASES,
  programs,
  runStep,
  runSteps,
  WITH_PATHS,
  type Program,
} from '../support/programs.js'

/** Patches carry data: not an object's key order, holes, or which objects are shared. */
const assertSameData = (actual: unknown, expected: unknown) =>
  assert.deepEqual(unshared(actual), unshared(expected))

const asJson = (value: unknown) =>
  JSON.parse(
    JSON.stringify(value, (_, part) =>
      part instanceof Map ? Object.fromEntries(part) : part instanceof Set ? [...part] : part,
    ),
  )

const applyElsewhere = (json: unknown, patches: Parameters<typeof toJsonPatch>[0]) =>
  jsonPatch.applyPatch(json, asJson(toJsonPatch(patches)), true).newDocument

/** Runs the first part of a program to get a state, and records the second. */
function record(program: Program) {
  const world = createWorld(program, proxy)
  const [earlier, later] = halves(program)
  for (const step of earlier) runStep(world, step)
  const before = clone(world.root)
  const changes = changesOf(world.root)
  for (const step of later) runStep(world, step)
  return { before, store: world.root, ...toPatches(changes) }
}

describe("under random programs, a store's patches", () => {
  test('take the store back, by their inverses', () => {
    checkBriefly(programs(WITH_PATHS), (program) => {
      const { before, store, inversePatches } = record(program)
      assertSameData(applyPatches(store, inversePatches), before)
    })
  })

  test('bring up to date a store that shares the same objects', () => {
    checkBriefly(programs(WITH_PATHS), (program) => {
      const { before, store, patches } = record(program)
      assertSameData(applyPatches(proxy(before), patches), store)
    })
  })

  test('bring up to date plain data, which is left alone', () => {
    checkBriefly(programs(WITH_PATHS), (program) => {
      const { before, store, patches, inversePatches } = record(program)
      const untouched = outline(before)
      const after = applyPatches(before, patches)
      assertSameData(after, store)
      assertSameData(applyPatches(after, inversePatches), before)
      assert.deepEqual(outline(before), untouched)
    })
  })

  test('keep a replica that shares nothing equal, change set by change set', () => {
    checkBriefly(programs(WITH_PATHS), (program) => {
      const world = createWorld(program, proxy)
      const replica = proxy(unshared(world.root))
      const changes = changesOf(world.root)
      for (const steps of runsOf(program)) {
        batch(() => steps.forEach((step) => runStep(world, step)))
        assertSameData(applyPatches(replica, toPatches(changes.splice(0)).patches), world.root)
      }
    })
  })

  test.each([
    ['JSON data', JSON_ONLY],
    ['JSON data with aliases', JSON_WITH_ALIASES],
    ['Maps and Sets', { ...WITH_PATHS, oddValues: false }],
  ])('give the same state in another implementation, on %s', (_, features) => {
    checkBriefly(programs(features), (program) => {
      const { before, store, patches, inversePatches } = record(program)
      assert.deepEqual(applyElsewhere(asJson(before), patches), asJson(store))
      assert.deepEqual(applyElsewhere(asJson(store), inversePatches), asJson(before))
    })
  })
})

test("under random programs, another implementation's patches give the same state here", () => {
  checkBriefly(programs(JSON_ONLY), (program) => {
    const world = createWorld(program)
    const before = asJson(world.root)
    for (const step of program.steps) runStep(world, step)
    const patches = jsonPatch.compare(before, asJson(world.root), true) as Parameters<typeof applyPatches>[1]
    assert.deepEqual(applyPatches(before, patches), asJson(world.root))
    assert.deepEqual(asJson(applyPatches(proxy(before), patches)), asJson(world.root))
  })
})

describe('under random programs, the patches of produceWithPatches', () => {
  test('lead to the next state and back', () => {
    checkBriefly(programs(WITH_PATHS), (program) => {
      let base = createWorld(program).root
      for (const steps of runsOf(program, 8)) {
        const [next, patches, inversePatches] = produceWithPatches(base, (draft) => runSteps(draft, steps))
        assertSameData(applyPatches(unshared(base), patches), next)
        assertSameData(applyPatches(unshared(next), inversePatches), base)
        assertSameData(applyPatches(base, patches), next)
        assertSameData(applyPatches(next, inversePatches), base)
        base = next
      }
    })
  })

  test('give the same state in another implementation', () => {
    checkBriefly(programs(JSON_WITH_ALIASES), (program) => {
      const base = createWorld(program).root
      const [next, patches, inversePatches] = produceWithPatches(base, (draft) =>
        runSteps(draft, program.steps),
      )
      assert.deepEqual(applyElsewhere(asJson(base), patches), asJson(next))
      assert.deepEqual(applyElsewhere(asJson(next), inversePatches), asJson(base))
    })
  })
})
