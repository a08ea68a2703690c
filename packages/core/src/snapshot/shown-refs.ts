// What snapshots show for a ref that has a `toSnapshot`. That result lasts from one snapshot of its holder to the
// next, so that it keeps its identity while other keys change.

import type { Node } from '../node/node.js'
import { untracked } from '../signals/trackers.js'

/** The results in a node's last snapshot, and in the one that is being built, by ref. */
interface ShownRefs {
  readonly last?: WeakMap<object, unknown>
  readonly next: WeakMap<object, unknown>
}

const byHolder = new WeakMap<Node, ShownRefs>()

/** Call this before a node's entries are shown anew. Without `keep`, all its results are made afresh. */
export function renewShownRefs(holder: Node, keep: boolean): void {
  const known = byHolder.get(holder)
  if (known) byHolder.set(holder, { last: keep ? known.next : undefined, next: new WeakMap() })
}

export function shownRef(holder: Node, ref: object, toSnapshot: (value: never) => unknown): unknown {
  if (!byHolder.has(holder)) byHolder.set(holder, { next: new WeakMap() })
  const { last, next } = byHolder.get(holder)!
  if (!next.has(ref))
    next.set(ref, last?.has(ref) ? last.get(ref) : untracked(() => toSnapshot(ref as never)))
  return next.get(ref)
}
