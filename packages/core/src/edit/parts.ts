// Finds the objects in the state that a recipe has left, with what holds them and whether they were written.
//
// An object that the base holds at two places must change at both, and only a walk of the whole state finds the
// place that the recipe did not visit. States are immutable, so what one walk learns serves all that follow.

import { sameItem } from '../change/splice.js'
import { shallowCopy } from '../graph/copy.js'
import { entryAt, forEachEntry, keysIn } from '../graph/entries.js'
import { kindOf } from '../graph/kinds.js'
import { isObject, originOf } from '../graph/node.js'
import { isDate } from './clone.js'
import { sameDate } from './deep-equal.js'
import type { Draft } from './draft.js'

/** The objects of earlier states. They hold no drafts, and whatever they hold twice, at any depth, is in `shared`. */
const seen = new WeakSet<object>()
const shared = new WeakSet<object>()

export interface Part {
  readonly base: object
  /** The working copy, or the base if there is none. */
  readonly now: object
  /** One for each place that holds it. The root's place has `undefined`. */
  readonly holders: (Part | undefined)[]
  /** In an array whose other items are known to be as they were, the indices that may not be. */
  indices: number[] | undefined
  /** Whether its own entries differ from its base's. */
  isWritten: boolean
}

/** The parts at and below `result`, by their `now`. Those that cannot have changed may be left out. */
export function findParts(draft: Draft, result: unknown): Map<object, Part> {
  const skipsSeen = !mayHideAliases(draft, result)
  const parts = new Map<object, Part>()
  const visit = (value: unknown, holder: Part | undefined): void => {
    if (!isObject(value)) return
    const now = draft.current(value)
    if ((skipsSeen && seen.has(now)) || !(kindOf(now) || isDate(now))) return
    const base = draft.bases.get(now) ?? now
    if (!parts.has(now)) parts.set(now, { base, now, holders: [], indices: undefined, isWritten: false })
    parts.get(now)!.holders.push(holder)
    // A new object that holds a draft cannot go into the next state as it is.
    if (holder && holder.now === holder.base && value !== base) holder.isWritten = true
  }
  visit(result, undefined)
  for (const part of parts.values()) {
    const { base, now } = part
    if (Array.isArray(now) && skipsSeen && seen.has(base))
      part.indices = unequalIndices(now, base as unknown[])
    if (now !== base) part.isWritten = differs(draft, part)
    if (part.indices) for (const index of part.indices) visit((now as unknown[])[index], part)
    else forEachHeld(now, (value) => visit(value, part))
  }
  return parts
}

/** Notes that a part has gone into a state as `final`. */
export function noteFinal(part: Part, final: object): void {
  seen.add(final)
  if (part.holders.length > 1) shared.add(final)
}

function forEachHeld(container: object, visit: (value: unknown) => void): void {
  forEachEntry(container, visit, true)
  if (container instanceof Map) for (const key of container.keys()) visit(key)
}

/** Whether an object that the recipe has reached or brought in may also be somewhere that it has not been. */
function mayHideAliases(draft: Draft, result: unknown): boolean {
  if (!isObject(draft.base) || !seen.has(draft.base)) return true
  for (const base of draft.copies.keys()) if (shared.has(base)) return true
  const incoming = new Set([result, ...draft.incoming])
  for (const value of incoming) {
    if (!isObject(value)) continue
    if (seen.has(value) || draft.isForeignStore(value)) return true
    if (!draft.owns(value) && kindOf(value))
      forEachHeld(value, (entry) => isObject(entry) && incoming.add(entry))
  }
  return false
}

function unequalIndices(items: unknown[], before: unknown[]): number[] {
  const indices: number[] = []
  for (let index = 0; index < items.length; index++) {
    if (!sameItem(items, index, before, index)) indices.push(index)
  }
  return indices
}

function differs(draft: Draft, { base, now, indices }: Part): boolean {
  const standsFor = (value: unknown, old: unknown): boolean =>
    Object.is(isObject(value) ? (draft.bases.get(draft.current(value)) ?? value) : value, old)
  if (now instanceof Date) return !sameDate(now, base)
  if (Array.isArray(now)) {
    const before = base as unknown[]
    const isAsBefore = (index: number): boolean =>
      isObject(now[index]) ? standsFor(now[index], before[index]) : sameItem(now, index, before, index)
    return now.length !== before.length || !(indices ?? [...now.keys()]).every(isAsBefore)
  }
  const before = withGetters(base)
  const [keys, oldKeys] = [keysIn(now), keysIn(before)]
  const isAsBefore = (key: unknown, at: number): boolean =>
    standsFor(key, oldKeys[at]) && standsFor(entryAt(now, key), entryAt(before, oldKeys[at]))
  return keys.length !== oldKeys.length || !keys.every(isAsBefore)
}

/** A base in the form that its copy has: a snapshot shows values where the copy has getters. */
export const withGetters = (base: object): object => (originOf(base) ? shallowCopy(base) : base)
