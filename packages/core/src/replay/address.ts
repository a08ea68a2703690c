// An object that was written may since have given way to a copy, as in `rows = rows.filter(…)` or a refetch. Its
// address finds the object itself while that is in the store, and otherwise what stands in its place.

import { deepEqual } from '../compare/deep-equal.js'
import { idOf } from '../compare/match-items.js'
import { isObject, weakRef, type Weak } from '../data/builtins.js'
import { entryAt, forEachEntry } from '../data/entries.js'
import { forEachItem, type Items } from '../data/items.js'
import { SweptMap } from '../data/swept-map.js'
import { now } from '../node/clock.js'
import { hooks } from '../node/hooks.js'
import { isLinked, nodeIn, type Node } from '../node/node.js'
import { ancestorsOf } from '../parents/ancestors.js'
import { edgeBetween, keysHolding } from '../parents/links.js'

/** All the arrays that were assigned over one another, and shared items, are one list. */
interface List {
  latest: Items
  /** By id, the items that a step or a commit has removed, and may bring back. */
  removed?: SweptMap<unknown, Weak<Node>>
}

export interface Address {
  /** A plain array is held weakly, or a history would keep every version of it. Its items are enough to make it again. */
  readonly node: Weak<Node>
  readonly id: unknown
  readonly list: List | undefined
  readonly root: Node
  /** Unset for the root, and for an object outside it. */
  readonly parent: Address | undefined
  /** In an array, only a hint. */
  readonly key: unknown
}

const lists = new WeakMap<Items, List>()

export const listOf = (items: Items): List =>
  lists.get(items) ?? lists.set(items, { latest: items }).get(items)!

/** What an item has in common with its copies. */
export const identityOf = (item: unknown): unknown => idOf(item) ?? item

/** Whether one array could be an edit of the other. */
export function areRelated(a: Items, b: Items): boolean {
  if (a.length === 0 || b.length === 0 || a.includes(b[0])) return true
  const known = new Set<unknown>()
  let isShared = false
  forEachItem(a, (item) => known.add(identityOf(item)))
  forEachItem(b, (item) => (isShared ||= known.has(identityOf(item))))
  return isShared
}

/** Notes that an array has taken another's place. Later, two versions may have nothing left in common. */
function followList(old: Items, copy: Items): void {
  if (areRelated(old, copy)) lists.set(copy, listOf(old)).get(copy)!.latest = copy
}

/** For a row that came as a copy of one in the same list: when it came, and `unchangedSince` of that one. */
const copies = new WeakMap<Node, [came: number, since: number]>()

/** When a row was last written or put in the store. A refetch of its list does not count. */
export function unchangedSince(node: Node): number {
  const { version } = node.links!
  const [came, since] = copies.get(node) ?? []
  return came === version ? since! : version
}

/** Starts to follow the lists and rows in every copy that is assigned. */
export function followLists(): void {
  hooks.onReplaced = (before, after) => {
    if (!nodeIn(before) || !nodeIn(after)) return
    const pairs = new Map([[after as object, before as object]])
    pairs.forEach((old, copy) => {
      const isList = Array.isArray(copy) && Array.isArray(old)
      if (isList) followList(old, copy)
      let rows: Map<unknown, unknown> | undefined = undefined
      const follow = (value: unknown, key: unknown): void => {
        // What was in the store already is no copy.
        const node = nodeIn(value)
        if (node?.links?.version !== now()) return
        const match = nodeIn(
          isList
            ? (rows ??= new Map(Object.values(old).map((row) => [identityOf(row), row]))).get(
                identityOf(value),
              )
            : entryAt(old, key),
        )
        if (!match?.links || idOf(match.raw) !== idOf(value)) return
        if (isList) copies.set(node, [now(), unchangedSince(match)])
        pairs.set(node.raw, match.raw)
      }
      forEachEntry(copy, follow, true)
    })
  }
}

/** Whether two values are versions of one list, or of one object with an id. */
export const areVersions = (a: unknown, b: unknown): boolean =>
  Array.isArray(a) && Array.isArray(b)
    ? listOf(a) === listOf(b)
    : isObject(a) && isObject(b) && identityOf(a) === identityOf(b)

/** The copy that a step, a commit or a replay put in each object's place. The last of a line has none. */
const successors = new WeakMap<Node, Weak<Node>>()

export const forgetCopy = (old: Node): boolean => successors.delete(old)

export function noteCopy(old: Node, copy: Node): void {
  if (old.kind === 'array') followList(old.raw as Items, copy.raw as Items)
  // The copy that a stage makes for its preview has replaced nothing yet.
  hooks.onRollback?.(() => forgetCopy(old))
  successors.set(old, weakRef(copy)).delete(copy)
}

/** Whether an object is another one, a known copy of it, or equal to it. */
export function isKnownAs(old: Node, node: Node): boolean {
  let version: Node | undefined = old
  while (version && version !== node) version = successors.get(version)?.deref()
  return version === node || deepEqual(old.raw, node.raw)
}

/** The last known version of a row that is not in its list. It may have been copied in the next one. */
export function lastSeen({ id, node, parent }: Address): Node | undefined {
  if (id === undefined || !parent!.list) return undefined
  let row = parent!.list.removed?.get(id)?.deref() ?? successors.get(node.deref()!)?.deref()
  for (let next; row && !isLinked(row) && (next = successors.get(row)?.deref());) row = next
  return row
}

export function noteRemoved(list: List, node: Node): void {
  const id = idOf(node.raw)
  if (id === undefined) return
  const removed = (list.removed ??= new SweptMap())
  removed.sweepIfDue((weak, key) => weak.deref() || removed.delete(key))
  removed.set(id, weakRef(node))
}

export function createAddress(node: Node, root: Node, parent?: Address, key?: unknown): Address {
  const list = node.kind === 'array' ? listOf(node.raw as Items) : undefined
  return {
    node: list && !node.links?.irregular ? (node.links?.self ?? weakRef(node)) : { deref: () => node },
    id: idOf(node.raw),
    list,
    root,
    parent,
    key,
  }
}

/** A node's address by its shortest path from the root. `known` gains the addresses on the way. */
export function addressOf(node: Node, root: Node, known: Map<Node, Address>): Address {
  if (!known.has(root)) known.set(root, createAddress(root, root))
  let above = isLinked(node) && !known.has(node) && ancestorsOf(node).find((step) => step.node === root)
  for (; above && above.nearest && above.node !== node; above = above.nearest) {
    const [parent, child] = [above.node, above.nearest.node]
    if (known.has(child)) continue
    let { key } = edgeBetween(parent, child)!
    if (parent.kind !== 'array' && entryAt(parent.raw, key) !== child.raw) [key] = keysHolding(parent, child)
    known.set(child, createAddress(child, root, known.get(parent), key))
  }
  return known.get(node) ?? createAddress(node, root)
}
