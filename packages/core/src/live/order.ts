import { isObject } from '../data/builtins.js'
import { misuse } from '../errors/report.js'

/** A sort key as it is compared. A missing one is `undefined`. */
type Key = string | number | bigint | undefined

export type Keys = Key | readonly Key[]

export type CompareKeys = (a: Keys, b: Keys) => number

export type CompareText = (a: string, b: string) => number

function toKey(given: unknown): Key {
  if (typeof given === 'string' || typeof given === 'bigint') return given
  if (given === null || given === undefined) return undefined
  const number: unknown = typeof given === 'boolean' ? +given : isObject(given) ? given.valueOf() : given
  if (typeof number !== 'number') throw misuse('badSortKey', given)
  return Number.isNaN(number) ? undefined : number
}

/** What `sortBy` gave, as values that cannot change while a row is sorted by them. */
export const toKeys = (given: unknown): Keys =>
  Array.isArray(given) ? Array.from(given, toKey) : toKey(given)

export const sameKeys = (a: Keys, b: Keys): boolean =>
  a === b ||
  (isObject(a) && isObject(b) && a.length === b.length && a.every((key, index) => key === b[index]))

/** Orders any two keys, since a binary search goes astray without that: numbers come before text. */
export function keyComparer(
  descending: boolean | readonly boolean[],
  compareText?: CompareText,
): CompareKeys {
  const signAt = (index: number): number => ((isObject(descending) ? descending[index] : descending) ? -1 : 1)

  function compareOne(a: Key, b: Key, index: number): number {
    if (a === b) return 0
    if (a === undefined || b === undefined) return a === undefined ? 1 : -1
    const isText = typeof a === 'string'
    if (isText !== (typeof b === 'string')) return isText ? signAt(index) : -signAt(index)
    return signAt(index) * (isText && compareText ? compareText(a, b as string) : a < b ? -1 : a > b ? 1 : 0)
  }

  function compareLists(a: readonly Key[], b: readonly Key[]): number {
    const shared = Math.min(a.length, b.length)
    for (let index = 0; index < shared; index++) {
      const order = compareOne(a[index], b[index], index)
      if (order !== 0) return order
    }
    return signAt(shared) * (a.length - b.length)
  }

  return (a, b) =>
    isObject(a) || isObject(b)
      ? compareLists(isObject(a) ? a : [a], isObject(b) ? b : [b])
      : compareOne(a, b, 0)
}
