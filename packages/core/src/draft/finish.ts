// Turns a draft into the next state: a frozen copy of each object that was written or leads to one that was, and
// the base's own objects for the rest.

import { rawValue } from '../node/identity.js'
import { freeze } from '../data/copy.js'
import { mapEntries, swapEntry } from '../data/entries.js'
import { isObject, type Properties } from '../data/builtins.js'
import type { Draft } from './draft.js'
import { quickCopy } from './quick-copy.js'
import { noteFinished, survey, type Found } from './survey.js'

export interface Finished {
  readonly base: unknown
  readonly next: unknown
  /** The objects that were made for `next`. */
  readonly changed: readonly Found[]
  /** Those of them that were made only because they hold another. */
  readonly holders: readonly Found[]
}

/** The next state for `result`, which is the draft's root or something that the recipe made from it. */
export function finish(draft: Draft, result: unknown): Finished {
  const all = survey(draft, result)
  const edited = [...all.values()].filter(({ isChanged }) => isChanged)
  const changed = withHolders([...edited])
  // The working copies themselves are not used, so that a draft which is written later changes no state.
  for (const found of changed) found.next = quickCopy(found.part.now, found.isRecord)
  for (const found of all.values()) {
    for (const { holder, key } of found.places) if (holder?.isChanged) putChild(holder, key, found.next)
    noteFinished(found)
  }
  const final = (value: unknown): unknown =>
    isObject(value)
      ? (all.get(draft.partOf(value)?.base ?? (rawValue(value) as object))?.next ?? value)
      : value
  for (const { next } of changed) {
    if (isCollection(next)) mapEntries(next, final)
    if (!(next instanceof Date)) freeze(next)
  }
  return { base: draft.base, next: final(result), changed, holders: changed.slice(edited.length) }
}

/** Marks and adds all that leads to the changed parts. */
function withHolders(changed: Found[]): Found[] {
  for (const { places } of changed) {
    for (const { holder } of places) {
      if (holder === undefined || holder.isChanged) continue
      holder.isChanged = true
      changed.push(holder)
    }
  }
  return changed
}

const isCollection = (object: object): boolean => object instanceof Map || object instanceof Set

/** A Map or Set is rewritten whole instead, which keeps its order. */
function putChild({ next, isRecord }: Found, key: unknown, child: object): void {
  if (isRecord) (next as Properties)[key as string] = child
  else if (!isCollection(next)) swapEntry(next, key, child)
}
