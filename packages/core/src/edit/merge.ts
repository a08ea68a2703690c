import { misuse } from '../errors/report.js'
import { atomically } from '../change/transaction.js'
import { reach } from '../adopt/children.js'
import { ABSENT, entryAt } from '../data/entries.js'
import { derivedNode } from '../node/derived.js'
import { isWithin, parentFinder, parentsOf } from '../parents/parents.js'
import { rawValue, requireNode } from '../node/identity.js'
import { link } from '../change/linked-writes.js'
import { hasOwn, isObject } from '../data/builtins.js'
import { nodeIn, nodeOf, snapshotNode, type Node } from '../node/node.js'
import { untracked } from '../signals/trackers.js'
import { assignProperty } from '../proxy/object.js'
import type { DeepPartial } from '../types.js'
import { copyData } from './clone.js'
import { sameDate } from '../compare/deep-equal.js'
import { hasOtherId, pointsAtSibling } from './entities.js'
import { fits } from './plan.js'
import { restore } from './restore.js'

/**
 * Writes the properties of a partial update, going down into objects, as one transaction. Arrays, other values and
 * an object with another `id` are replaced whole. The input is copied.
 *
 * @example
 * merge(state, { menu: { open: true } })
 */
export function merge<T extends object>(store: T, partial: NoInfer<DeepPartial<T>>): void {
  const root = requireNode('merge', store)
  const copies = new Map<object, object>()
  const input = copyData(partial, copies)
  if (!isObject(input) || !fits(root, input)) throw misuse('wrongShape', 'merge', root.raw, rawValue(partial))
  if (root.kind !== 'object') return restore<object>(store, input)
  const sources = new Map<object, Node | undefined>()
  copies.forEach((copy, source) => sources.set(copy, nodeOf(source) ?? snapshotNode(source)))
  atomically(() => untracked(() => mergeInto(root, input, sources)))
}

/**
 * Whether a property only points at one of the store's objects, and is being given another, as `selected` is in
 * `merge(state, { selected: state.todos[1] })`. Merging there would turn the first todo into the second.
 */
function isReselection(root: Node, parent: Node, child: Node, source: Node): boolean {
  link(root)
  return isWithin(source, root) && parentsOf(child).some((holder) => holder !== parent)
}

/** `sources` has the store that each part of the input was copied from, if any. */
function mergeInto(root: Node, input: object, sources: ReadonlyMap<object, Node | undefined>): void {
  const pending: [Node, object][] = [[root, input]]
  const merged = new Map<object, Set<Node>>()
  const findParents = parentFinder()
  const isAnother = (parent: Node, child: Node, update: object): boolean => {
    if (hasOwn(update, 'id') && hasOtherId(child.raw, update, 'id')) return true
    const source = sources.get(update)
    if (source === undefined || source === child) return false
    return pointsAtSibling(parent, child, source, findParents) || isReselection(root, parent, child, source)
  }
  for (const [node, partial] of pending) {
    if (merged.get(partial)?.has(node)) continue
    merged.set(partial, (merged.get(partial) ?? new Set<Node>()).add(node))
    for (const key of Reflect.ownKeys(partial)) {
      const value = entryAt(partial, key)
      if (value === ABSENT) continue
      const present = reach(node, key, entryAt(node.raw, key))
      if (derivedNode(present) && !derivedNode(value)) continue
      const child = nodeIn(present)
      const canMerge = child?.kind === 'object' && isObject(value) && fits(child, value)
      if (canMerge && !isAnother(node, child, value)) pending.push([child, value])
      else if (!sameDate(present, value)) assignProperty(node, key, value)
    }
  }
}
