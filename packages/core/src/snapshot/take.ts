// Builds snapshots of linked nodes. Only stale nodes are visited, and one that turns out unchanged keeps its
// last snapshot.

import { invalidate } from '../parents/ancestors.js'
import { hooks } from '../node/hooks.js'
import { freeze, shallowCopy } from '../data/copy.js'
import { entryAt, mapEntries } from '../data/entries.js'
import { isObject, type Properties } from '../data/builtins.js'
import { range } from '../data/items.js'
import { derivedNode } from '../node/derived.js'
import { isLinked, markSnapshot, nodeOf, type Node } from '../node/node.js'
import { keysBetween } from '../parents/paths.js'
import { toSnapshotOf } from '../data/ref.js'
import { sameEntries } from '../compare/shallow-equal.js'
import { showGetters } from './getters.js'
import { acceptStoresAsKeys } from './lookups.js'
import { shownRef, renewShownRefs } from './shown-refs.js'

/** Below this depth a copy is filled in later, so that no depth of data can overflow the stack. */
const DEEPEST = 100

/** For a snapshot that shows refs by their `toSnapshot`, the raw entries that it was made from. `restore` finds the refs there. */
export const withRefs = new WeakMap<object, object>()

/** One call of `takeSnapshot`. A ref's `toSnapshot` may start another. */
interface Run {
  depth: number
  readonly deferred: (() => void)[]
  failure: { readonly node: Node; readonly error: unknown } | undefined
}

/** The snapshot of a linked node whose getters' results are up to date. */
export function takeSnapshot(root: Node): object {
  if (root.links!.stale === false) return root.links!.snapshot!
  const run: Run = { depth: 0, deferred: [], failure: undefined }
  const result = take(root, run)
  for (const finish of run.deferred) finish()
  if (run.failure === undefined) return result
  invalidate(run.failure.node)
  throw run.failure.error
}

function take(node: Node, run: Run): object {
  const links = node.links!
  const { snapshot: last, stale, irregular } = links
  if (stale === false) {
    links.replaceable = false
    return last!
  }
  if (last !== undefined) hooks.onRollback?.(() => Object.assign(links, { snapshot: last, stale: true }))
  const staleItems = stale === true || irregular ? undefined : stale
  // Spreading a frozen array is many times faster than slicing it.
  const copy = staleItems ? [...(last as unknown[])] : copyOf(node)
  // A touch leaves no last snapshot.
  if (links.dynamic && !staleItems) renewShownRefs(node, last !== undefined)
  links.snapshot = copy
  links.stale = false
  if (run.depth === DEEPEST) {
    run.deferred.push(() => (fill(node, copy, last, staleItems, run), seal(node, copy)))
    return copy
  }
  links.replaceable = last !== undefined
  run.depth++
  const changed = fill(node, copy, last, staleItems, run)
  run.depth--
  if (links.replaceable && !(changed ?? !sameEntries(last!, copy))) return (links.snapshot = last!)
  return seal(node, copy)
}

function copyOf({ raw, kind, links }: Node): object {
  if (links!.irregular || kind === 'map' || kind === 'set') return shallowCopy(raw)
  // A spread's result takes twice as long to freeze.
  return kind === 'array' ? range(raw as unknown[]) : Object.assign({}, raw)
}

function seal(node: Node, copy: object): object {
  if (node.kind === 'map' || node.kind === 'set') acceptStoresAsKeys(copy as Set<unknown>)
  if (node.links!.showsRefs) withRefs.set(copy, shallowCopy(node.raw))
  markSnapshot(copy, node)
  return freeze(copy)
}

/** Swaps a copy's raw entries for their snapshots. Says whether it differs from `last`, if that shows on the way. */
function fill(
  node: Node,
  copy: object,
  last: object | undefined,
  staleItems: Node[] | undefined,
  run: Run,
): boolean | undefined {
  const entries = copy as Properties
  const { irregular, getterResults } = node.links!
  if (staleItems) {
    let changed = false
    for (const item of staleItems) {
      for (const index of keysBetween(node, item) as number[]) {
        const before = entries[index]
        changed = (entries[index] = take(item, run)) !== before || changed
      }
    }
    return changed
  }
  if (irregular || node.kind === 'map' || node.kind === 'set') {
    const showEntry = (value: unknown): unknown => show(node, value, run)
    mapEntries(copy, showEntry)
    if (getterResults) showGetters(node, copy, showEntry)
  } else if (Array.isArray(copy)) {
    for (let index = 0; index < copy.length; index++) copy[index] = show(node, copy[index], run)
  } else {
    let changed = false
    for (const key of Object.keys(copy)) {
      const value = entries[key]
      const shown = show(node, value, run)
      if (shown !== value) entries[key] = shown
      changed ||= last !== undefined && !Object.is(shown, entryAt(last, key))
    }
    if (changed) return true
  }
  return undefined
}

/** What stands for a raw value in the snapshot of `parent`. */
function show(parent: Node, value: unknown, run: Run): unknown {
  const child = isObject(value) ? nodeOf(value) : undefined
  if (child !== undefined && isLinked(child)) return take(child, run)
  const toSnapshot = parent.links!.dynamic && toSnapshotOf(value)
  if (!toSnapshot) return value
  parent.links!.showsRefs = true
  const derived = derivedNode(value)
  if (derived) return take(derived, run)
  try {
    return shownRef(parent, value as object, toSnapshot)
  } catch (error) {
    run.failure ??= { node: parent, error }
    return undefined
  }
}
