// An object can be written while it is out of the store, where no history sees it. The change that removed it
// carries its state at that moment, so an undo can still bring it back as it was.

import { sortKeys } from '../change/sort-keys.js'
import { overwrite } from '../edit/overwrite.js'
import { shallowCopy } from '../data/copy.js'
import { ABSENT, entryAt, forEachEntry, keysIn, mapEntries } from '../data/entries.js'
import { isObject } from '../data/builtins.js'
import { snapshotNode, type Node } from '../node/node.js'
import { unsorted } from '../node/order.js'
import { sameEntries } from '../compare/shallow-equal.js'
import type { Change } from '../types.js'

/** An object whose entries are no longer what they were, with the raw entries that it had. */
type Stray = [node: Node, entries: object]

/** The strays among the objects that some changes removed. `isExempt` rules out a node and all below it. */
export function findStrays(changes: readonly Change[], isExempt: (node: Node) => boolean): Stray[] {
  const strays: Stray[] = []
  const removed = new Set<object>()
  const consider = (part: unknown): unknown => isObject(part) && snapshotNode(part) && removed.add(part)
  for (const { previous } of changes) consider(previous)
  for (const part of removed) {
    const node = snapshotNode(part)!
    if (node.links!.stale === false && node.links!.snapshot === part) continue
    if (unsorted.has(node)) sortKeys()
    const entries = shallowCopy(part)
    mapEntries(entries, (value) => (isObject(value) && snapshotNode(value)?.raw) || value)
    if (!sameEntries(entries, node.raw) && !sameEntries(entries, dataOf(node.raw))) {
      if (isExempt(node)) continue
      strays.push([node, entries])
    }
    forEachEntry(part, consider, true)
  }
  return strays
}

/** A change's values leave getters out. */
function dataOf(raw: object): object {
  const data = shallowCopy(raw)
  for (const key of keysIn(raw))
    if (entryAt(raw, key) === ABSENT) Reflect.deleteProperty(data, key as PropertyKey)
  return data
}

/** Gives a stray its entries back. Call it inside a change set. */
export const takeBack = ([node, entries]: Stray): void => overwrite(node, entries, true)
