// A node's homes say where it was reached from. They cost next to nothing on a read, and need no deep
// observer. The price is that they are only hints, which `holders.ts` checks when it is asked.

import { anchorFor, type Anchor, type Node } from './node.js'

/** The first home is kept for good, and the latest ones up to this count. */
const MOST_HOMES = 8

export function hasParentHint(child: Node, parent: Node): boolean {
  const homes = child.parentHints
  return homes === parent.anchor || (Array.isArray(homes) && homes.includes(parent.anchor as Anchor))
}

export function addParentHint(child: Node, parent: Node): void {
  if (hasParentHint(child, parent)) return
  const anchor = (parent.anchor ??= anchorFor(parent))
  const homes = child.parentHints
  if (homes === null) {
    child.parentHints = anchor
    // A WeakRef for each row would double the cost of loading, so a row lends its collection's to its children.
    if (parent.kind !== 'object' && child.kind === 'object') child.anchor ??= anchor
  } else if (Array.isArray(homes)) {
    if (homes.push(anchor) > MOST_HOMES) homes.splice(1, 1)
  } else {
    child.parentHints = [homes, anchor]
    if (child.anchor === homes) child.anchor = undefined
  }
}
