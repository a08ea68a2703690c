import { warn } from '../errors/report.js'
import { DEEP, trackWhole } from '../signals/cells.js'
import { hooks } from '../node/hooks.js'
import { derivedNode } from '../node/derived.js'
import { requireNode } from '../node/identity.js'
import { link } from '../change/linked-writes.js'
import type { Node } from '../node/node.js'
import { TrackedComputed } from '../signals/signals.js'
import { suspending } from '../snapshot/suspense.js'
import { takeSnapshot } from '../snapshot/take.js'
import type { Snapshot } from '../types.js'
import { refreshGetters } from './refresh-getters.js'

/** The options of `snapshot`. */
export interface SnapshotOptions<Suspense extends boolean = boolean> {
  /** Makes promise properties read as their results. A pending one throws itself, a rejected one its error. */
  suspense?: Suspense
}

/** A getter may read any store, so a snapshot that shows one is a computed of the subtree and its getters. */
const withGetters = new WeakMap<Node, TrackedComputed<object>>()

function takeWithGetters(node: Node): object {
  link(node)
  trackWhole(node, DEEP)
  refreshGetters(node)
  return takeSnapshot(node)
}

/** A node's current snapshot. It subscribes the running computation to the subtree. */
export function snapshotOf(node: Node): object {
  const pinned = hooks.pins?.snapshotOf(node)
  if (pinned) return pinned
  if (link(node).dynamic === undefined) {
    trackWhole(node, DEEP)
    return takeSnapshot(node)
  }
  if (!withGetters.has(node)) withGetters.set(node, new TrackedComputed(() => takeWithGetters(node)))
  return withGetters.get(node)!.value
}

/**
 * A deep-frozen copy of a store's data. It is the same object until something changes, and unchanged branches
 * keep their identity. Inside an effect or a template, it subscribes to the whole subtree.
 *
 * @example
 * const before = snapshot(state)
 * state.count++
 * snapshot(state).todos === before.todos // true
 */
export function snapshot<T extends object, Suspense extends boolean = false>(
  store: T,
  options?: SnapshotOptions<Suspense>,
): Snapshot<T, Suspense> {
  if (options) warn('unknownOptions', 'snapshot', options)
  const taken = snapshotOf(derivedNode(store) ?? requireNode('snapshot', store))
  return (options?.suspense ? suspending(taken) : taken) as Snapshot<T, Suspense>
}
