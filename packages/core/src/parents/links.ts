// The edges from children to parents, which let a write reach deep observers. The first deep observer links a
// subtree; from then on every child of a linked node is linked too.

import { DEEP, findCell } from '../signals/cells.js'
import { ensureNode } from '../node/create.js'
import { reach } from '../adopt/children.js'
import { now } from '../node/clock.js'
import { derivedNode } from '../node/derived.js'
import { forEachEntry, isEntry, type EntryVisitor } from '../data/entries.js'
import {
  isMap,
  isObject,
  isPlainArray,
  isPlainObject,
  isPromise,
  isReference,
  type Properties,
  type Weak,
} from '../data/builtins.js'
import { includesItem } from '../data/items.js'
import { keysOf } from '../data/collections.js'
import { isLinked, weakNode, nodeIn, type Node } from '../node/node.js'
import { followPromise } from '../signals/promises.js'
import { getterKeys } from '../data/properties.js'
import { toSnapshotOf } from '../data/ref.js'
import { SweptMap } from '../data/swept-map.js'

declare module '../node/node.js' {
  interface Attachments {
    links: Links
  }
}

/** The key of a child that has none: a Map's key, or a store in a getter's result. A derived value counts as one. */
export const KEYLESS = Symbol()

export interface Edge {
  readonly parent: Weak<Node>
  /** Where the child was last seen. Only a hint, so that a splice need not renumber the items after it. */
  key: unknown
  /** How many times the parent holds the child, and how many of those are under a key. */
  count: number
  keyed: number
}

/** A getter's latest result, as snapshots need it. */
export interface GetterResult {
  readonly value: unknown
  readonly threw: boolean
  /** The stores in the result. They are linked like children, under no key. */
  readonly stores: readonly Node[]
  /** What the last snapshot showed. If that was this result, also the stores' snapshots that it was made of. */
  shown: { readonly value: unknown; readonly parts?: readonly unknown[] } | undefined
}

/** An array's rows by their ids. A row is listed once for each place that it has. See edit/row-index.ts. */
export interface RowIndex {
  readonly key: PropertyKey
  readonly rows: Map<unknown, object[]>
}

export class Links {
  /** False once nothing observes this node any more: its children have let go of it. */
  active = true
  /** What children point to. */
  self: Weak<Node> | undefined = undefined
  parents: Edge | SweptMap<Weak<Node>, Edge> | undefined = undefined
  /** Who hears of writes here and below. The change layer gives them their type. */
  observers: Set<object> | undefined = undefined
  /** What undo knows of it, if it has been in a store with a history, a stage or a sync engine. */
  entity: { readonly isRoot: boolean } | undefined = undefined
  /** The time of the last write here or below. */
  version = now()
  /** Marks this node as seen by a walk. */
  visit = 0
  /** Whether a plain copy of its keys would not do: it has a class, getters, hidden or symbol keys, holes or extra keys. */
  irregular = false
  /** The last snapshot. A stale one is kept, to be reused if nothing turns out to differ. */
  snapshot: object | undefined = undefined
  /** Whether the snapshot is out of date; for an array, perhaps just the children in which it is. */
  stale: boolean | Node[] = true
  /** While a snapshot is built: whether the last one may still take its place, as no cycle has led back to it. */
  replaceable = false
  /** Whether a snapshot has shown one of its refs by its `toSnapshot`. */
  showsRefs = false
  /** There if getters, derived values, promises or refs with a `toSnapshot` are here or below, and holds the children that lead to them. */
  dynamic: Set<Node> | undefined = undefined
  /** The getters' results, by key. */
  getterResults: Map<PropertyKey, GetterResult | undefined> | undefined = undefined
  /** Kept from an array's first `upsert`, for as long as it is linked. */
  rowIndex: RowIndex | undefined = undefined
}

/** As `forEachEntry`, and several times faster on a linked node that is known to have only plain entries. */
export function forEachEntryOf({ raw, kind, links }: Node, visit: EntryVisitor): void {
  const isRegular = links !== undefined && links.active && !links.irregular
  if (isRegular && kind === 'object') for (const key of Object.keys(raw)) visit((raw as Properties)[key], key)
  else forEachEntry(raw, visit, isRegular)
}

/** The keys at which a parent holds a child. */
export function keysHolding(parent: Node, child: Node): unknown[] {
  const keys: unknown[] = []
  forEachEntryOf(parent, (value, key) => value === child.raw && keys.push(key))
  return keys
}

export function forEachParent(node: Node, visit: (parent: Node, edge: Edge) => void): void {
  const parents = node.links?.parents
  if (parents instanceof Map) {
    for (const edge of parents.values()) {
      const parent = edge.parent.deref()
      if (parent) visit(parent, edge)
      else parents.delete(edge.parent)
    }
  } else if (parents !== undefined) {
    const parent = parents.parent.deref()
    if (parent) visit(parent, parents)
  }
}

export function edgeBetween(parent: Node, child: Node): Edge | undefined {
  const parents = child.links?.parents
  const self = parent.links?.self
  return parents instanceof Map ? parents.get(self!) : parents?.parent === self ? parents : undefined
}

function createEdge(parent: Node, child: Node): Edge {
  const links = child.links!
  const edge = { parent: (parent.links!.self ??= weakNode(parent)), key: undefined, count: 0, keyed: 0 }
  const parents = links.parents
  if (parents === undefined) {
    links.parents = edge
  } else {
    const all = parents instanceof Map ? parents : new SweptMap([[parents.parent, parents]])
    all.sweepIfDue((_, weak) => weak.deref() || all.delete(weak))
    links.parents = all.set(edge.parent, edge)
  }
  if (links.dynamic) markDynamic(parent).add(child)
  return edge
}

/** Adds one hold of a parent on a child. */
function addEdge(parent: Node, key: unknown, child: Node): void {
  const edge = edgeBetween(parent, child) ?? createEdge(parent, child)
  edge.count++
  if (key === KEYLESS || child.derivation) return
  edge.keyed++
  edge.key = key
}

/** Removes one hold of a parent on a child. */
function removeEdge(parent: Node, key: unknown, child: Node): void {
  const edge = edgeBetween(parent, child)
  if (edge && key !== KEYLESS && !child.derivation) edge.keyed--
  if (edge === undefined || --edge.count > 0) return
  const links = child.links!
  parent.links!.dynamic?.delete(child)
  if (links.parents instanceof Map) {
    links.parents.delete(edge.parent)
    if (links.parents.size < 2) [links.parents] = links.parents.values()
  } else {
    links.parents = undefined
  }
}

function markDynamic(node: Node): Set<Node> {
  const pending = node.links!.dynamic ? [] : [node]
  node.links!.dynamic ??= new Set()
  for (const child of pending) {
    forEachParent(child, (parent) => {
      if (!parent.links!.dynamic) pending.push(parent)
      ;(parent.links!.dynamic ??= new Set()).add(child)
    })
  }
  return node.links!.dynamic
}

/** A key that a plain copy would miss or misread. */
export const isOddKey = (key: unknown): boolean => typeof key === 'symbol' || key === '__proto__'

function isIrregular({ raw, kind }: Node): boolean {
  if (kind === 'map' || kind === 'set') return false
  if (Array.isArray(raw)) {
    // Counting the keys takes a fifth of the time of listing the extra ones, and misses only hidden names.
    const keyCount = Object.keys(raw).length + Object.getOwnPropertySymbols(raw).length
    return !isPlainArray(raw) || includesItem(raw, undefined) || keyCount !== raw.length
  }
  if (!isPlainObject(raw) || !Object.getPrototypeOf(raw) || Object.getOwnPropertySymbols(raw).length > 0)
    return true
  return Object.getOwnPropertyNames(raw).some(
    (key) => isOddKey(key) || !isEntry(Reflect.getOwnPropertyDescriptor(raw, key)),
  )
}

/** Notes how a node's properties are defined: when it is linked, and again when one is redefined. */
export function noteShape(node: Node): void {
  const links = node.links!
  links.irregular = isIrregular(node)
  if (node.derivation) markDynamic(node)
  if (!links.irregular) return
  for (const key of getterKeys(node.raw)) {
    links.getterResults ??= new Map()
    if (!links.getterResults.has(key)) links.getterResults.set(key, undefined)
    markDynamic(node)
  }
}

/** Starts a node's links, and queues its children. */
function activate(node: Node, pending: Node[]): void {
  if (isLinked(node)) return
  node.links ??= new Links()
  node.links.active = true
  node.links.version = now()
  pending.push(node)
}

function connect(parent: Node, key: unknown, value: unknown, pending: Node[]): void {
  const child = isObject(value) ? (ensureNode(value) ?? derivedNode(value)) : undefined
  if (child) {
    activate(child, pending)
    addEdge(parent, key, child)
  } else if (isPromise(value)) {
    followPromise(value, (parent.links!.self ??= weakNode(parent)))
    markDynamic(parent)
  } else if (toSnapshotOf(value)) {
    markDynamic(parent)
  }
}

function linkPending(pending: Node[]): void {
  for (const node of pending) {
    noteShape(node)
    forEachEntryOf(
      node,
      (value, key) => isReference(value) && connect(node, key, reach(node, key, value), pending),
    )
    if (isMap(node.raw)) for (const key of keysOf(node.raw)) connect(node, KEYLESS, key, pending)
  }
}

/** Call `link` instead, which also sees to the subtree's writes. */
export function linkSubtree(root: Node): Links {
  if (!isLinked(root)) {
    const pending: Node[] = []
    activate(root, pending)
    linkPending(pending)
  }
  return root.links!
}

/** Links a value that has just arrived in a linked parent. */
export function linkEntry(parent: Node, key: unknown, value: unknown): void {
  if (!isReference(value)) return
  const pending: Node[] = []
  connect(parent, key, value, pending)
  linkPending(pending)
}

/**
 * Unlinks a value that has left a linked parent. What nobody observes any more lets go of its own children, or
 * each `list = list.filter(…)` would leave every row with one more parent to visit on a write.
 */
export function unlinkEntry(parent: Node, key: unknown, value: unknown): void {
  if (!isObject(value)) return
  const pending: [parent: Node, key: unknown, value: unknown][] = [[parent, key, value]]
  for (const [holder, key, value] of pending) {
    const node = nodeIn(value) ?? derivedNode(value)
    if (!node?.links) continue
    removeEdge(holder, key, node)
    const { links, raw } = node
    if (!links.active || links.parents || links.observers || links.entity?.isRoot || findCell(node, DEEP))
      continue
    const letGo = (entry: unknown, key: unknown): unknown =>
      isObject(entry) && pending.push([node, key, entry])
    forEachEntryOf(node, letGo)
    if (isMap(raw)) for (const key of keysOf(raw)) letGo(key, KEYLESS)
    links.getterResults?.forEach((result) => result?.stores.forEach((store) => letGo(store.raw, KEYLESS)))
    links.active = false
    links.stale = true
    links.dynamic = links.getterResults = links.rowIndex = undefined
  }
}
