// A generator that never made an alias, or made one where none is allowed, would hollow out the property tests.

import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { containersIn, contentsOf, isTree, outline } from '../support/graphs.js'
import { exactReads, wideReads, writes } from '../support/operations.js'
import {
  createWorld,
  EVERYTHING,
  JSON_ONLY,
  programs,
  runStep,
  WITH_PATHS,
  writeLine,
  type Features,
  type World,
} from '../support/programs.js'

const sample = (features: Features) => fc.sample(programs(features), { seed: 1, numRuns: 100 })

/** How many of the sampled programs come to a state of which `holds` is true. */
function countPrograms(features: Features, holds: (world: World) => boolean) {
  return sample(features).filter((program) => {
    const world = createWorld(program)
    return program.steps.some((step) => (runStep(world, step), holds(world)))
  }).length
}

const hasAlias = ({ root }: World) => !isTree(root)
const hasCycle = ({ root }: World) =>
  containersIn(root).some((container) => containersIn(contentsOf(container)).includes(container))

describe('random programs', () => {
  test('often make aliases and cycles', () => {
    expect(countPrograms(WITH_PATHS, hasAlias)).toBeGreaterThan(40)
    expect(countPrograms(EVERYTHING, hasCycle)).toBeGreaterThan(20)
  })

  test('often put back an object that was detached', () => {
    const detached = new Set<object>()
    const reattaches = ({ root, held }: World) => {
      const attached = containersIn(root)
      for (const object of held) if (!attached.includes(object)) detached.add(object)
      return attached.some((object) => detached.has(object))
    }
    expect(countPrograms(JSON_ONLY, reattaches)).toBeGreaterThan(20)
  })

  test('keep to the features asked for', () => {
    const isBeyondJson = ({ root }: World) =>
      String(outline(root)) !== String(outline(JSON.parse(JSON.stringify(root))))
    expect(countPrograms(WITH_PATHS, hasCycle)).toBe(0)
    expect(countPrograms(JSON_ONLY, isBeyondJson)).toBe(0)
  })

  test.each([
    ['array', Array, []],
    ['Map', Map, ['getOrInsert', 'getOrInsertComputed']],
    ['Set', Set, Object.getOwnPropertyNames(Set.prototype).filter((name) => /^is|ion$|ence$/.test(name))],
  ])('call every %s method of Node 20', (_, Class, later: string[]) => {
    const lines = sample(EVERYTHING).flatMap((program) => {
      const world = createWorld(program)
      return program.steps.flatMap((step) =>
        [writes, exactReads, wideReads].map((all) => writeLine(world, step, all)),
      )
    })
    const names = Object.getOwnPropertyNames(Class.prototype).filter(
      (name) => ![...later, 'constructor'].includes(name),
    )
    expect(names.filter((name) => !lines.some(({ code }) => code.includes(`it.${name}`)))).toEqual([])
  })
})
