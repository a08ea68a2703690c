// Writes to a node that has a snapshot or an observer at or above it. Besides the write itself, they mark what is
// above as changed, and keep the edges true. An app that has neither does not bundle this.

import { ABSENT, forEachEntry } from '../data/entries.js'
import { forEachItem, hasHoles } from '../data/items.js'
import { now, tick } from '../node/clock.js'
import { hooks } from '../node/hooks.js'
import { isLinked, type Node } from '../node/node.js'
import { invalidate } from '../parents/ancestors.js'
import {
  isOddKey,
  KEYLESS,
  linkEntry,
  linkSubtree,
  noteShape,
  unlinkEntry,
  type Links,
} from '../parents/links.js'
import { DEEP, wakeWhole } from '../signals/cells.js'
import { batch, current } from './change-set.js'
import { beginWrite } from './begin-write.js'
import { applySplice } from './splice.js'
import { applyKeyWrite } from './write-key.js'
import { isRedefinition, valueIn, type KeyWrite, type Splice, type Touch, type Write } from './writes.js'

/** Links a subtree, for a snapshot or an observer. */
export function link(root: Node): Links {
  current.writeLinked = writeLinked
  hooks.onSettled = announceSettled
  return linkSubtree(root)
}

/** Call this before the write. It returns the function that tells the observers afterwards, if there are any. */
function markChanged(event: Write | Touch, position?: number): (() => void) | undefined {
  const ancestors = invalidate(event.node)
  for (const { node } of ancestors) {
    const links = node.links!
    const { version } = links
    hooks.onRollback?.(() => (links.version = version))
    links.version = now()
    wakeWhole(node, DEEP)
  }
  return current.notices && current.prepareNotices?.(ancestors, event, position)
}

/** What left is unlinked last, so that it can still be described, and is not linked afresh if it only moved. */
function writeLinked(write: Write, position: number | undefined): void {
  const tell = markChanged(write, position)
  current.updateRowIndexes?.(write)
  if (write.type === 'key') writeLinkedKey(write, tell)
  else spliceLinked(write, tell)
}

function writeLinkedKey(write: KeyWrite, tell?: () => void): void {
  const { node, key } = write
  const { kind } = node
  const before = valueIn(write.before)
  const after = valueIn(write.after)
  applyKeyWrite(write)
  if (isRedefinition(write) || kind === 'array' || (kind === 'object' && isOddKey(key))) noteShape(node)
  linkEntry(node, key, after)
  if (kind === 'map' && before === ABSENT) linkEntry(node, KEYLESS, key)
  tell?.()
  unlinkEntry(node, key, before)
  if (kind === 'map' && after === ABSENT) unlinkEntry(node, KEYLESS, key)
}

function spliceLinked(write: Splice, tell?: () => void): void {
  const { node, index, removed, added } = write
  applySplice(write)
  if (hasHoles(added)) node.links!.irregular = true
  forEachItem(added, (item, offset) => linkEntry(node, index + offset, item))
  tell?.()
  forEachItem(removed, (item, offset) => unlinkEntry(node, index + offset, item))
}

/** Tells deep observers, and gives the node a new snapshot even though its entries are the same. */
export function touchDeeply(node: Node, keys: unknown[]): void {
  beginWrite(node, keys[0])
  tick()
  const { links } = node
  if (links === undefined) return
  const { snapshot } = links
  hooks.onRollback?.(() => Object.assign(links, { snapshot, stale: true }))
  links.snapshot = undefined
  if (isLinked(node)) markChanged({ type: 'touch', node, keys })?.()
}

/** Tells the subscribers of the nodes that still hold a promise that it has settled. */
function announceSettled(promise: Promise<unknown>, holders: Node[], publish: () => void): void {
  batch(() => {
    publish()
    for (const holder of holders)
      forEachEntry(holder.raw, (value, key) => value === promise && touchDeeply(holder, [key]))
  })
}
