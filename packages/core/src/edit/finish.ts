// Turns a draft into the next state: a frozen copy of each object that was written or leads to one that was, and
// the base's own objects for the rest.

import { freeze } from '../graph/copy.js'
import { mapEntries } from '../graph/entries.js'
import { isObject } from '../graph/node.js'
import { quickCopy, type Draft } from './draft.js'
import { findParts, noteFinal, type Part } from './parts.js'

export interface Finished {
  readonly base: unknown
  readonly next: unknown
  /** What each container that was made for `next` was made from. */
  readonly bases: ReadonlyMap<unknown, object>
}

/** The next state for `result`, which is the draft's root or something that the recipe made from it. */
export function finish(draft: Draft, result: unknown): Finished {
  const parts = findParts(draft, result)
  const copies = copyChanged(parts.values())
  const finalOf = (part: Part): object => copies.get(part) ?? part.base
  const final = (value: unknown): unknown => {
    const part = isObject(value) ? parts.get(draft.current(value)) : undefined
    return part ? finalOf(part) : value
  }
  const bases = new Map<unknown, object>()
  for (const [{ base, indices }, copy] of copies) {
    if (copy instanceof Date) continue
    if (indices) for (const index of indices) finishItem(copy as unknown[], index, final)
    else mapEntries(copy, final)
    bases.set(freeze(copy), base)
  }
  for (const part of parts.values()) noteFinal(part, finalOf(part))
  return { base: draft.base, next: final(result), bases }
}

/** Copies the written parts and all that lead to them. A draft that is written later then changes no state. */
function copyChanged(parts: Iterable<Part>): Map<Part, object> {
  const changed = new Set<Part>()
  for (const part of parts) if (part.isWritten) changed.add(part)
  const copies = new Map<Part, object>()
  for (const part of changed) {
    copies.set(part, part.now instanceof Date ? new Date(part.now) : quickCopy(part.now))
    for (const holder of part.holders) if (holder) changed.add(holder)
  }
  return copies
}

/** Leaves a hole as it is. */
function finishItem(items: unknown[], index: number, final: (value: unknown) => unknown): void {
  if (isObject(items[index])) items[index] = final(items[index])
}
