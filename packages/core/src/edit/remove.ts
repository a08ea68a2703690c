import { misuse } from '../errors/report.js'
import { indexOfItem } from '../data/items.js'
import { splice } from '../change/splice.js'
import { writeKey } from '../change/write-key.js'
import { keysHolding } from '../parents/links.js'
import { ABSENT } from '../data/entries.js'
import { parentsOf, isAttached } from '../parents/parents.js'
import { sourceNode } from '../node/identity.js'
import type { Node } from '../node/node.js'

function ownerOf(item: Node): Node | undefined {
  const holders = parentsOf(item)
  if (holders.length === 0 && item.parentHints === null) throw misuse('noOwner')
  // An array that has been replaced by a filtered one still holds its items, but owns them no more.
  const attached = holders.length > 1 ? holders.filter((holder) => isAttached(holder)) : []
  const candidates = attached.length > 0 ? attached : holders
  return candidates.find((holder) => holder.kind !== 'object') ?? candidates[0]
}

function requireSource(value: unknown): Node {
  const node = sourceNode(value)
  if (node === undefined || node.derivation) throw misuse('notAStore', 'remove', node?.proxy ?? value)
  return node
}

/**
 * Takes a store, or the store of a snapshot, out of `from`, and returns whether it was there. By default `from` is
 * the first array, Map or Set that it was read from and that still holds it, or else the first such object. Other
 * references to it stay.
 *
 * @example
 * remove(todo)
 */
export function remove(item: object, from?: object): boolean {
  const node = requireSource(item)
  const owner = from === undefined ? ownerOf(node) : requireSource(from)
  if (owner === undefined) return false
  const index = Array.isArray(owner.raw) ? indexOfItem(owner.raw, node.raw) : -1
  const keys = index < 0 ? keysHolding(owner, node) : []
  if (index >= 0) splice(owner, index, 1, [])
  else if (keys.length > 0) writeKey(owner, keys[0], ABSENT)
  else if (node.kind !== 'object' && keysHolding(node, owner).length > 0) throw misuse('swappedArguments')
  return index >= 0 || keys.length > 0
}
