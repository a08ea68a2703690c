// Turns a draft into the next state: a frozen copy of each object that was written or leads to one that was, and
// the base's own objects for the rest.

import { sameDate } from '../compare/deep-equal.js'
import { sameEntries } from '../compare/shallow-equal.js'
import { isCollection, isDate, isObject, type Properties } from '../data/builtins.js'
import { freeze } from '../data/copy.js'
import { ABSENT, mapEntries, swapEntry } from '../data/entries.js'
import { sameList } from '../data/items.js'
import { rawValue } from '../node/identity.js'
import { nodeOf, type Node } from '../node/node.js'
import { snapshotOf } from '../observe/snapshot.js'
import { prepareStores } from '../proxy/proxy.js'
import { Draft, type Part, type Scope } from './draft.js'
import { detach, isLong } from './long-arrays.js'
import {
  addFacts,
  copyOf,
  factsOf,
  forEachHeld,
  IN_STATE,
  isSimple,
  markAsState,
  SHARED,
  SIMPLE,
  withGetters,
} from './states.js'

export interface Finished {
  readonly next: unknown
  /** The parts that have a new object in `next`. */
  readonly changed: readonly Part[]
}

/** Up to this many items are found faster by a search for each than by a look at every item. */
const FEW = 8

/** A store is live, so what is drafted is its state at this moment. */
export function stateOf(node: Node): object {
  const part = node.interceptor as Part | undefined
  return part ? (finish(part.draft, node.raw, false).next as object) : snapshotOf(node)
}

/** A draft of a value, with the state that it stands for and that state's working copy. */
export function startDraft(given: unknown): { draft: Draft; base: unknown; root: unknown } {
  prepareStores()
  const draft = new Draft(stateOf)
  if (!isObject(given)) return { draft, base: given, root: given }
  const isState = (factsOf(given) && !nodeOf(given)) || markAsState(given)
  const base = isState ? given : (finish(new Draft(stateOf), given).next as object)
  return { draft, base, root: draft.workingCopy(base) }
}

/** The next state for `result`, which is the draft's root or something that the recipe made from it. */
export function finish(draft: Draft, result: unknown, isRecipeOver = true): Finished {
  const parts = findParts(draft, result)
  const changed: Part[] = []
  const change = (part: Part): void => {
    const { base, copy, isBaseSimple, isCopySimple } = part
    // A draft that is written later must change no state, so its working copy cannot simply be used.
    const isDetached = isRecipeOver && isBaseSimple && isCopySimple && isLong(base) && detach(copy)
    part.next = isDetached ? copy : copyOf(copy, isCopySimple)
    changed.push(part)
  }
  for (const part of parts) if (part.isEdited) change(part)
  for (const { places } of changed) {
    for (const { holder } of places!) if (holder && holder.next === holder.base) change(holder)
  }
  putChildren(parts)
  for (const { next, kind, isCopySimple } of changed) {
    addFacts(next, isCopySimple ? IN_STATE | SIMPLE : IN_STATE, true)
    if (kind) freeze(next)
  }
  // Parts in different scopes may end as the same object.
  const met = draft.mayShare ? new Set<object>() : undefined
  for (const { next, base, facts, places } of parts) {
    if (places!.length > 1 || met?.has(next)) addFacts(next, IN_STATE | SHARED)
    else if (next === base && !facts) addFacts(next, IN_STATE)
    met?.add(next)
  }
  return { next: parts.length > 0 ? parts[0].next : result, changed }
}

/** Swaps the working copies in each new object for what they have become. */
function putChildren(parts: readonly Part[]): void {
  let inCollections: Map<object, Map<unknown, object>> | undefined
  for (const { next: child, places } of parts) {
    for (const { holder, key } of places!) {
      if (holder === undefined || holder.next === holder.base) continue
      const { next } = holder
      if (holder.isCopySimple) (next as Properties)[key as string] = child
      else if (!isCollection(next)) swapEntry(next, key, child)
      else (inCollections ??= new Map()).set(next, (inCollections.get(next) ?? new Map()).set(key, child))
    }
  }
  // A Map or Set is rewritten whole, which keeps its order.
  inCollections?.forEach((children, next) => mapEntries(next, (value) => children.get(value) ?? value))
}

/**
 * The parts at and below `result`, with their places. Only a walk of everything finds the other places of a shared
 * object. Where there can be none, what the recipe has not reached is left out.
 */
function findParts(draft: Draft, result: unknown): Part[] {
  for (const part of draft.finished) part.places = undefined
  const parts: Part[] = (draft.finished = [])
  const walksAll = draft.mayShare
  const oldValues: Scope = new Map()
  let holder: Part | undefined
  const visit = (value: unknown, key: unknown): void => {
    if (!isObject(value)) return
    let part = nodeOf(value)?.interceptor as Part | undefined
    if (part?.draft !== draft) {
      if (!walksAll && holder?.facts && factsOf(value)) return
      part = draft.partOf(value, holder?.facts || holder?.scope?.has(value) ? holder.scope! : oldValues)
    }
    if (part === undefined) return
    // An old object in a new place may be at its old place too.
    if (part.facts && part.copy === part.base && !walksAll) return void (draft.mayShare = true)
    // In a Map or Set, whose keys are swapped too, a place is known by what it holds.
    const place = { holder, key: holder?.kind === 'map' || holder?.kind === 'set' ? value : key }
    if (part.places) part.places.push(place)
    else {
      part.places = [place]
      parts.push(part)
    }
    // A new object that holds a draft or a store cannot go into the next state as it is.
    if (holder && holder.copy === holder.base && value !== part.base) holder.isEdited = true
  }
  visit(result, undefined)
  for (holder of parts) examine(holder, walksAll, visit)
  return draft.mayShare === walksAll ? parts : findParts(draft, result)
}

/** Works out whether a part is edited, and visits the entries that may lead to an edit. */
function examine(part: Part, walksAll: boolean, visit: (value: unknown, key: unknown) => void): void {
  const { base, copy, facts, touched } = part
  // Writes go unseen in a Date, and in what `toRaw` has handed out.
  const isTracked = nodeOf(copy)?.isAllReached === false
  const isAsCopied = isTracked && facts > 0 && !part.wasWritten
  const isArray = Array.isArray(copy)
  part.next = base
  part.isCopySimple = isTracked && !part.wasReshaped ? part.isBaseSimple : copy !== base && isSimple(copy)
  part.isEdited = copy !== base && !isAsCopied && differs(part)

  if (!part.isCopySimple) {
    forEachHeld(copy, visit, copy === base)
  } else if (!isArray) {
    for (const key in copy) visit((copy as Properties)[key], key)
  } else if (walksAll || !facts || !isTracked || (!isAsCopied && touched && touched.length > FEW)) {
    copy.forEach(visit)
  } else if (isAsCopied) {
    for (const { key, item } of touched ?? []) visit(item, key)
  } else {
    for (const item of new Set(touched?.map(({ item }) => item)))
      for (let index = -1; (index = copy.indexOf(item, index + 1)) >= 0;) visit(item, index)
  }
}

/** Whether a working copy's own entries differ from its base's. A child's working copy counts as that child. */
function differs({ draft, base, copy, facts, isBaseSimple, isCopySimple, wasReshaped }: Part): boolean {
  const standsFor = (value: unknown, old: unknown): boolean => {
    if (!isObject(value) || (facts && value === old)) return Object.is(value, old)
    // A new object may have come with drafts or stores in it, which cannot stay.
    const raw = rawValue(value) as object
    return (draft.ownPart(raw)?.base ?? (nodeOf(raw) ? ABSENT : raw)) === old
  }
  if (!isBaseSimple || !isCopySimple)
    return isDate(copy) ? !sameDate(copy, base) : !sameEntries(copy, withGetters(base), standsFor)
  const before = base as Properties & unknown[]
  if (Array.isArray(copy))
    return copy.length !== before.length || copy.some((item, at) => !standsFor(item, before[at]))
  for (const key in copy) if (!standsFor((copy as Properties)[key], before[key])) return true
  return (wasReshaped || nodeOf(copy)!.isAllReached) && !sameList(Object.keys(copy), Object.keys(base))
}
