// How a parent comes to know its children. Nothing is examined until it is reached.

import { adopt, adoptLate, copyAmong } from './adopt.js'
import { forEachEntry, swapEntry } from '../data/entries.js'
import { addParentHint } from '../node/parent-hints.js'
import { nodeBehind, rawValue, unwrap } from '../node/identity.js'
import { kindOf } from '../data/kinds.js'
import { isObject } from '../data/builtins.js'
import { createNode, ensureNode } from '../node/create.js'
import { extrasOf, nodeIn, nodeOf, type Node } from '../node/node.js'

function examine(value: object): unknown {
  if (nodeOf(value)) return value
  const raw = adoptLate(value)
  if (isObject(raw)) ensureNode(raw)
  return raw
}

/**
 * Reaches the commonest entry, an object that is new to Frond, or returns `undefined`. That needs no search: each
 * of its own entries is examined when it is reached.
 */
export function reachNew(parent: Node, value: object): Node | undefined {
  if (parent.interceptor || nodeOf(value) || unwrap(value) !== value || nodeBehind(value)) return undefined
  if (kindOf(value) !== 'object' || !Object.isExtensible(value)) return undefined
  const child = createNode(value, 'object')
  addParentHint(child, parent)
  return child
}

/** Examines an entry and returns its raw value, which has a node afterwards if it can be a store. */
export function reach(parent: Node, key: unknown, value: unknown): unknown {
  if (!isObject(value) || reachNew(parent, value)) return value
  const raw = parent.interceptor ? parent.interceptor.reach(key, value) : examine(value)
  if (raw !== value) swapEntry(parent.raw, key, raw)
  addParentHint(nodeIn(raw), parent)
  return raw
}

/** Reaches and visits every entry. */
export function forEachReached(parent: Node, visit: (value: unknown, key: unknown) => void): void {
  forEachEntry(parent.raw, (value, key) => visit(reach(parent, key, value), key))
}

/** Reaches every entry, one level deep, so that each has its node. */
export const reachEntries = (parent: Node): void => forEachReached(parent, () => {})

/** Reaches everything below a raw value, and all that is put there later. So none of it holds a store. */
export function reachAll(raw: unknown): void {
  const pending = [raw]
  for (const value of pending) {
    const node = isObject(value) ? ensureNode(value) : undefined
    if (node === undefined || node.extras?.onAdmit) continue
    extrasOf(node).onAdmit = reachAll
    forEachReached(node, (entry) => isObject(entry) && pending.push(entry))
  }
}

/** The raw data for a value that is being put into `parent`. */
export function admit(parent: Node, value: unknown): unknown {
  if (!isObject(value)) return value
  const raw = parent.interceptor ? parent.interceptor.admit(parent, value) : adopt(value)
  return parent.extras?.onAdmit?.(raw) ?? raw
}

/** The item, member or Map key that a value stands for: its store does, and so does what it was copied from. */
export function memberFor(collection: Node, value: unknown): unknown {
  const raw = rawValue(value)
  if (!isObject(raw)) return raw
  if (collection.interceptor) return collection.interceptor.recognise(raw)
  return copyAmong(collection.raw, raw)
}
