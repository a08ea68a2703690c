// A default that is missing from stored data is either new or deleted. A save lists the deleted ones.

import { ABSENT, append, childAt, isRecord, isSameClass } from './data.js'
import type { RemovedPath } from './document.js'

type Key = RemovedPath[number]

const isKey = (key: unknown): key is Key => typeof key === 'string' || Number.isFinite(key)

/**
 * Visits each record and Map of `data` that has one of `defaults` in its place, with the keys that it lacks.
 * Lists are the user's own, and are not entered.
 */
function compare(
  defaults: object,
  data: object,
  visit: (preset: object, container: object, path: RemovedPath, missing: Key[]) => void,
): void {
  const seen = new Set<object>()
  const descend = (preset: unknown, container: unknown, path: RemovedPath): void => {
    const areMaps = preset instanceof Map && container instanceof Map
    if (!(areMaps || (isRecord(preset) && isRecord(container))) || seen.has(container)) return
    seen.add(container)
    const missing: Key[] = []
    for (const key of preset instanceof Map ? [...preset.keys()].filter(isKey) : Object.keys(preset)) {
      const child = childAt(container, key)
      if (child === ABSENT) missing.push(key)
      else descend(childAt(preset, key), child, [...path, key])
    }
    visit(preset, container, path, missing)
  }
  descend(defaults, data, [])
}

/** The defaults that are gone. One that the live state still has is merely not storable at the moment. */
export function removedDefaults(defaults: object, data: object, live: object): RemovedPath[] {
  const removed: RemovedPath[] = []
  compare(defaults, data, (_preset, _container, path, missing) => {
    for (const key of missing) removed.push([...path, key])
  })
  return removed.filter((path) => path.reduce<unknown>(childAt, live) === ABSENT)
}

/** Gives loaded data the defaults that are new, and their classes. It then shares objects with `defaults`. */
export function addDefaults(defaults: object, data: object, removed: readonly RemovedPath[] = []): void {
  const gone = new Set(removed.map((path) => JSON.stringify(path)))
  compare(defaults, data, (preset, container, path, missing) => {
    for (const key of missing) {
      if (!gone.has(JSON.stringify([...path, key]))) append(container, key, childAt(preset, key))
    }
    const isPlain = Object.getPrototypeOf(container) === Object.prototype
    if (isPlain && !isSameClass(preset, container))
      Object.setPrototypeOf(container, Object.getPrototypeOf(preset))
  })
}
