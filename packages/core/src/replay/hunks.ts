// The difference between two states of an array, in the form that a list operation keeps.

import { NEIGHBOURS, type Surroundings } from '../change/writes.js'
import { editsBetween, idOf, type Edit, type Sources } from '../compare/match-items.js'
import { range, replaceItems, type Items } from '../data/items.js'

/** As in a diff: an edit, with a few of the unchanged items on either side. */
export interface Hunk extends Edit {
  /** Its index before the earlier hunks were made. */
  readonly from: number
  readonly left: Items
  readonly right: Items
}

/** Whether an item has taken another's place, as a new value of one thing. Rows with ids are two things. */
export const isReplacement = ({ removed, added }: Hunk, at: number): boolean =>
  removed.length === added.length && idOf(removed[at]) === undefined && idOf(added[at]) === undefined

export const itemsIn = (edits: readonly Edit[], side: 'removed' | 'added'): unknown[] =>
  edits.flatMap((edit) => edit[side])

/** Whether some edits put in just what they take out. */
export function onlyReorders(edits: readonly Edit[]): boolean {
  const gains = new Map<unknown, number>()
  for (const item of itemsIn(edits, 'added')) gains.set(item, (gains.get(item) ?? 0) + 1)
  for (const item of itemsIn(edits, 'removed')) gains.set(item, (gains.get(item) ?? 0) - 1)
  return [...gains.values()].every((gain) => gain === 0)
}

/** `before` and `after` are the stretch of the array that begins at `start`. */
export function hunksBetween(
  before: Items,
  after: Items,
  sources: Sources,
  start: number,
  around: Surroundings,
): Hunk[] {
  const edits = simplestEdits(before, after, sources)
  const items = around.left.concat(after, around.right)
  const offset = around.left.length
  let [growth, previousEnd] = [0, 0]
  return edits.map(({ index, removed, added }, order) => {
    const at = offset + index
    const next = offset + (edits[order + 1]?.index ?? Infinity)
    const left = items.slice(Math.max(at - NEIGHBOURS, previousEnd), at)
    previousEnd = at + added.length
    const right = items.slice(previousEnd, Math.min(previousEnd + NEIGHBOURS, next))
    const from = start + index - growth
    growth += added.length - removed.length
    return { index: start + index, from, removed, added, left, right }
  })
}

/** A swap, a sort or an edit of a tuple is better told place by place than as removals and insertions. */
function simplestEdits(before: Items, after: Items, sources: Sources): Edit[] {
  const edits = editsBetween(before, after, sources)
  if (before.length !== after.length) return edits
  const unchanged = after.map((item, at) => (at in before && Object.is(item, before[at]) ? at : undefined))
  const byPlace = editsBetween(before, after, unchanged)
  const sizeOf = (list: Edit[]): number => list.reduce((sum, { added }) => sum + added.length, 0)
  return sizeOf(byPlace) <= 2 * sizeOf(edits) ? byPlace : edits
}

/** The stretch of an array that its latest edits have touched: its index, and its items before and after them. */
export function stretchOf(items: Items, edits: readonly Edit[]): [number, Items, Items] {
  let { length } = items
  let [start, tail] = [length, length]
  const reversed = [...edits].reverse()
  for (const { index, added, removed } of reversed) {
    start = Math.min(start, index)
    tail = Math.min(tail, Math.max(length - index - added.length, 0))
    length += removed.length - added.length
  }
  const after = range(items, start, items.length - tail)
  const before = range(after)
  for (const { index, added, removed } of reversed) replaceItems(before, index - start, added.length, removed)
  return [start, before, after]
}
