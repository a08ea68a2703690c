// Turns a draft into the next state: a frozen copy of each object that was written or leads to one that was, and
// the base's own objects for the rest.

import { sameEntries, type Same } from '../compare/shallow-equal.js'
import { isCollection, isObject, type Properties } from '../data/builtins.js'
import { freeze } from '../data/copy.js'
import { mapEntries, swapEntry, type EntryVisitor } from '../data/entries.js'
import type { Items } from '../data/items.js'
import { stateStamp } from '../data/stamps.js'
import { nodeOf, type Node } from '../node/node.js'
import { snapshotOf } from '../observe/snapshot.js'
import { prepareStores } from '../proxy/proxy.js'
import { partOf, workingCopy, type Draft, type Part, type Scope } from './draft.js'
import { isLeaf, sameLeaf, type Leaf } from './leaves.js'
import { detach, isLong } from './long-arrays.js'
import { quickCopy, withGetters } from './quick-copy.js'
import { factsOf, forEachHeld, isOld, markAsState, OLD, setFacts, SHARED, SIMPLE } from './states.js'

/** The next state, and the parts that have a new object in it. */
export type Finished = [next: unknown, changed: Part[]]

/** Up to this many items are found faster by a search for each than by a look at every item. */
const FEW = 8

export const createDraft = (protection?: Draft['protection']): Draft => ({
  parts: new Map(),
  reached: [],
  stateOf,
  protection,
  mayShare: false,
  gaveOriginal: false,
  isRunning: false,
  outer: undefined,
})

/** A store is live, so what is drafted is its state at this moment. */
export function stateOf(node: Node, reader: Draft): object {
  const part = node.interceptor as Part | undefined
  if (!part) return snapshotOf(node)
  if (part.draft.isRunning) reader.outer = part.draft
  return finish(part.draft, node.raw, false)[0] as object
}

/** Starts a draft on a value. Returns the working copy of its root, and the state that this stands for. */
export function startDraft(draft: Draft, given: unknown): [root: unknown, base: unknown] {
  prepareStores()
  let base = given
  if (isObject(given) && !(isOld(given) && !nodeOf(given)) && !markAsState(given)) {
    // Finishing a base takes the stores out of it.
    const first = createDraft()
    base = finish(first, given)[0]
    draft.outer ??= first.outer
  }
  return [isObject(base) ? workingCopy(draft, base) : base, base]
}

/** The next state for `result`, which is the draft's root or something that the recipe made from it. */
export function finish(draft: Draft, result: unknown, isRecipeOver = true): Finished {
  const parts = findParts(draft, result)
  const changed: Part[] = []
  const change = (part: Part | undefined): void => {
    if (!part || part.next !== part.base) return
    const { copy } = part
    // A draft that is written later must change no state, so its working copy cannot simply be used.
    const isDetached = isRecipeOver && part.isSimple && isLong(part.base) && detach(copy)
    part.next = isDetached ? copy : quickCopy(copy, part.isSimple)
    stateStamp.set(part.next, part.isSimple ? OLD | SIMPLE : OLD)
    changed.push(part)
  }
  for (const part of parts) if (part.isEdited) change(part)
  for (const part of changed) part.holders!.forEach(change)
  for (const part of changed) {
    if (part.children) putChildren(part, part.children)
    if (part.isSimple || !isLeaf(part.next)) freeze(part.next)
  }
  noteFacts(parts, draft.mayShare)
  return [parts[0]?.next ?? result, changed]
}

/** Swaps the working copies in a part's new object for what they have become. */
function putChildren({ next, isSimple }: Part, children: NonNullable<Part['children']>): void {
  if (isSimple) {
    for (const [key, child] of children) (next as Properties)[key as string] = child.next
  } else if (isCollection(next)) {
    // A Map or Set is rewritten whole, which keeps its order.
    const byValue = new Map(children)
    mapEntries(next, (value) => byValue.get(value)?.next ?? value)
  } else {
    for (const [key, child] of children) swapEntry(next, key, child.next)
  }
}

/** Notes which objects have joined a state, and which it holds twice. */
function noteFacts(parts: readonly Part[], mayShare: boolean): void {
  // Parts in different scopes may end as the same object.
  const met = mayShare ? new Set<object>() : undefined
  for (const { next, base, facts, holders } of parts) {
    // A new object may have been filled since a nested recipe found it simple.
    if (next === base && !facts) setFacts(next, (factsOf(next) & SHARED) | OLD)
    if (holders!.length > 1 || met?.has(next)) setFacts(next, factsOf(next) | SHARED)
    met?.add(next)
  }
}

/**
 * The parts at and below `result`, with their places. Only a walk of everything finds the other places of a shared
 * object. Where there can be none, what the recipe has not reached is left out.
 */
function findParts(draft: Draft, result: unknown): Part[] {
  const parts: Part[] = []
  const walksAll = draft.mayShare
  const oldValues: Scope = new Map()
  let holder: Part | undefined
  const visit: EntryVisitor = (value, key) => {
    if (!isObject(value)) return
    // A new object that a nested recipe has seen counts as old, but may have been filled since.
    if (!walksAll && holder?.scope && isOld(value) && !draft.parts.has(value)) return
    const part = partOf(
      draft,
      value,
      holder?.scope ?? (holder?.insertedScope?.has(value) ? holder.insertedScope : oldValues),
    )
    if (!part) return
    // An old object in a new place may be at its old place too.
    if (part.scope && part.copy === part.base) draft.mayShare = true
    if (part.foundIn === parts) part.holders!.push(holder)
    else {
      parts.push(part)
      part.foundIn = parts
      part.holders = [holder]
      part.children = undefined
      part.next = part.base
    }
    if (!holder) return
    ;(holder.children ??= []).push([key, part])
    // A new object that holds a draft or a store cannot go into the next state as it is.
    if (holder.copy === holder.base && value !== part.base) holder.isEdited = true
  }
  visit(result, undefined)
  for (holder of parts) examine(holder, walksAll, visit)
  return draft.mayShare && !walksAll ? findParts(draft, result) : parts
}

/** Works out whether a part is edited, and visits the entries that may lead to an edit. */
function examine(part: Part, walksAll: boolean, visit: EntryVisitor): void {
  const { base, copy, touched = [] } = part
  // Writes go unseen in a leaf, and in what `toRaw` has handed out. A new object may hold anything.
  const isTracked = part.scope !== undefined && nodeOf(copy)?.isAllReached === false
  if (!isTracked) part.isSimple = false
  const isAsCopied = isTracked && !part.wasWritten
  part.isEdited = copy !== base && !isAsCopied && differs(part)

  if (!part.isSimple) {
    forEachHeld(copy, visit, copy === base && part.scope !== undefined)
  } else if (!Array.isArray(copy)) {
    for (const key in copy) visit((copy as Properties)[key], key)
  } else if (walksAll || (!isAsCopied && touched.length > FEW)) {
    copy.forEach(visit)
  } else if (isAsCopied) {
    for (const { item, index } of touched) visit(item, index)
  } else {
    for (const item of new Set(touched.map(({ item }) => item)))
      for (let index = -1; (index = copy.indexOf(item, index + 1)) >= 0;) visit(item, index)
  }
}

/** Whether a working copy's own entries differ from its base's. A child's working copy counts as that child. */
function differs({ draft, base, copy, scope, isSimple }: Part): boolean {
  const standsFor: Same = (value, previous) => {
    if (!isObject(value) || (scope && value === previous)) return Object.is(value, previous)
    return (isOld(value) ? value : (partOf(draft, value)?.base ?? value)) === previous
  }
  if (!isSimple)
    return !(isLeaf(copy) ? sameLeaf(copy, base as Leaf) : sameEntries(copy, withGetters(base), standsFor))
  const before = base as Properties & Items
  if (Array.isArray(copy))
    return copy.length !== before.length || copy.some((item, index) => !standsFor(item, before[index]))
  for (const key in copy) if (!standsFor((copy as Properties)[key], before[key])) return true
  return false
}
