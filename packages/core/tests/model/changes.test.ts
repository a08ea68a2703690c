import assert from 'node:assert/strict'
import { batch, snapshot, subscribe, type Change } from '@frond/core'
import { describe, test } from 'vitest'
import { containersIn, outline, unshared } from '../support/graphs.js'
import { sometimes, Twins } from '../support/model.js'
import { programs, WITH_PATHS, writeLine, type Program } from '../support/programs.js'
import { checkProperty } from '../support/property.js'

const childAt = (parent: any, key: any) =>
  parent instanceof Map ? parent.get(key) : parent instanceof Set ? [...parent][key] : parent[key]

/** Applies a change as its documentation describes it, and checks that `previous` is what was there. */
function replay(replica: any, { op, path, value, previous }: Change) {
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

/** Keeps a replica of a store that shares no object, and so needs every alias change. */
function replicate(store: object, model: object) {
  const replica = unshared(model)
  const stop = subscribe(store, (changes) => changes.forEach((change) => replay(replica, change)), true)
  return { stop, check: () => assert.deepEqual(outline(replica), outline(unshared(model))) }
}

describe('under random programs, changes keep a replica up to date', () => {
  function checkReplica(program: Program, stepsPerSet: number) {
    const twins = new Twins(program)
    const { check } = replicate(twins.live.root, twins.plain.root)
    for (let done = 0; done < program.steps.length; done += stepsPerSet) {
      batch(() => program.steps.slice(done, done + stepsPerSet).forEach((step) => twins.write(step)))
      check()
    }
  }

  test('step by step', () => {
    checkProperty(programs(WITH_PATHS), (program) => checkReplica(program, 1))
  })

  test('in batches, which arrive after later writes have moved things', () => {
    checkProperty(programs(WITH_PATHS), (program) => checkReplica(program, 7))
  })

  test('for subscribers that come and go on any subtree, attached or not', () => {
    checkProperty(programs(WITH_PATHS), (program) => {
      const twins = new Twins(program)
      const replicas: ReturnType<typeof replicate>[] = []
      for (const step of program.steps) {
        if (sometimes(step, 2)) replicas.push(replicate(...twins.choose(step)))
        if (sometimes(step, 3)) replicas.shift()?.stop()
        twins.write(step)
        for (const { check } of replicas) check()
      }
    })
  })
})

test('under random programs with cycles, a subscriber hears of each write in its subtree, and of no other', () => {
  checkProperty(programs({ ...WITH_PATHS, cycles: true }), (program) => {
    const twins = new Twins(program)
    const heard: Change[] = []
    subscribe(twins.live.root, (changes) => heard.push(...changes), true)
    for (const step of program.steps) {
      const line = writeLine(twins.plain, step)
      const [, target] = twins.evaluate(line.place)
      const [before, frozen] = [outline(twins.plain.root), snapshot(twins.live.root)]
      const twinOf = new Map(
        containersIn(frozen).map((part, at) => [part, containersIn(twins.plain.root)[at]]),
      )
      twins.run(line)
      if (String(outline(twins.plain.root)) !== String(before)) assert.ok(heard.length > 0)
      // A later write of the same line has paths that its first one may have made.
      const path = heard.splice(0)[0]?.path
      if (path) assert.equal(twinOf.get(path.slice(0, -1).reduce(childAt, frozen)), target)
    }
  })
})
