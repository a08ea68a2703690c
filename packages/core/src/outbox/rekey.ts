// Gives a row its real id, wherever a store names it. Call it inside a change set.

import { sortKeys } from '../change/sort-keys.js'
import { splice } from '../change/splice.js'
import { writeKey } from '../change/write-key.js'
import { idOf } from '../compare/match-items.js'
import { ABSENT, entryAt, forEachEntry, keysIn } from '../data/entries.js'
import { includesItem, type Items } from '../data/items.js'
import { nodeIn, type Node } from '../node/node.js'
import { forEachEntryOf, forEachParent, keysHolding } from '../parents/links.js'
import { flush } from '../track/pending.js'
import { moveEntry, possibleChildren, restate } from '../track/restate.js'
import type { Id } from './ids.js'

export function rekeyStore(root: Node, temp: Id, real: Id): void {
  flush()
  const { nodes, holders } = search(root, temp)
  for (const node of nodes) restate(node, temp, real)
  for (const node of holders) {
    replaceValues(node, temp, real)
    if (node.kind === 'map') replaceKey(node, temp, real)
    if (node.kind === 'object') replaceKey(node, String(temp), String(real))
  }
  for (const node of holders) if (idOf(node.raw) === real) absorbTwins(node)
  sortKeys()
}

/** Changes one row's `id`, and the keys that it is held under. Follow with `sortKeys`. */
export function rekeyRow(row: Node, from: Id, to: Id): void {
  writeKey(row, 'id', to)
  for (const parent of parentsOf(row)) {
    const [key, newKey] = parent.kind === 'map' ? [from, to] : [String(from), String(to)]
    if (parent.kind !== 'array' && entryAt(parent.raw, key) === row.raw) replaceKey(parent, key, newKey)
  }
  absorbTwins(row)
}

/** The objects of a linked store, with those that an undo could bring back. `holders` have an id as a value or key. */
function search(root: Node, id: Id): { nodes: Set<Node>; holders: Set<Node> } {
  const holders = new Set<Node>()
  const nodes = new Set([root])
  const name = String(id)
  for (const node of nodes) {
    const asKey = node.kind === 'map' ? id : name
    forEachEntryOf(node, (value, key) => {
      if (value === id || key === asKey) holders.add(node)
      const child = nodeIn(value)
      if (child) nodes.add(child)
    })
    for (const child of possibleChildren(node)) nodes.add(child)
  }
  return { nodes, holders }
}

/** A list or a Set that has both values keeps the one that the server put there. */
function replaceValues(node: Node, from: unknown, to: unknown): void {
  const hasBoth = node.kind === 'array' && includesItem(node.raw as Items, to)
  for (const key of keysAt(node, from).reverse()) {
    if (node.kind === 'array' && typeof key === 'number') {
      splice(node, key, 1, hasBoth ? [] : [to])
    } else if (node.kind === 'set') {
      moveEntry(node, from, to, to)
    } else {
      writeKey(node, key, to)
    }
  }
}

function keysAt(node: Node, value: unknown): unknown[] {
  const keys: unknown[] = []
  forEachEntry(node.raw, (entry, key) => entry === value && keys.push(key))
  return keys
}

function replaceKey(node: Node, from: unknown, to: unknown): void {
  const [ours, pushed] = [entryAt(node.raw, from), entryAt(node.raw, to)]
  if (ours === ABSENT) return
  const [row, twin] = [nodeIn(ours), nodeIn(pushed)]
  const areRows = row?.kind === 'object' && twin?.kind === 'object' && row !== twin
  if (areRows) absorb(row, twin)
  moveEntry(node, from, to, pushed === ABSENT || areRows ? ours : pushed)
}

/** Finds the row that a push has brought under the same id, in the lists and Sets that hold ours. */
export function absorbTwins(row: Node): void {
  const id = idOf(row.raw)
  for (const list of parentsOf(row)) {
    const items = list.kind === 'array' ? (list.raw as Items) : list.kind === 'set' ? keysIn(list.raw) : []
    const twin = nodeIn(Array.prototype.find.call(items, (item) => item !== row.raw && idOf(item) === id))
    if (twin) absorb(row, twin)
  }
}

/** Our row takes the pushed one's fields and places, so that whatever shows it stays mounted. */
function absorb(row: Node, pushed: Node): void {
  forEachEntry(pushed.raw, (value, key) => writeKey(row, key, value))
  for (const parent of parentsOf(pushed)) {
    if (parent.kind === 'array')
      for (const index of keysHolding(parent, row).reverse()) splice(parent, index as number, 1, [])
    replaceValues(parent, pushed.raw, row.raw)
  }
}

export function parentsOf(node: Node): Node[] {
  const parents: Node[] = []
  forEachParent(node, (parent) => parents.push(parent))
  return parents
}
