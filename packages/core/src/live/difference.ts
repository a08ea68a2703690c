import type { Items } from '../data/items.js'

/** Where two lists differ: from `start`, `removed` items of the first have given way to `added` of the second. */
export interface Difference {
  readonly start: number
  readonly removed: number
  readonly added: number
}

/** Leaves out what is the same at either end. */
export function differenceOf(before: Items, after: Items): Difference {
  const shorter = Math.min(before.length, after.length)
  let start = 0
  while (start < shorter && before[start] === after[start]) start++
  let tail = 0
  while (start + tail < shorter && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++
  return { start, removed: before.length - start - tail, added: after.length - start - tail }
}
