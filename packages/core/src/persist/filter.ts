// The `include` and `exclude` options.

import { splitPath } from '../arguments.js'
import { isMap, isObject, type Properties } from '../data/builtins.js'
import { entryAt, mapKey } from '../data/entries.js'
import { findProperty } from '../data/properties.js'
import { effect, isProxy, subscribe, untracked, type Change } from '../index.js'
import { rawValue } from '../node/identity.js'
import { isList } from './data.js'

type AnyPath = string | number | readonly unknown[]

/** Keys are strings, as they are in a dotted path. */
type Paths = readonly (readonly string[])[]

/** What is stored of one object, by paths that start there. An empty path stands for all of it. */
export type Filter = readonly [include: Paths, exclude: Paths]

export type KeyTest = (key: unknown) => boolean

export const toKeys = (path: AnyPath): string[] =>
  typeof path === 'object' ? path.map(String) : splitPath('persist', `${path}`)

const isAll = (paths: Paths): boolean => paths.some((path) => path.length === 0)

function below(paths: Paths, key: unknown): Paths {
  return paths.filter((path) => !isObject(key) && path[0] === String(key)).map((path) => path.slice(1))
}

const within = ([include, exclude]: Filter, key: unknown): Filter => [
  isAll(include) ? [[]] : below(include, key),
  below(exclude, key),
]

/** The keys of an object that the paths start with. */
const firstKeys = (container: object, paths: Paths): Set<unknown> =>
  new Set(
    paths.flatMap((path) => path.slice(0, 1)).map((key) => (isMap(container) ? mapKey(container, key) : key)),
  )

/**
 * Gives the test for the keys of each of `root`'s objects that is stored in part. The rules are tied to objects,
 * not to paths, so that an excluded field is not stored by way of an alias.
 */
export function keyTests(filter: Filter, root: unknown): Map<object, KeyTest> {
  const found = new Map<object, Filter>()
  const note = (value: unknown, [include, exclude]: Filter): void => {
    if (!isObject(value)) return
    const [included, excluded] = found.get(value) ?? [[], []]
    found.set(value, [
      [...included, ...include],
      [...excluded, ...exclude],
    ])
    for (const key of firstKeys(value, [...include, ...exclude]))
      note(rawValue(entryAt(value, key)), [isAll(include) ? [] : below(include, key), below(exclude, key)])
  }
  note(root, filter)
  const tests = new Map<object, KeyTest>()
  found.forEach(([include, exclude], container) => {
    const isOpen = isAll(include) || (include.length === 0 && container !== root)
    if (!isOpen || exclude.length > 0)
      tests.set(container, (key) => (isOpen || below(include, key).length > 0) && !isAll(below(exclude, key)))
  })
  return tests
}

/**
 * Listens to the stored part of a store, and leaves the rest unexamined. An object that is stored in part is read
 * by an effect, which has no changes to pass on. Returns the function that stops it.
 */
export function watchStored(store: object, filter: Filter, onEdit: (changes?: Change[]) => void): () => void {
  const [include, exclude] = filter
  if ((isAll(include) && exclude.length === 0) || isList(store)) return subscribe(store, onEdit, true)
  let runs = 0
  return effect(() => {
    const keys = !isAll(include)
      ? firstKeys(store, include)
      : isMap(store)
        ? store.keys()
        : Object.keys(store)
    const stops: (() => void)[] = []
    for (const key of keys) {
      const inner = within(filter, key)
      // A getter is not stored, so it is not run.
      if (isAll(inner[1]) || (!isMap(store) && findProperty(rawValue(store) as object, key as string)?.get))
        continue
      const child = isMap(store) ? store.get(key) : (store as Properties)[key as string]
      if (isProxy(child)) stops.push(untracked(() => watchStored(child as object, inner, onEdit)))
    }
    if (runs++ > 0) untracked(onEdit)
    return () => stops.forEach((stop) => stop())
  })
}
