// Makes a splice in an array that may have changed since. Objects are found by identity. Numbers and text have
// none, so their place is found by the items that were on either side.

import { copyItems } from '../graph/copy.js'
import { ABSENT } from '../graph/entries.js'
import { edgeBetween } from '../graph/links.js'
import { isObject } from '../graph/node.js'
import { setItems } from './set-items.js'
import { sameItem, splice } from './splice.js'
import type { Splice } from './writes.js'

type Items = readonly unknown[]

function holdsRun(items: Items, index: number, run: Items): boolean {
  if (index + run.length > items.length) return false
  for (let offset = 0; offset < run.length; offset++)
    if (!sameItem(items, index + offset, run, offset)) return false
  return true
}

/** How well a neighbour marks a place. An end of the array is weak evidence, since items get added there. */
function neighbourScore(items: Items, index: number, neighbour: unknown): number {
  if (neighbour === ABSENT) return index === -1 || index === items.length ? 1 : 0
  return index < items.length && Object.is(items[index], neighbour) ? 2 : 0
}

/** The index that looks most like the splice's place, and of those the nearest. */
function locate(items: Items, { index, removed, left, right }: Splice): number {
  const runScore = removed.some(isObject) ? 5 : 3
  const scoreAt = (at: number): number =>
    neighbourScore(items, at - 1, left) +
    neighbourScore(items, at + removed.length, right) +
    (holdsRun(items, at, removed) ? runScore : 0)
  const perfect = runScore + (left === ABSENT ? 1 : 2) + (right === ABSENT ? 1 : 2)
  let best = Math.min(index, items.length)
  let bestScore = scoreAt(best)
  for (let distance = 1; bestScore < perfect && distance <= Math.max(index, items.length); distance++) {
    for (const at of [index - distance, index + distance]) {
      const score = at < 0 || at > items.length ? 0 : scoreAt(at)
      if (score > bestScore) [best, bestScore] = [at, score]
    }
  }
  return best
}

/** With `force`, an item is put in also where someone else has overwritten the one that it replaces. */
export function replaySplice(record: Splice, force: boolean): void {
  const { node, removed } = record
  const items = node.raw as Items
  const index = locate(items, record)
  const added = force ? record.added : withoutReturned(record)
  if (holdsRun(items, index, removed)) splice(node, index, removed.length, added)
  else setItems(node, patchScattered(items, index, { ...record, added }, force))
}

/** The incoming items, less those that someone else has already put back into an array that had lost them. */
function withoutReturned({ node, added, lost }: Splice): Items {
  if (lost === undefined) return added
  const returned = new Set(
    lost.filter((child) => edgeBetween(node, child)).map((child): unknown => child.raw),
  )
  return returned.size === 0 ? added : added.filter((item) => !returned.has(item))
}

/** The array after a splice whose outgoing items are no longer side by side, or no longer all there. */
function patchScattered(items: Items, index: number, { removed, added }: Splice, force: boolean): unknown[] {
  const owed = new Map<unknown, number>()
  for (const item of removed) owed.set(item, (owed.get(item) ?? 0) + 1)
  const settle = (item: unknown): boolean => Boolean(owed.get(item) && owed.set(item, owed.get(item)! - 1))
  const isReplacement = removed.length === added.length
  // A lone primitive that is found elsewhere is more likely a twin than the same item moved.
  const isFindable = (item: unknown): boolean => isObject(item) || removed.length > 1
  const slots: number[] = []
  for (let count = 0; count < items.length; count++) {
    const at = (index + count) % items.length
    if (isFindable(items[at]) && settle(items[at])) slots.push(at)
  }
  slots.sort((a, b) => a - b)

  // What is still owed was removed or overwritten by someone else. It stays away, and so does its replacement.
  const next = copyItems(items)
  const outgoing = new Set(removed)
  const incoming = [...added].filter((item, offset) => {
    if (outgoing.has(item)) return !settle(item)
    if (!isReplacement || !owed.get(removed[offset])) return true
    if (force && !isObject(removed[offset]) && index + offset < next.length) next[index + offset] = item
    return false
  })
  slots.forEach((at, order) => (next[at] = order < incoming.length ? incoming[order] : ABSENT))
  const end = slots.length > 0 ? slots.at(-1)! + 1 : index
  return next
    .slice(0, end)
    .concat(incoming.slice(slots.length), next.slice(end))
    .filter((item) => item !== ABSENT)
}
