// Finds a splice's place in an array that may have changed since. Objects are found by identity. Numbers and text
// have none, so the items that were on either side count for more than they do.

import { ABSENT } from '../data/entries.js'
import { isObject } from '../data/builtins.js'
import { sameItem, type Items } from '../data/items.js'
import type { Splice } from '../change/writes.js'

// What speaks for a place. Objects outweigh both neighbours, and primitives only one.
const OBJECTS = 5
const PRIMITIVES = 3
const NEIGHBOUR = 2
const END = 1

export function holdsRun(items: Items, index: number, run: Items): boolean {
  if (index + run.length > items.length) return false
  for (let offset = 0; offset < run.length; offset++) {
    if (!sameItem(items, index + offset, run, offset)) return false
  }
  return true
}

/** An end of the array is a weak neighbour, since items get added there. */
const weightOf = (neighbour: unknown): number => (neighbour === ABSENT ? END : NEIGHBOUR)

/** The index that looks most like the splice's place, and of those the nearest to where it was. */
export function locateSplice(items: Items, { index, removed, left, right }: Splice): number {
  const runWeight = removed.some(isObject) ? OBJECTS : PRIMITIVES
  const itemAt = (at: number): unknown => (at < 0 || at === items.length ? ABSENT : items[at])
  const scoreAt = (at: number): number =>
    (holdsRun(items, at, removed) ? runWeight : 0) +
    (Object.is(itemAt(at - 1), left) ? weightOf(left) : 0) +
    (Object.is(itemAt(at + removed.length), right) ? weightOf(right) : 0)
  const perfect = runWeight + weightOf(left) + weightOf(right)
  const start = Math.min(index, items.length)
  let best = start
  let bestScore = scoreAt(start)
  for (let distance = 1; bestScore < perfect && distance <= items.length; distance++) {
    for (const at of [start - distance, start + distance]) {
      const score = at < 0 || at > items.length ? 0 : scoreAt(at)
      if (score > bestScore) [best, bestScore] = [at, score]
    }
  }
  return best
}
