import assert from 'node:assert/strict'
import { containersIn, outline } from './graphs.js'
import type { Program, Step } from './programs.js'
import { checkProperty } from './property.js'

/** These properties are many, and each plays a program several times over, so each gets fewer runs. */
export const checkBriefly: typeof checkProperty = (programs, check) => checkProperty(programs, check, 60)

/** Notes the state of a value. The function that it returns asserts the same objects, data and order. */
export function remember(value: object): (mayBeCopy?: (object: object) => boolean) => void {
  const [data, objects] = [outline(value), containersIn(value)]
  return (mayBeCopy) => {
    assert.deepEqual(outline(value), data)
    containersIn(value).forEach((object, at) =>
      assert.ok(object === objects[at] || mayBeCopy?.(object), `#${at} is another object`),
    )
  }
}

/** A program's steps in two parts. */
export function halves({ first, steps }: Program): [Step[], Step[]] {
  const middle = first.dice[0] % ((steps.length >> 1) + 1)
  return [steps.slice(0, middle), steps.slice(middle)]
}

/** A program's steps in runs of one to `most`. */
export function runsOf({ steps }: Program, most = 4): Step[][] {
  const runs: Step[][] = []
  for (let at = 0; at < steps.length; at += runs.at(-1)!.length) {
    runs.push(steps.slice(at, at + 1 + (steps[at].dice[22] % most)))
  }
  return runs
}
