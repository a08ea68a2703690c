// There are two ways to know an object's parents. Edges (parents/links.ts) are exact, and only a deep observer makes
// them. `remove(item)` must find the item's list without one, and making a list's edges takes longer than wrapping
// and reading it: compare those workloads in the benchmark. So a read only notes where it came from. That is a hint,
// which parents/parents.ts checks when it is asked.

import type { Weak } from '../data/builtins.js'
import { weakNode, type Node } from './node.js'

/** The first hint is kept for good, and the latest ones up to this count. */
const MOST_HINTS = 8

export function hasParentHint({ parentHints }: Node, { asHint }: Node): boolean {
  return parentHints === asHint || (Array.isArray(parentHints) && parentHints.includes(asHint as Weak<Node>))
}

export function addParentHint(child: Node | undefined, parent: Node): void {
  if (child === undefined || hasParentHint(child, parent)) return
  const hint = (parent.asHint ??= weakNode(parent))
  // A store of its own gets a list, as one with a second parent does, and so passes on no hint.
  const hints = (child.parentHints ??= child.proxy ? [] : null)
  if (hints === null) {
    child.parentHints = hint
    // A WeakRef for each item of a collection is costly. So an item passes on the hint that it got, and its children
    // point at the collection. `parentsOf` then looks through the collection's items.
    if (parent.kind !== 'object' && child.kind === 'object') child.asHint ??= hint
  } else if (Array.isArray(hints)) {
    if (hints.push(hint) > MOST_HINTS) hints.splice(1, 1)
  } else {
    child.parentHints = [hints, hint]
    if (child.asHint === hints) child.asHint = undefined
  }
}
