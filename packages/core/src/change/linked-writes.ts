// Writes to a node that has a deep observer at or above it. Besides the write itself, they keep the edges true and
// tell the observers. An app that has no deep observer does not bundle this.

import type { Edit } from '../compare/match-items.js'
import { ABSENT } from '../data/entries.js'
import { forEachItem, hasHoles, sameItem, type Items } from '../data/items.js'
import { misuse } from '../errors/report.js'
import { hooks } from '../node/hooks.js'
import type { Node } from '../node/node.js'
import {
  isOddKey,
  KEYLESS,
  linkEntry,
  linkSubtree,
  noteShape,
  unlinkEntry,
  type Links,
} from '../parents/links.js'
import { positionOf } from '../parents/paths.js'
import { frozenData } from '../snapshot/data.js'
import { current } from './change-set.js'
import { announceSettled, invalidateAncestors, notify, type LocalChange } from './propagate.js'
import { applySplice } from './splice.js'
import { applyKeyWrite } from './write-key.js'
import { isHidden, isRedefinition, valueIn, type KeyWrite, type Splice, type Write } from './writes.js'

/** Each hole is reported as a change of its own, so more than this would exhaust the memory. */
const MOST_HOLES = 2 ** 22

const writeLinked = (write: Write, position: number | undefined): void =>
  write.type === 'key' ? writeKey(write, position) : splice(write)

/** Links a subtree for a deep observer. */
export function link(root: Node): Links {
  current.writeLinked = writeLinked
  hooks.onSettled = announceSettled
  return linkSubtree(root)
}

/** What left is unlinked last, so that it can still be described, and is not linked afresh if it only moved. */
function writeKey(record: KeyWrite, position: number | undefined): void {
  const { node, key } = record
  const { kind } = node
  const before = valueIn(record.before)
  const after = valueIn(record.after)
  const recipients = invalidateAncestors(node)
  const isByPosition = recipients !== undefined && kind === 'set'
  if (isByPosition && after === ABSENT) position ??= positionOf(node, key)
  applyKeyWrite(record)
  if (isByPosition) position ??= node.ranks?.futurePosition(node, key) ?? (node.raw as Set<unknown>).size - 1

  if (isRedefinition(record) || kind === 'array' || (kind === 'object' && isOddKey(key))) noteShape(node)
  linkEntry(node, key, after)
  if (kind === 'map' && before === ABSENT) linkEntry(node, KEYLESS, key)
  if (recipients && !isHidden(record)) {
    const op = before === ABSENT ? 'add' : after === ABSENT ? 'remove' : 'replace'
    const path = [isByPosition ? position : key]
    const change: LocalChange = { op, path, value: frozenData(after), previous: frozenData(before) }
    notify(recipients, Object.is(before, after) ? [] : [change], record)
  }
  hooks.onReplaced?.(before, after)
  unlinkEntry(node, key, before)
  if (kind === 'map' && after === ABSENT) unlinkEntry(node, KEYLESS, key)
}

const isMostlyHoles = (items: Items): boolean =>
  items.length > MOST_HOLES && items.length - Object.keys(items).length > MOST_HOLES

function splice(record: Splice): void {
  const { node, index, removed, added } = record
  const recipients = invalidateAncestors(node)
  if (recipients && (isMostlyHoles(added) || isMostlyHoles(removed))) throw misuse('tooManyHoles', MOST_HOLES)
  applySplice(record)
  if (hasHoles(added)) node.links!.irregular = true
  forEachItem(added, (item, offset) => linkEntry(node, index + offset, item))
  if (recipients) notify(recipients, describeSplice(record, frozenData), record)
  forEachItem(removed, (item, offset) => unlinkEntry(node, index + offset, item))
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
