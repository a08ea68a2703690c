import { sameSlot, slotAt } from '../change/writes.js'
import { sameItems } from '../compare/shallow-equal.js'
import { ABSENT } from '../data/entries.js'
import type { Items } from '../data/items.js'
import type { Node } from '../node/node.js'
import { forEachParent } from '../parents/links.js'
import { isWithin } from '../parents/parents.js'
import type { KeyOperation, Operation } from '../replay/operation.js'
import { stretchOf, type Hunk } from '../replay/hunks.js'
import { editsSince } from './outside-edits.js'
import { operationsIn, type Run } from './step.js'

/**
 * Whether a run that has just been made or added to leaves anything below `root` different. If so, it returns the
 * proof: the run's first operation on some key or array. Given that back as `hint`, the next call is likely to need
 * no more than one look, so a long group does not go over all its operations after each one.
 */
export function findNetChange(run: Run, hint: Operation, root: Node): Operation | undefined {
  if (run.earlier === undefined && run.operations.length === 1 && hint.type === 'key') return hint
  if (run.earlier === undefined && run.operations.every(isIdle)) return undefined
  // An object that is not in the store now either never was, or leaves a change in its parent.
  const counts = (node: Node | undefined): node is Node => node !== undefined && isWithin(node, root)
  const stillShows = (operation: Operation): boolean => {
    const { type, address } = operation
    const node = (type === 'key' || type === 'list' ? address : address.parent!).node.deref()
    if (!counts(node)) return false
    if (operation.type === 'key') return !sameSlot(slotAt(node, operation.key), operation.before)
    return operation.type !== 'list' || startDiffers(node.raw as Items, operation.hunks[0])
  }
  if (stillShows(hint)) return hint

  const operations = operationsIn(run)
  const written = new Map<Node | undefined, Set<unknown>>()
  const hunks = new Map<Node, Hunk[]>()
  for (const operation of operations) {
    const node = operation.address.node.deref()
    const keys = written.get(node) ?? new Set()
    const key = operation.type === 'key' ? operation.key : ABSENT
    if (!keys.has(key) && stillShows(operation)) return operation
    written.set(node, keys.add(key))
    if (!counts(node)) continue
    if (operation.type === 'key' && hasMoved(node, operation)) return hint
    if (operation.type === 'list')
      for (const hunk of operation.hunks) if (!hunks.get(node)?.push(hunk)) hunks.set(node, [hunk])
  }
  const removed = operations.flatMap(({ changes = [] }) => changes.map(({ previous }) => previous))
  const differs =
    [...hunks].some(([node, edits]) => itemsDiffer(node.raw as Items, edits)) ||
    editsSince(removed).some(([node]) => counts(node))
  return differs ? hint : undefined
}

/** Whether an operation is part of assigning an array with the very same items, as a filter that removes none does. */
function isIdle(operation: Operation): boolean {
  if (operation.type === 'key' || operation.changes?.length) return false
  if (operation.type === 'list') return operation.hunks.length === 0
  const node = operation.version.node.deref()!
  let places = 0
  forEachParent(node, (_, { count }) => (places += count))
  return node.kind === 'array' && !node.links!.irregular && places < 2
}

/** Whether the item at a hunk's index is another than before it. */
function startDiffers(items: Items, hunk: Hunk | undefined): boolean {
  if (hunk === undefined) return false
  const { from, removed, right } = hunk
  const before = removed.length > 0 ? removed : right
  return before.length > 0 ? !Object.is(items[from], before[0]) : items.length !== from
}

/** Whether a key that was deleted and added again has passed another on its way to the end. */
function hasMoved(node: Node, { key, rank }: KeyOperation): boolean {
  const rankNow = node.ranks?.get(key)
  if (rank === undefined || rankNow === undefined) return false
  return [...node.ranks!.values()].some((other) => other > rank && other < rankNow)
}

function itemsDiffer(items: Items, edits: readonly Hunk[]): boolean {
  if (edits.reduce((growth, { added, removed }) => growth + added.length - removed.length, 0) !== 0)
    return true
  const [, before, after] = stretchOf(items, edits)
  return !sameItems(before, after)
}
