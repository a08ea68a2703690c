// The `include` and `exclude` options.

import { splitPath } from '../../arguments.js'
import { isMap, isObject } from '../../data/builtins.js'
import { entryAt, mapKey } from '../../data/entries.js'
import { rawValue } from '../../node/identity.js'

type AnyPath = string | number | readonly unknown[]

/** What is stored of one object. Keys are strings, as they are in a dotted path. */
export interface Filter {
  /** The only keys that are stored, if not all are. */
  readonly only: ReadonlySet<string> | undefined
  readonly without: ReadonlySet<string>
  /** The filters of the children that are stored in part. */
  readonly within: ReadonlyMap<string, Filter | undefined>
}

export type KeyTest = (key: unknown) => boolean

/** `undefined` if everything is stored. */
export function createFilter(include: string[][] | undefined, exclude: string[][]): Filter | undefined {
  if (include?.some((path) => path.length === 0)) include = undefined
  if (!include && exclude.length === 0) return undefined
  const excludedKeys = exclude.filter((path) => path.length === 1).map(([key]) => key)
  const within = new Map<string, Filter | undefined>()
  for (const [key] of [...(include ?? []), ...exclude]) {
    const included = pathsBelow(include ?? [], key)
    const excluded = pathsBelow(exclude, key).filter((path) => path.length > 0)
    within.set(key, createFilter(included.length > 0 ? included : undefined, excluded))
  }
  return { only: include && new Set(include.map(([key]) => key)), without: new Set(excludedKeys), within }
}

const pathsBelow = (paths: string[][], key: string): string[][] =>
  paths.filter(([first]) => first === key).map((path) => path.slice(1))

export const toKeys = (path: AnyPath): string[] =>
  typeof path === 'object' ? path.map(String) : splitPath('persist', `${path}`)

export const isIn = (keys: ReadonlySet<string>, key: unknown): boolean =>
  !isObject(key) && keys.has(String(key))

export const keyIn = (container: object, key: string): unknown =>
  isMap(container) ? mapKey(container, key) : key

/**
 * Gives the test for the keys of each of `root`'s objects that is stored in part. The rules are tied to objects,
 * not to paths, so that an excluded field is not stored by way of an alias.
 */
export function keyTests(filter: Filter, root: object): Map<object, KeyTest> {
  const found = new Map<object, [filter: Filter | undefined, isIncluded: boolean][]>()
  const note = (value: unknown, part: Filter | undefined, isIncluded: boolean): void => {
    if (!isObject(value)) return
    found.set(value, [...(found.get(value) ?? []), [part, isIncluded]])
    part?.within.forEach((child, key) =>
      note(rawValue(entryAt(value, keyIn(value, key))), child, Boolean(part.only?.has(key))),
    )
  }
  note(root, filter, Boolean(filter.only))
  const tests = new Map<object, KeyTest>()
  found.forEach((places, container) => {
    const included = places.filter(([, isIncluded]) => isIncluded)
    const test: KeyTest = (key) =>
      (included.length === 0 || included.some(([part]) => !part?.only || isIn(part.only, key))) &&
      !places.some(([part]) => part && isIn(part.without, key))
    if (places.some(([part]) => part)) tests.set(container, test)
  })
  return tests
}
