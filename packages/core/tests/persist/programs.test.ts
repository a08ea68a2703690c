import { proxy, toRaw, touch } from '@frond/core'
import fc from 'fast-check'
import { beforeEach, expect, test } from 'vitest'
import { outline } from '../support/graphs.js'
import {
  createWorld,
  EVERYTHING,
  programs,
  runStep,
  scriptOf,
  type Step,
  type World,
} from '../support/programs.js'
import { fuzzing } from '../support/property.js'
import { isolate, KEY, memoryStorage, open, webStorage } from './harness.js'

beforeEach(isolate)

/** The outline of a state, but for the order of its objects' keys, which loading leaves alone. */
function shapeOf(root: object) {
  const copies = new Map<object, any>()
  const sorted = (value: any): unknown => {
    if (typeof value !== 'object' || value === null) return value
    if (copies.has(value)) return copies.get(value)
    const copy: any = Array.isArray(value) ? new Array(value.length) : new value.constructor()
    copies.set(value, copy)
    if (value instanceof Map) value.forEach((item, key) => copy.set(sorted(key), sorted(item)))
    else if (value instanceof Set) value.forEach((item) => copy.add(sorted(item)))
    else for (const key of Object.keys(value).sort()) copy[key] = sorted(value[key])
    return copy
  }
  return outline(sorted(root))
}

function edit(world: World, step: Step) {
  runStep(world, step)
  // A write inside an object that is only a Map's key has no path, so subscribers do not hear of it.
  touch(world.root)
}

test('a second tab and a reload follow any program, aliases and cycles too', async () => {
  const property = fc.asyncProperty(programs(), async (program) => {
    const [storage, script] = [memoryStorage(), scriptOf(program)]
    const worlds = [0, 1].map(() => createWorld(program, proxy))
    const [leader, follower] = worlds.map(({ root }) => open(root, storage))
    for (const step of program.steps) {
      edit(worlds[0], step)
      await leader.saved.flush()
      await follower.saved.load()
      expect(shapeOf(follower.state), script).toEqual(shapeOf(leader.state))
    }
    const reloaded = open(createWorld(program, proxy).root, storage)
    expect(shapeOf(reloaded.state), script).toEqual(shapeOf(leader.state))
    expect([leader.errors, follower.errors, reloaded.errors]).toEqual([[], [], []])
  })
  await fc.assert(property, fuzzing(100))
})

test('two tabs that run any programs at once end up equal', async () => {
  const property = fc.asyncProperty(programs(), async (program) => {
    const storage = memoryStorage()
    const worlds = [0, 1].map(() => createWorld(program, proxy))
    const tabs = worlds.map(({ root }) => open(root, storage))
    for (const [index, step] of program.steps.entries()) {
      edit(worlds[index % 2], step)
      if (index % 5 === 4) await tabs[index % 2].saved.flush()
    }
    for (const { saved } of tabs) await saved.flush()
    for (const { saved } of tabs) await saved.load()
    expect(shapeOf(tabs[0].state)).toEqual(shapeOf(tabs[1].state))
    expect(tabs.flatMap(({ errors }) => errors)).toEqual([])
  })
  await fc.assert(property, fuzzing(100))
})

test('the edits of any program are made again on a text that lacks them', async () => {
  const property = fc.asyncProperty(programs({ ...EVERYTHING, cycles: false }), async (program) => {
    const storage = webStorage(new Map([[KEY, '{}']]))
    const world = createWorld(program, proxy)
    const { state, saved } = open(world.root, storage, { version: 1 })
    const first = storage.getItem(KEY)!
    for (const step of program.steps) {
      edit(world, step)
      await saved.flush()
    }
    storage.setItem(KEY, first)
    const next = open(createWorld(program, proxy).root, storage, { version: 1 })
    // Objects without ids may lose an alias in a merge.
    expect(toRaw(next.state), scriptOf(program)).toEqual(toRaw(state))
  })
  await fc.assert(property, fuzzing(100))
})
