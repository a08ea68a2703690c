import { splitPath } from '../arguments.js'
import { childAt, isObject } from './data.js'

type Steps = readonly string[]
type AnyPath = string | number | readonly unknown[]

/** The `include` and `exclude` options. Steps are strings, as they are in a dotted path. */
export interface Selection {
  readonly include: readonly Steps[] | undefined
  readonly exclude: readonly Steps[]
}

const toSteps = (path: AnyPath): Steps =>
  typeof path === 'object' ? path.map(String) : splitPath('persist', `${path}`)

export const select = (include?: readonly AnyPath[], exclude: readonly AnyPath[] = []): Selection => ({
  include: include?.map(toSteps),
  exclude: exclude.map(toSteps),
})

const isStep = (key: unknown, step: string): boolean => !isObject(key) && String(key) === step

/** Whether a write at a path lands in the selected part. */
export function covers({ include, exclude }: Selection, path: readonly unknown[]): boolean {
  const overlaps = (rule: Steps): boolean =>
    rule.every((step, depth) => depth >= path.length || isStep(path[depth], step))
  return (
    (include?.some(overlaps) ?? true) && !exclude.some((rule) => rule.length <= path.length && overlaps(rule))
  )
}

/** Follows a path, and gives the value before each step and after the last. */
function valuesAlong(root: unknown, steps: Steps): unknown[] {
  const values = [root]
  for (const step of steps) {
    const parent = values.at(-1)
    const key = parent instanceof Map ? [...parent.keys()].find((key) => isStep(key, step)) : step
    values.push(childAt(parent, key))
  }
  return values
}

/**
 * Gives the test for whether an entry of one of `root`'s objects is selected. The rules are tied to objects,
 * not to paths, so that an excluded field is not stored by way of an alias.
 */
export function entryFilter(
  { include, exclude }: Selection,
  root: object,
): (container: object, key: unknown) => boolean {
  const only = new Map<unknown, string[]>(include ? [[root, []]] : [])
  const without = new Map<unknown, string[]>()
  const note = (rules: typeof only, container: unknown, step: string): unknown =>
    rules.set(container, [...(rules.get(container) ?? []), step])

  const wholes = (include ?? []).map((steps) => {
    const values = valuesAlong(root, steps)
    const whole = values.pop()
    const isInsideAnother = include!.some(
      (other) => other.length < steps.length && other.every((step, depth) => step === steps[depth]),
    )
    if (!isInsideAnother) steps.forEach((step, depth) => note(only, values[depth], step))
    return whole
  })
  for (const whole of wholes) only.delete(whole)
  for (const steps of exclude) note(without, valuesAlong(root, steps).at(-2), steps.at(-1)!)

  return (container, key) =>
    (only.get(container)?.some((step) => isStep(key, step)) ?? true) &&
    !without.get(container)?.some((step) => isStep(key, step))
}
