import { isDate, isMap, isObject, isSet } from '../data/builtins.js'
import { entryAt, forEachEntry } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { addToGroup } from '../data/group-by.js'
import { sameItems, type Same } from './shallow-equal.js'

export const sameDate = (a: unknown, b: unknown): boolean =>
  isDate(a) && isDate(b) && Object.is(Date.prototype.getTime.call(a), Date.prototype.getTime.call(b))

export interface EqualOptions {
  /** Gives the value to compare in place of each that is met. */
  readonly unwrap?: (value: unknown) => unknown
  /** Compares all other values. The default is identity, and time for Dates. */
  readonly sameLeaf?: Same
  /** Whether classes, aliases and the order of a Map count too. A Map's keys are then compared by content. */
  readonly strict?: boolean
  /** Whether a Map that has objects for keys is compared as `strict` does it. A copy of it has copies for keys. */
  readonly keysByContent?: boolean
}

/** Whether two values hold equal data, at any depth and with any cycles. */
export function deepEqual(first: unknown, second: unknown, options: EqualOptions = {}): boolean {
  const { unwrap = (value) => value, sameLeaf = sameDate, strict, keysByContent } = options
  const pending: [object, object][] = []
  const partners = new Map<object, object[]>()
  const taken = new Set<object>()

  /** Two containers are taken to be equal until their turn comes. */
  const same: Same = (one, other) => {
    const [a, b] = [unwrap(one), unwrap(other)]
    if (!isObject(a) || !isObject(b) || !kindOf(a) || !kindOf(b))
      return Object.is(a, b) || (!strict && a === b) || sameLeaf(a, b)
    if ((!strict && a === b) || partners.get(a)?.includes(b)) return true
    if (strict && (partners.has(a) || taken.has(b))) return false
    addToGroup(partners, a, b)
    taken.add(b)
    pending.push([a, b])
    return strict ? Object.getPrototypeOf(a) === Object.getPrototypeOf(b) : kindOf(a) === kindOf(b)
  }

  const sameContents = (a: object, b: object): boolean => {
    if (Array.isArray(a)) return sameItems(a, b as unknown[], same)
    const [[keys, values], [otherKeys, otherValues]] = [listEntries(a), listEntries(b)]
    if (isSet(a)) return sameItems(values, otherValues, same)
    if (isMap(a) && (strict || (keysByContent && keys.some(isObject))))
      return sameItems(keys, otherKeys, same) && sameItems(values, otherValues, same)
    return keys.length === otherKeys.length && keys.every((key, at) => same(values[at], entryAt(b, key)))
  }

  if (!same(first, second)) return false
  for (const [a, b] of pending) if (!sameContents(a, b)) return false
  return true
}

function listEntries(container: object): [keys: unknown[], values: unknown[]] {
  const keys: unknown[] = []
  const values: unknown[] = []
  forEachEntry(container, (value, key) => {
    keys.push(key)
    values.push(value)
  })
  return [keys, values]
}
