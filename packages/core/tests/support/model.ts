// Runs a program on a store and on plain data side by side. The plain data is the judge.

import assert from 'node:assert/strict'
import { effect, proxy } from '@frond/core'
import { isContainer, outline } from './graphs.js'
import { exactReads, wideReads } from './operations.js'
import {
  compile,
  createWorld,
  runLine,
  writeLine,
  type Line,
  type Program,
  type Step,
  type World,
} from './programs.js'

/** A result, or the kind of error in its place. */
function outcomeOf(run: () => unknown) {
  try {
    return run()
  } catch (error) {
    return `threw ${(error as Error).name}`
  }
}

/** A step with other dice, for a second choice that is independent of the first. */
export const reroll = (step: Step, by: number): Step => ({
  ...step,
  dice: [...step.dice.slice(by), ...step.dice.slice(0, by)],
})

/** Holds for about one step in `count`. */
export const sometimes = (step: Step, count: number) => step.dice.at(-1)! % count === 0

export class Twins {
  readonly plain: World
  readonly live: World

  constructor(program: Program) {
    this.plain = createWorld(program)
    this.live = createWorld(program, proxy)
  }

  /** Runs a line in both worlds without looking at the store, which therefore stays as lazy as it was. */
  run(line: Line) {
    return [this.live, this.plain].map((world) => outcomeOf(() => runLine(world, line)))
  }

  evaluate(code: string): [live: any, plain: any] {
    return [compile(this.live, code)(), compile(this.plain, code)()]
  }

  /** Some container in both worlds, most likely not the one that the step writes to. */
  choose(step: Step) {
    return this.evaluate(writeLine(this.plain, reroll(step, 11)).place)
  }

  /** One read as a function for each world. It stays with its container, wherever that goes. */
  bind(line: Line) {
    // A key may be given as a path to an object. That path is followed once, or it would be part of the read.
    const [, method, key] = /^it\.(has|get)\((.*)\)$/.exec(line.code) ?? []
    const reads = this.evaluate(
      key ? `((key) => (it) => it.${method}(key))(${key})` : `(it) => (${line.code})`,
    )
    return this.evaluate(line.place).map((it, side) => () => outcomeOf(() => reads[side](it)))
  }

  write(step: Step) {
    const line = writeLine(this.plain, step)
    this.run(line)
    return line
  }

  /** Outlines results together with their worlds, so that they must be the same objects and not just equal ones. */
  assertAlike([live, plain]: unknown[] = [], what = 'the data') {
    assert.deepEqual(outline([live, this.live]), outline([plain, this.plain]), `${what} differs`)
  }
}

export function checkResults(program: Program) {
  const twins = new Twins(program)
  for (const step of program.steps) {
    for (const [by, operations] of [undefined, exactReads, wideReads, wideReads].entries()) {
      const line = writeLine(twins.plain, reroll(step, by), operations)
      twins.assertAlike(twins.run(line), `${line.place}: ${line.code}`)
    }
  }
}

/** Compares two results of one read in the plain world. A list that the read itself made counts by its items. */
function isSameResult(a: unknown, b: unknown, isNewList: boolean) {
  if (!isNewList) return Object.is(a, b)
  const [left, right] = [a, b].map((list) => Object.entries(list as unknown[]).flat())
  return (
    (a as []).length === (b as []).length &&
    left.length === right.length &&
    left.every((item, at) => Object.is(item, right[at]))
  )
}

/** An effect that repeats one read on the store, and the same read on the plain data to judge it by. */
function startReader(twins: Twins, line: Line, isExact: boolean) {
  const [readLive, readPlain] = twins.bind(line)
  let runs = 0
  let latest: unknown
  const stop = effect(() => void (runs++, (latest = readLive())))
  let expected = readPlain()

  function check(isOneWrite: boolean) {
    const [before, reruns] = [expected, runs - 1]
    expected = readPlain()
    runs = 1
    const isNewList = isContainer(before) && isContainer(expected) && expected !== readPlain()
    const hasChanged = !isSameResult(before, expected, isNewList)
    const what = `the effect on ${line.place}: ${line.code}`
    if (hasChanged) assert.ok(reruns > 0, `${what} did not run`)
    else if (isExact && isOneWrite) assert.equal(reruns, 0, `${what} ran without need`)
    assert.ok(reruns <= (isOneWrite ? 1 : 2), `${what} ran ${reruns} times`)
    return [latest, expected]
  }
  return { check, stop }
}

export function checkReaders(program: Program) {
  const twins = new Twins(program)
  const readers: ReturnType<typeof startReader>[] = []
  for (const step of program.steps) {
    // The first two dice choose the container. Keeping them aims a reader at what the step is about to change.
    const aimed = (by: number) => ({ ...step, dice: [...step.dice.slice(0, 2), ...reroll(step, by).dice] })
    for (const [by, operations] of [exactReads, exactReads, wideReads].entries()) {
      readers.push(
        startReader(twins, writeLine(twins.plain, aimed(5 * by + 3), operations), operations === exactReads),
      )
    }
    if (readers.length > 12)
      readers.splice(step.dice.at(-1)! % readers.length, 2).forEach(({ stop }) => stop())
    // A line of two writes may change a value and change it back. Its readers then run, and are right to.
    const isOneWrite = !/Object\.assign|\.\.\.it\.splice/.test(twins.write(step).code)
    const results = readers.map((reader) => reader.check(isOneWrite))
    twins.assertAlike(
      [0, 1].map((side) => results.map((pair) => pair[side])),
      "an effect's latest result",
    )
  }
}
