// Turns a draft into the next state: a frozen copy of each object that changed or leads to one that did, and
// the base's own objects for the rest.

import { sameItem } from '../change/splice.js'
import { rawForm } from '../graph/adopt.js'
import { freeze, shallowCopy } from '../graph/copy.js'
import { forEachEntry, mapEntries } from '../graph/entries.js'
import { kindOf } from '../graph/kinds.js'
import { isObject, nodeOf, originOf } from '../graph/node.js'
import { sameEntries } from '../snapshot/equality.js'
import { sameDate } from './deep-equal.js'
import { quickCopy, type Draft } from './draft.js'

// An object that the base holds at two places must change at both, and only a walk of the whole base finds the
// place that the recipe did not visit. One such walk serves a whole line of states, while they have no aliases.

/** The states that are known to hold each object once. */
const trees = new WeakSet<object>()
/** Every object that has been seen in a state. Any other is new, and may have drafts inside it. */
const seen = new WeakSet<object>()

/** One object in the state that the recipe has left. */
interface Part {
  readonly base: object
  /** The working copy, or the base if there is none. */
  readonly now: object
  readonly holders: Part[]
  /** In a drafted array, the only indices that need a look. */
  indices: number[] | undefined
  changed: boolean
  next: object
}

export interface Finished {
  readonly next: unknown
  /** What each new object in `next` was made from. */
  readonly bases: Map<object, object>
}

/** The next state for `result`, which is the draft of `base` or something that the recipe made from it. */
export function finish(draft: Draft, base: unknown, result: unknown): Finished {
  const isTree = isObject(base) && trees.has(base) && !draft.incoming.some((value) => seen.has(value))
  const parts = (isTree && findParts(draft, result, false)) || findParts(draft, result, true)!
  const changed = [...parts.values()].filter((part) => part.changed)
  const bases = new Map<object, object>()
  for (const part of changed) {
    part.next = part.now instanceof Date ? part.now : quickCopy(part.now)
    bases.set(part.next, part.base)
    for (const holder of part.holders) {
      if (!holder.changed) changed.push(holder)
      holder.changed = true
    }
  }
  const final = (value: unknown): unknown =>
    isObject(value) ? (parts.get(formOf(draft, value))?.next ?? value) : value
  for (const { next, indices } of changed) {
    if (next instanceof Date) continue
    if (indices) for (const index of indices) (next as unknown[])[index] = final((next as unknown[])[index])
    else mapEntries(next, final)
    freeze(next)
  }
  let hasAliases = false
  for (const part of parts.values()) {
    seen.add(part.next)
    hasAliases ||= part.holders.length > (part === parts.values().next().value ? 0 : 1)
  }
  const next = final(result)
  if (isObject(next) && !hasAliases) trees.add(next)
  return { next, bases }
}

/** An object's working copy, if it has one. */
function formOf(draft: Draft, value: object): object {
  const raw = rawForm(value) as object
  return draft.copies.get(raw) ?? raw
}

/** Finds the working copies and what holds them. Unless it walks `everything`, it gives up if it might miss one. */
function findParts(draft: Draft, result: unknown, everything: boolean): Map<object, Part> | undefined {
  const parts = new Map<object, Part>()
  let isSure = true
  const visit = (value: unknown, holder?: Part): void => {
    if (!isObject(value)) return
    const now = formOf(draft, value)
    const base = draft.bases.get(now)
    const isInNewObject = holder === undefined || holder.now === holder.base
    if (base && isInNewObject && holder && rawForm(value) !== base) holder.changed = true
    if (base === undefined && (nodeOf(now) || !(kindOf(now) || now instanceof Date))) return
    if (!everything && seen.has(value)) {
      isSure &&= !isInNewObject
      return
    }
    let part = parts.get(now)
    if (part === undefined) {
      part = { base: base ?? now, now, holders: [], indices: undefined, changed: false, next: base ?? now }
      parts.set(now, part)
    }
    if (holder) part.holders.push(holder)
  }
  visit(result)
  for (const part of parts.values()) {
    const { now } = part
    if (now !== part.base) compare(draft, part, everything)
    if (part.indices) for (const index of part.indices) visit((now as unknown[])[index], part)
    else forEachEntry(now, (value) => visit(value, part), true)
    if (now instanceof Map) for (const key of now.keys()) visit(key, part)
  }
  return isSure ? parts : undefined
}

/** Works out whether a working copy's own entries differ from its base's. */
function compare(draft: Draft, part: Part, everything: boolean): void {
  const { base, now } = part
  const asBase = (value: unknown): unknown => (isObject(value) && draft.bases.get(value)) || value
  if (now instanceof Date) {
    part.changed = !sameDate(now, base)
  } else if (Array.isArray(now)) {
    const before = base as unknown[]
    const indices: number[] = []
    part.changed = now.length !== before.length
    for (let index = 0; index < now.length; index++) {
      if (sameItem(now, index, before, index)) continue
      if (isObject(now[index])) indices.push(index)
      part.changed ||= !isObject(now[index]) || asBase(now[index]) !== before[index]
    }
    if (!everything) part.indices = indices
  } else {
    const entries = shallowCopy(now)
    mapEntries(entries, asBase)
    // A snapshot has values where its copy has getters.
    part.changed = !sameEntries(entries, originOf(base) ? shallowCopy(base) : base)
  }
}
