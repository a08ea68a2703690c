// Whether an object that is put in another's place is an edited copy of it, or another object altogether.

import type { Write } from '../change/writes.js'
import { idOf } from '../compare/match-items.js'
import { isCollection, isObject, isPlainObject } from '../data/builtins.js'
import { entryAt } from '../data/entries.js'
import { hasHoles } from '../data/items.js'
import { isRef } from '../data/ref.js'
import { nodeIn, snapshotNode, type Node } from '../node/node.js'
import { isKnownElsewhere } from '../node/parent-hints.js'
import { isWithin } from '../parents/parents.js'
import type { Address } from './address.js'
import { Finder } from './finder.js'

/** A comparison steps through every hole, which at millions of places takes many seconds. */
const LONGEST_WITH_HOLES = 100_000

export const sourceOf = (part: unknown): Node | undefined =>
  isObject(part) && !isRef(part) ? snapshotNode(part) : undefined

export const rawOf = (part: unknown): unknown => sourceOf(part)?.raw ?? part

/** Whether two snapshots are of two containers, of which the second may be a copy of the first. */
export function mayBeCopy(before: unknown, after: unknown): boolean {
  const [old, copy] = [sourceOf(before), sourceOf(after)]
  if (!old || !copy || old === copy || old.kind !== copy.kind || idOf(before) !== idOf(after)) return false
  // An instance without an id, such as a date library's, is one value. Its fields must not be mixed with another's.
  const hasParts = (value: unknown): boolean =>
    Array.isArray(value)
      ? value.length <= LONGEST_WITH_HOLES || !hasHoles(value)
      : isPlainObject(value) || isCollection(value as object) || idOf(value) !== undefined
  return hasParts(before) && hasParts(after)
}

/** As `mayBeCopy`, under a key, which may instead have been pointed from one of the store's objects to another. */
export function isCopyAtKey(before: unknown, after: unknown, address: Address, key: unknown): boolean {
  if (!mayBeCopy(before, after)) return false
  const [old, copy] = [sourceOf(before)!, sourceOf(after)!]
  const { parents } = copy.links!
  if (copy === address.root || parents instanceof Map) return false
  if (copy.kind !== 'array' && parents && parents.count > 1) return false
  if (old.kind === 'array' || !isWithin(old, address.root)) return true
  // A later write of the change set may have put the old one back.
  const parent = new Finder().find(address)
  return !isWithin(copy, address.root) && parent !== undefined && entryAt(parent.raw, key) === old.raw
}

/** The key that each object has last left. */
const formerKeys = new WeakMap<Node, unknown>()

export function noteFormerKey(write: Write): void {
  if (write.type === 'key' && nodeIn(write.before)) formerKeys.set(nodeIn(write.before)!, write.key)
}

/** Whether an object is known only at this key. One that has been elsewhere was moved there, and is no copy. */
export const belongsTo = (node: Node, key: unknown): boolean =>
  !isKnownElsewhere(node) && (formerKeys.get(node) ?? key) === key
