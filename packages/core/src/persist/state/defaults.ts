// A default that is missing from stored data is either new or deleted. A save lists the deleted ones.

import { isMap, isObject, isPlainObject } from '../../data/builtins.js'
import { ABSENT, entryAt, keysIn } from '../../data/entries.js'
import { isScalar } from '../../data/kinds.js'
import { rawValue } from '../../node/identity.js'
import { append, isRecord, isSameData, isSameKind } from '../format/data.js'
import { isKey, type Key, type RemovedPath } from '../format/document.js'
import { describeLeaf, restoreScalar } from '../format/leaves.js'

const valueAt = (root: unknown, path: RemovedPath): unknown =>
  path.reduce((parent, key) => (isObject(parent) ? rawValue(entryAt(parent, key)) : ABSENT), rawValue(root))

/**
 * Visits each default whose parent has a record or Map of `data` in its place. Lists are the user's own, and are
 * not entered.
 */
export function forEachDefault(
  defaults: object,
  data: object,
  visit: (preset: unknown, value: unknown, container: object, key: Key, path: RemovedPath) => void,
): void {
  const seen = new Set<object>()
  const descend = (presets: unknown, container: unknown, path: RemovedPath): void => {
    if (!(isMap(presets) || isRecord(presets)) || !isSameKind(container, presets) || seen.has(container))
      return
    seen.add(container)
    for (const key of keysIn(presets).filter(isKey)) {
      const [preset, value] = [entryAt(presets, key), entryAt(container, key)]
      descend(preset, value, [...path, key])
      visit(preset, value, container, key, [...path, key])
    }
  }
  descend(defaults, data, [])
}

/**
 * The defaults that are gone, with those that a release with other defaults listed `before`. One that the store
 * still has is merely not storable at the moment.
 */
export function removedDefaults(
  defaults: object,
  data: object,
  store: object,
  before: readonly RemovedPath[] = [],
): RemovedPath[] {
  const removed = before.filter(
    (path) => valueAt(defaults, path) === ABSENT && valueAt(data, path) === ABSENT,
  )
  forEachDefault(defaults, data, (_preset, value, _container, _key, path) => {
    if (value === ABSENT && valueAt(store, path) === ABSENT) removed.push(path)
  })
  return removed
}

/** Gives a plain object the class of its default. */
export function adoptClass(preset: unknown, value: unknown): void {
  if (!isPlainObject(value) || !isObject(preset) || isPlainObject(preset)) return
  if (isRecord(preset)) Object.setPrototypeOf(value, Object.getPrototypeOf(preset))
  else if (isScalar(preset) && !describeLeaf(preset)) restoreScalar(value, preset)
}

/**
 * Gives loaded data the defaults that it lacks, and their classes. It then shares objects with `defaults` or `own`.
 * Its writer did not know of those, so where this tab has a value of its `own`, that stays. Returns whether any did.
 */
export function addDefaults(
  defaults: object,
  data: object,
  removed: readonly RemovedPath[] = [],
  own = defaults,
): boolean {
  const gone = new Set(removed.map((path) => JSON.stringify(path)))
  let hasOwnValues = false
  adoptClass(defaults, data)
  forEachDefault(defaults, data, (preset, value, container, key, path) => {
    adoptClass(preset, value)
    if (value !== ABSENT || gone.has(JSON.stringify(path))) return
    const kept = valueAt(own, path.slice(0, -1)) === ABSENT ? preset : valueAt(own, path)
    hasOwnValues ||= !isSameData(kept, preset)
    if (kept !== ABSENT) append(container, key, kept)
  })
  return hasOwnValues
}
