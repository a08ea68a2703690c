import { rawValue } from '../node/identity.js'
import { ABSENT, entryAt, forEachEntry } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { isObject } from '../data/builtins.js'

export const sameDate = (a: unknown, b: unknown): boolean =>
  a instanceof Date && b instanceof Date && Object.is(a.getTime(), b.getTime())

function listEntries(container: object): [key: unknown, value: unknown][] {
  const entries: [unknown, unknown][] = []
  forEachEntry(container, (value, key) => entries.push([key, value]))
  return entries
}

/** Whether two values hold equal data, whatever their classes and the order of their keys. */
export function deepEqual(first: unknown, second: unknown): boolean {
  const pending: [unknown, unknown][] = [[first, second]]
  const compared = new Map<object, Set<object>>()
  for (const pair of pending) {
    const [a, b] = pair.map(rawValue)
    if (a === b || Object.is(a, b) || sameDate(a, b)) continue
    if (!isObject(a) || !isObject(b) || !kindOf(a) || kindOf(a) !== kindOf(b)) return false
    if (compared.get(a)?.has(b)) continue
    compared.set(a, (compared.get(a) ?? new Set<object>()).add(b))
    const [ours, theirs] = [a, b].map((part) =>
      part instanceof Set || Array.isArray(part) ? [...part] : part,
    )
    const entries = listEntries(ours)
    if (entries.length !== listEntries(theirs).length) return false
    for (const [key, value] of entries) {
      const other = entryAt(theirs, key)
      if (other === ABSENT) return false
      pending.push([value, other])
    }
  }
  return true
}
