// The one way in which an array's items are written.

import { ABSENT } from '../data/entries.js'
import { forEachItem, hasHoles, range, replaceItems, sameItem, type Items } from '../data/items.js'
import { nodeIn, type Node } from '../node/node.js'
import { addParentHint } from '../node/parent-hints.js'
import { cellsOf, CONTENTS, estimateCells, hasCells, KEYS, wake, wakeWhole } from '../signals/cells.js'
import { current } from './change-set.js'
import { perform } from './perform.js'
import type { Splice } from './writes.js'

/** Replaces `count` items at `index` with raw items. What is the same at either end is left out of the write. */
export function splice(node: Node, index: number, count: number, incoming: Items): void {
  if (node.interceptor) {
    node.interceptor.wasWritten = true
    node.interceptor.isSimple &&= !incoming.includes(undefined)
  }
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
    right: index + count < items.length ? items[index + count] : ABSENT,
  }
  perform(record, applySplice)
}

/** Makes a splice, as far as the array itself and its readers are concerned. */
export function applySplice(record: Splice): void {
  const { node, index, removed, added } = record
  replaceItems(node.raw as unknown[], index, removed.length, added)
  current.journal?.push(record)
  node.extras?.itemCache?.follow(record)
  if (hasCells(node)) wakeReaders(record)
  forEachItem(added, (item) => addParentHint(nodeIn(item), node))
}

function wakeReaders({ node, index, removed, added }: Splice): void {
  const items = node.raw as unknown[]
  const growth = added.length - removed.length
  const end = growth === 0 ? index + added.length : Math.max(items.length, items.length - growth)
  if (end - index <= estimateCells(node)) {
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
