// Turns what the user hands over into raw data: objects that are writable, and hold no store at any depth.

import { isCollection, isMap, isObject, isPromise } from '../data/builtins.js'
import { keysOf, pairsOf } from '../data/collections.js'
import { copyGraph, shallowCopy } from '../data/copy.js'
import { forEachEntry, mapEntries } from '../data/entries.js'
import { copyItems, sameList } from '../data/items.js'
import { isPlain, kindOf } from '../data/kinds.js'
import { addToGroup } from '../data/group-by.js'
import { ensureNode } from '../node/create.js'
import { nodeBehind, rawValue } from '../node/identity.js'
import { nodeIn, nodeOf, snapshotNode } from '../node/node.js'
import { addParentHint } from '../node/parent-hints.js'
import { followPromise } from '../signals/promises.js'

/** A lazy adoption leaves the rest of a container to be examined when it is read, after this many objects or keys. */
const EAGER_OBJECTS = 16
const EAGER_KEYS = 1000

/** Gives a copy and its source one token, so that a collection still finds a member by the object it was given. */
const families = new WeakMap<object, object>()

function noteCopy(copy: object, source: object): void {
  if (!families.has(source)) families.set(source, {})
  families.set(copy, families.get(source)!)
}

/** The item, member or key that was copied from `source` on its way in, or else `source`. */
export function copyAmong(container: object, source: object): unknown {
  const family = !nodeOf(source) && families.get(source)
  if (!family) return source
  for (const member of isCollection(container) ? keysOf(container) : copyItems(container as unknown[]))
    if (families.get(member as object) === family) return member
  return source
}

/** Whether a raw value is a container that Frond has not met. A promise is followed from when it is first seen. */
function isNew(raw: unknown): raw is object {
  if (!isObject(raw) || nodeOf(raw)) return false
  if (kindOf(raw)) return true
  if (isPromise(raw)) followPromise(raw)
  return false
}

/** Copies all that a frozen object holds, so that writes to the store never show in it. */
const thaw = (frozen: object, copies: Map<object, object>): unknown =>
  copyGraph(
    frozen,
    (value, descend) => (isNew((value = rawValue(value) as object)) ? descend(value) : value),
    copies,
  )

/**
 * The raw data for a value that is put into a store. Objects are adopted in place, except that frozen ones are
 * copied, and so are plain containers that hold stores: the caller's container keeps its live items.
 */
export function adopt(input: unknown, lazily = false): unknown {
  const root = rawValue(input)
  if (!isNew(root)) return root
  /** Each new container, with the others that hold it. */
  const holders = new Map<object, object[]>(Object.isExtensible(root) ? [[root, []]] : [])
  const holdingStores = new Set<object>()
  const holdingFrozen = new Set<object>()
  for (const holder of holders.keys()) {
    let eager = lazily && kindOf(holder) !== 'set' ? EAGER_OBJECTS : Infinity
    const visit = (value: unknown): void => {
      if (!isObject(value) || (eager-- <= 0 && !nodeBehind(value))) return
      if (rawValue(value) !== value || (snapshotNode(value) && kindOf(value))) holdingStores.add(holder)
      else if (!isNew(value)) return
      else if (!Object.isExtensible(value)) holdingFrozen.add(holder)
      else addToGroup(holders, value, holder)
    }
    forEachEntry(holder, visit, lazily, lazily ? EAGER_KEYS : Infinity)
  }
  // A key is not looked into, but it follows an object that is also a value here.
  for (const holder of holders.keys()) {
    for (const key of isMap(holder) ? keysOf(holder) : []) {
      if (isObject(key) && rawValue(key) !== key) holdingStores.add(holder)
      else holders.get(key as object)?.push(holder)
    }
  }
  // What was skipped might point back at a container that is about to be copied.
  if (lazily && holdingStores.size > 0) return adopt(root)
  if (holdingStores.size + holdingFrozen.size > 0 || !holders.has(root))
    return rewrite(root, holders, holdingStores, holdingFrozen)
  for (const container of holders.keys()) markSearched(container)
  return root
}

/** A collection that has a node is not searched again when it is first read. */
function markSearched(container: object): void {
  if (Array.isArray(container) || isCollection(container)) ensureNode(container)
}

/** Swaps the stores and frozen objects that `adopt` has found. Most values have none. */
function rewrite(
  root: object,
  holders: ReadonlyMap<object, object[]>,
  holdingStores: Set<object>,
  holdingFrozen: ReadonlySet<object>,
): unknown {
  const copies = new Map<object, object>()
  for (const container of holdingStores) {
    if (!isPlain(container)) continue
    copies.set(container, shallowCopy(container))
    for (const holder of holders.get(container)!) holdingStores.add(holder)
  }
  const thawed = new Map<object, object>()
  const convertKey = (key: unknown): unknown => copies.get(key as object) ?? rawValue(key)
  const convert = (entry: unknown): unknown => {
    const raw = convertKey(entry)
    return isNew(raw) && !Object.isExtensible(raw) ? thaw(raw, thawed) : raw
  }
  const result = convert(root)
  const rewritten = [...holdingStores, ...holdingFrozen].map(convertKey) as object[]
  for (const container of rewritten) mapEntries(container, convert, convertKey)
  for (const container of holders.keys()) markSearched(convertKey(container) as object)
  for (const node of rewritten.map(ensureNode))
    forEachEntry(node!.raw, (entry) => addParentHint(nodeIn(entry), node!))
  copies.forEach(noteCopy)
  thawed.forEach(noteCopy)
  return result
}

/** The collections that were copied when they were first reached, with the entries that they had then. */
const lateCopies = new WeakMap<object, { readonly copy: unknown; readonly entries: unknown[] }>()

const entriesOf = (collection: object): unknown[] =>
  isCollection(collection) ? [...pairsOf(collection)].flat() : copyItems(collection as unknown[])

/** Adopts what a lazy adoption has skipped. The rows that share a collection come to share its copy. */
export function adoptLate(value: object): unknown {
  const known = lateCopies.get(value)
  if (known && sameList(known.entries, entriesOf(value))) return known.copy
  const copy = adopt(value, true)
  // What is frozen is a template, which other stores may be made from too.
  if (
    copy !== rawValue(value) &&
    (Array.isArray(value) || isCollection(value)) &&
    Object.isExtensible(value)
  ) {
    lateCopies.set(value, { copy, entries: entriesOf(value) })
  }
  return copy
}
