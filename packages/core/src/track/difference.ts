// What a run of writes has made of one object, all told. An edit in place and the same edit by copy have the same
// difference, and nothing after this can tell them apart.

import { sameSlot, slotAt, Property, type KeyWrite, type Slot, type Splice } from '../change/writes.js'
import { sameDate } from '../compare/deep-equal.js'
import type { Edit } from '../compare/match-items.js'
import { last } from '../data/builtins.js'
import { ABSENT, extraKeys, keysIn } from '../data/entries.js'
import { range, replaceItems, sameItem, type Items } from '../data/items.js'
import { findProperty } from '../data/properties.js'
import type { Node } from '../node/node.js'

export interface KeyEdit {
  readonly key: unknown
  readonly before: Slot
  readonly after: Slot
  /** Whether the key was deleted or added on the way, and so may stand elsewhere among the others. */
  readonly isReordered?: boolean
  /** Where it stood before that. */
  readonly rank?: number | undefined
  /** The values that it had on the way. */
  readonly between?: readonly Slot[]
  /** Set if the raw value is the same, and only stands for another entity. */
  readonly isPointer?: boolean
}

/** `writes` are all to one key. */
export function netKeyEdit(writes: readonly KeyWrite[]): KeyEdit {
  const { node, key, before } = writes[0]
  const reordering = writes.find((write) => write.before === ABSENT || write.after === ABSENT)
  const rank = before === ABSENT ? undefined : reordering?.rank
  const between = writes.slice(1).map((write) => write.before)
  return { key, before, after: slotAt(node, key), isReordered: reordering !== undefined, rank, between }
}

/** Up to this many splices are followed one by one, so that the items between them need not be looked at. */
const FEW_SPLICES = 32
/** Edits this close are compared as one, since what lies between may have moved instead. */
const NEARBY = 16

/** A stretch of the array as it is now, and the items that were there. */
interface Stretch {
  index: number
  length: number
  old: Items
}

/** The edits, in order and apart from each other, that the splices have made of an array. */
export function netEdits(items: Items, splices: readonly Splice[]): Edit[] {
  if (splices.length <= 1) return [...splices]
  const stretches = splices.length > FEW_SPLICES ? [oneStretch(items, splices)] : splices.reduce(cover, [])
  const nearby = stretches.reduce((sum, { length, old }) => sum + length + old.length, NEARBY)
  const joined: Stretch[] = []
  for (const stretch of stretches) {
    const previous = last(joined)
    const end = previous ? previous.index + previous.length : -Infinity
    if (stretch.index - end > nearby) joined.push(stretch)
    else {
      previous!.old = previous!.old.concat(range(items, end, stretch.index), stretch.old)
      previous!.length = stretch.index + stretch.length - previous!.index
    }
  }
  return joined.flatMap(({ index, length, old }) =>
    editBetween(old, range(items, index, index + length), index),
  )
}

/** Adds a splice to the stretches, as one with those that it touches. */
function cover(stretches: Stretch[], { index, removed, added }: Splice): Stretch[] {
  const end = index + removed.length
  const growth = added.length - removed.length
  const before = stretches.filter((stretch) => stretch.index + stretch.length < index)
  const after = stretches.filter((stretch) => stretch.index > end)
  const touched = stretches.slice(before.length, stretches.length - after.length)
  const start = Math.min(index, touched[0]?.index ?? index)
  let [at, old] = [start, [] as Items]
  for (const stretch of touched) {
    if (stretch.index > at) old = old.concat(removed.slice(at - index, stretch.index - index))
    old = old.concat(stretch.old)
    at = stretch.index + stretch.length
  }
  if (at < end) old = old.concat(removed.slice(at - index))
  for (const stretch of after) stretch.index += growth
  return [...before, { index: start, length: Math.max(at, end) - start + growth, old }, ...after]
}

/** Takes the splices back in a copy of all that lies between the first and the last item that they touched. */
function oneStretch(items: Items, splices: readonly Splice[]): Stretch {
  let { length } = items
  let [start, tail] = [length, length]
  const backwards = [...splices].reverse()
  for (const { index, added, removed } of backwards) {
    start = Math.min(start, index)
    tail = Math.min(tail, Math.max(length - index - added.length, 0))
    length += removed.length - added.length
  }
  const old = range(items, start, items.length - tail)
  for (const { index, added, removed } of backwards) replaceItems(old, index - start, added.length, removed)
  return { index: start, length: items.length - tail - start, old }
}

/** One edit from the first to the last item in which two lists differ, or none. */
export function editBetween(before: Items, after: Items, index = 0): Edit[] {
  const shorter = Math.min(before.length, after.length)
  let [head, tail] = [0, 0]
  while (head < shorter && sameItem(before, head, after, head)) head++
  while (head + tail < shorter && sameItem(before, before.length - 1 - tail, after, after.length - 1 - tail))
    tail++
  if (before.length === after.length && head === shorter) return []
  const [removed, added] = [before, after].map((items) => range(items, head, items.length - tail))
  return [{ index: index + head, removed, added }]
}

/** An array's items before some edits. */
export function itemsBefore(items: Items, edits: readonly Edit[]): Items {
  if (edits.length === 0) return items
  const old = range(items)
  for (const { index, added, removed } of [...edits].reverse())
    replaceItems(old, index, added.length, removed)
  return old
}

/** The keys of a node, other than an array's indices. */
export function namesIn({ raw, kind, links }: Node): unknown[] {
  if (kind !== 'array') return keysIn(raw)
  return links!.irregular ? extraKeys(raw as Items) : []
}

/** Whether a key is data in both objects. A getter, or a hidden or locked property, stays with its own object. */
export function isSharedKey(key: unknown, a: Node, b: Node): boolean {
  const isOwn = (node: Node): boolean =>
    slotAt(node, key) instanceof Property || findProperty(node.raw, key as PropertyKey)?.get !== undefined
  return a.kind === 'map' || a.kind === 'set' || !(isOwn(a) || isOwn(b))
}

/** The keys in which a copy differs from its original, as that was before its `own` edits. */
export function keyEditsBetween(original: Node, own: readonly KeyEdit[], copy: Node): KeyEdit[] {
  const earlier = new Map(own.map(({ key, before }) => [key, before]))
  const edits: KeyEdit[] = []
  for (const key of new Set([...earlier.keys(), ...namesIn(original), ...namesIn(copy)])) {
    const before = earlier.has(key) ? earlier.get(key) : slotAt(original, key)
    const after = slotAt(copy, key)
    if (!sameSlot(before, after) && !sameDate(before, after) && isSharedKey(key, original, copy))
      edits.push({ key, before, after })
  }
  return edits
}
