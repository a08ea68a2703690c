// The one way in which an array's items are written.

import { cellsOf, CONTENTS, countCells, hasCells, KEYS, wake, wakeWhole } from '../signals/cells.js'
import { tick } from '../node/clock.js'
import { ABSENT } from '../data/entries.js'
import { edgeBetween, isLinked, linkEntry, unlinkEntry } from '../parents/links.js'
import { nodeIn, type Node } from '../node/node.js'
import { frozenData } from '../snapshot/data.js'
import { invalidateAncestors, notify, type LocalChange } from './propagate.js'
import { batch, current } from './change-set.js'
import { noteHolder } from './write-key.js'
import type { Edit, Splice } from './writes.js'

type Items = readonly unknown[]

/** More items than this are not spread into a call, which could overflow the stack. */
const MOST_ARGUMENTS = 1000

/** Whether two places hold the same item, or both a hole. */
export const sameItem = (a: Items, inA: number, b: Items, inB: number): boolean =>
  Object.is(a[inA], b[inB]) && (a[inA] !== undefined || inA in a === inB in b)

/** A range with its holes, as a plain array whatever the class of `items`. */
export function range(items: Items, start: number, end: number): unknown[] {
  if (Object.getPrototypeOf(items) === Array.prototype) return items.slice(start, end)
  const part = new Array<unknown>(end - start)
  for (let index = start; index < end; index++) if (index in items) part[index - start] = items[index]
  return part
}

/** Replaces `count` items at `index` with raw items. What is the same at either end is left out of the write. */
export function splice(node: Node, index: number, count: number, incoming: Items): void {
  if (node.interceptor) node.interceptor.wasWritten = true
  const items = node.raw as unknown[]
  let start = 0
  let end = incoming.length
  while (count > 0 && start < end && sameItem(items, index, incoming, start)) {
    index++
    start++
    count--
  }
  while (count > 0 && start < end && sameItem(items, index + count - 1, incoming, end - 1)) {
    end--
    count--
  }
  if (count === 0 && start === end) return
  const record: Splice = {
    type: 'splice',
    node,
    index,
    removed: range(items, index, index + count),
    added: end - start === incoming.length ? incoming : incoming.slice(start, end),
    left: index > 0 ? items[index - 1] : ABSENT,
    right: index + count < items.length ? items[index + count] : ABSENT,
    lost: undefined,
  }
  if (current.isOpen) write(record)
  else batch(() => write(record))
}

function write(record: Splice): void {
  const { node, index, removed, added } = record
  tick()
  const linked = isLinked(node)
  const audience = linked ? invalidateAncestors(node) : undefined
  replaceItems(node.raw as unknown[], index, removed.length, added)
  current.journal?.push(record)
  if (hasCells(node)) wakeReaders(record)
  if (linked) {
    if (hasHoles(added)) node.links!.irregular = true
    forEachItem(added, (item, offset) => linkEntry(node, index + offset, item))
    if (audience) notify(audience, describeSplice(record, frozenData), record)
    forEachItem(removed, (item) => {
      unlinkEntry(node, item)
      const child = nodeIn(item)
      if (child && !edgeBetween(node, child)) (record.lost ??= []).push(child)
    })
  }
  forEachItem(added, (item) => noteHolder(node, item))
}

const hasHoles = (items: Items): boolean =>
  items.includes(undefined) && Object.keys(items).length < items.length

/** As `forEach`, which would step through every hole that `list[1e9] = item` makes. */
export function forEachItem(items: Items, visit: (item: unknown, index: number) => void): void {
  if (items.length <= MOST_ARGUMENTS || !hasHoles(items)) items.forEach(visit)
  else for (const key of Object.keys(items)) visit(items[+key], +key)
}

/** The bare edit of an array, with holes and at any size. */
export function replaceItems(items: unknown[], index: number, count: number, added: Items): void {
  const { length } = items
  const end = index + added.length
  if (count !== added.length) {
    if (index + count === length) items.length = index
    else if (end === 0 && count === 1) Array.prototype.shift.call(items)
    else if (added.length <= MOST_ARGUMENTS) Array.prototype.splice.call(items, index, count, ...added)
    else {
      items.length = Math.max(length, length + added.length - count)
      Array.prototype.copyWithin.call(items, end, index + count, length)
      items.length = length + added.length - count
    }
  }
  for (let at = index; at < Math.min(end, items.length); at++)
    if (!(at - index in added)) Reflect.deleteProperty(items, at)
  forEachItem(added, (item, offset) => (items[index + offset] = item))
  if (items.length < end) items.length = end
}

function wakeReaders({ node, index, removed, added }: Splice): void {
  const items = node.raw as unknown[]
  const growth = added.length - removed.length
  const end = growth === 0 ? index + added.length : Math.max(items.length, items.length - growth)
  if (end - index <= countCells(node)) {
    for (let at = index; at < end; at++) wake(node, at, items[at], at in items)
  } else {
    for (const { key } of cellsOf(node)) {
      if (typeof key === 'number' && key >= index && key < end) wake(node, key, items[key], key in items)
    }
  }
  wakeWhole(node, CONTENTS)
  if (growth !== 0) wake(node, 'length', items.length, true)
  if (growth !== 0 || hasHoles(removed) || hasHoles(added)) wakeWhole(node, KEYS)
}

/** A hole is reported as `undefined`, since removing its index would shift the items after it. */
export function describeSplice(
  { index, removed, added }: Edit,
  show: (item: unknown) => unknown,
): LocalChange[] {
  const changes: LocalChange[] = []
  for (let offset = 0; offset < added.length; offset++) {
    const op = offset < removed.length ? 'replace' : 'add'
    if (op === 'replace' && sameItem(removed, offset, added, offset)) continue
    changes.push({ op, path: [index + offset], value: show(added[offset]), previous: show(removed[offset]) })
  }
  for (let offset = removed.length - 1; offset >= added.length; offset--) {
    changes.push({ op: 'remove', path: [index + offset], previous: show(removed[offset]) })
  }
  return changes
}
