// The second half of a capture: new copies and texts for the parts that have changed.

import { isObject, isPlainObject, type Properties } from '../../data/builtins.js'
import { sameList } from '../../data/items.js'
import { append, emptyLike } from './data.js'
import { encodePart } from './encode.js'
import { copyLeaf } from './leaves.js'
import type { Part } from './part.js'
import type { Repeats } from './repeats.js'

/** Some engines parse JSON by recursion, so the text goes on in the shared table every hundred levels. */
export const startsOver = ({ depth }: Part): boolean => depth % 100 === 99

/**
 * Builds the `outdated` parts and all that holds them, and returns the shared table. `slotted` has the parts that are
 * in that table, or were, each with the further holders that it had.
 */
export function build(
  outdated: Part[],
  slotted: ReadonlyMap<Part, readonly Part[] | undefined>,
  repeats: Repeats,
): Part[] {
  function outdate(part: Part | undefined): void {
    if (!part?.copy) return
    part.copy = undefined
    outdated.push(part)
  }

  const shared: Part[] = []
  for (const [part, formerHolders = []] of slotted) {
    const isShared = part.otherHolders !== undefined || startsOver(part)
    const slot = isShared ? shared.length : -1
    if (isShared) shared.push(part)
    // An object that gains or loses a place counts as changed in all of them.
    if (slot !== part.slot || !sameList(part.otherHolders ?? [], formerHolders)) outdate(part)
    part.slot = slot
  }
  for (const { holder, otherHolders } of outdated) {
    outdate(holder)
    otherHolders?.forEach(outdate)
  }

  // All copies are there before any is filled, since they may form a cycle. A text needs those within it.
  for (const part of outdated) part.copy = emptyCopy(part)
  for (const part of outdated.sort((a, b) => b.depth - a.depth)) {
    part.text = encodePart(part, repeats)
    if (part.kind) fillCopy(part)
  }
  return shared
}

/** A leaf's copy is complete. */
function emptyCopy({ source, kind, type }: Part): object {
  if (!kind) return copyLeaf(source)
  const keepsPrototype = type !== undefined || (isPlainObject(source) && !Object.getPrototypeOf(source))
  if (keepsPrototype) return emptyLike(source)
  return emptyLike(source, kind === 'array' ? Array.prototype : Object.prototype)
}

const copyOf = (held: unknown): unknown => (isObject(held) ? (held as Part).copy : held)

function fillCopy({ copy, kind, keys, values, whole, isRegular }: Part): void {
  if (kind === 'map' || kind === 'set')
    keys.forEach((key, at) => append(copy!, copyOf(key), copyOf(values[at])))
  else if (kind === 'array' && isRegular) for (const value of values) (copy as unknown[]).push(copyOf(value))
  else keys.forEach((key, at) => ((copy as Properties)[key as string] = copyOf(values[at])))
  if (Array.isArray(copy)) copy.length = whole![0] as number
}
