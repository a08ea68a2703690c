// Turns a draft into the next state: a frozen copy of each object that was written or leads to one that was, and
// the base's own objects for the rest.

import { sameDate } from '../compare/deep-equal.js'
import { sameEntries, sameItems, type Same } from '../compare/shallow-equal.js'
import { isCollection, isDate, isMap, isObject, isPlainArray, type Properties } from '../data/builtins.js'
import { freeze } from '../data/copy.js'
import { forEachEntry, mapEntries, swapEntry, type EntryVisitor } from '../data/entries.js'
import { copyItems, type Items } from '../data/items.js'
import { nodeOf, type Node } from '../node/node.js'
import { snapshotOf } from '../observe/snapshot.js'
import { prepareStores } from '../proxy/proxy.js'
import { partOf, workingCopy, type Draft, type Part, type Scope } from './draft.js'
import { quickCopy, withGetters } from './quick-copy.js'
import { lastState, noteInState } from './states.js'

/** The next state, and the parts that have a new object in it. */
export type Finished = [next: unknown, changed: Part[]]

/** Numbers the states. */
let states = 0

/** A store is live, so what is drafted is its state at this moment. */
export function stateOf(node: Node): object {
  const part = node.interceptor as Part | undefined
  return part ? (finish(part.draft, node.raw)[0] as object) : snapshotOf(node)
}

/** A draft of a value, with the working copy of its root and the state that this stands for. */
export function startDraft(
  given: unknown,
  protection?: Draft['protection'],
): [Draft, root: unknown, base: unknown] {
  prepareStores()
  // Finishing a new base takes the stores out of it, and finds what it holds twice.
  const isState = isObject(given) && lastState(given) && !nodeOf(given)
  const base = isState ? given : finish({ parts: new Map(), stateOf }, given)[0]
  const draft = { parts: new Map(), stateOf, protection }
  return [draft, isObject(base) ? workingCopy(draft, base) : base, base]
}

/** The next state for `result`, which is the draft's root or something that the recipe made from it. */
export function finish(draft: Draft, result: unknown): Finished {
  const parts = findParts(draft, result)
  const changed: Part[] = []
  // The working copy itself is not used, so that a draft which is written later changes no state.
  const change = (part: Part | undefined): void => {
    if (!part || part.next !== part.base) return
    part.next = quickCopy(part.copy, part.isRecord)
    changed.push(part)
  }
  for (const part of parts) if (part.isEdited) change(part)
  for (const part of changed) part.holders.forEach(change)
  states++
  for (const part of parts) part.holders.forEach(() => noteInState(part.next, states))
  for (const { next, children, isRecord } of changed) {
    // A Map or Set is rewritten whole, which keeps its order.
    if (isCollection(next)) {
      const byValue = new Map(children)
      mapEntries(next, (value) => byValue.get(value)?.next ?? value)
    } else {
      for (const [key, child] of children) {
        if (isRecord) (next as Properties)[key as string] = child.next
        else swapEntry(next, key, child.next)
      }
    }
    if (!isDate(next)) freeze(next)
  }
  return [parts[0]?.next ?? result, changed]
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
    if (!walksAll && holder?.scope && lastState(value) && !draft.parts.has(value)) return
    const part = partOf(
      draft,
      value,
      holder?.scope ?? (holder?.guests?.has(value) ? holder.guests : oldValues),
    )
    if (!part) return
    // An old object in a new place may be at its old place too.
    if (part.scope && part.copy === part.base) draft.mayShare = true
    if (part.foundIn === parts) part.holders.push(holder)
    else {
      parts.push(part)
      part.foundIn = parts
      part.holders = [holder]
      part.children = []
      part.isEdited = false
      part.next = part.base
    }
    if (!holder) return
    holder.children.push([key, part])
    // A new object that holds a draft or a store cannot go into the next state as it is.
    if (holder.copy === holder.base && value !== part.base) holder.isEdited = true
  }
  visit(result, undefined)
  for (holder of parts) examine(holder, walksAll, visit)
  return draft.mayShare && !walksAll ? findParts(draft, result) : parts
}

/** Works out whether a part is edited, and visits the entries that may lead to an edit. */
function examine(part: Part, walksAll: boolean | undefined, visit: EntryVisitor): void {
  const { draft, base, copy } = part
  const before = base as Properties & Items
  // A child's working copy counts as that child.
  const standsFor: Same = (value, previous) =>
    Object.is(isObject(value) && !lastState(value) ? (partOf(draft, value)?.base ?? value) : value, previous)
  // Writes go unseen in a Date, and in what `toRaw` has handed out.
  const isTracked = part.scope && nodeOf(copy)?.isAllReached === false
  if (!isTracked) part.isRecord = false
  const isList = isPlainArray(copy)
  const maySkip = isTracked && !walksAll

  if (maySkip && !part.wasWritten && (isList || part.isRecord)) {
    for (const key of part.keys) visit((copy as Properties)[key as string], key)
  } else if (part.isRecord) {
    for (const key in copy) {
      const value = (copy as Properties)[key]
      visit(value, key)
      part.isEdited ||= !standsFor(value, before[key])
    }
  } else {
    if (copy !== base && (!isTracked || part.wasWritten)) {
      part.isEdited = !(isList
        ? sameItems(copy, before, standsFor)
        : isDate(copy)
          ? sameDate(copy, base)
          : sameEntries(copy, withGetters(base), standsFor))
    }
    if (isMap(copy)) {
      copy.forEach((value, key) => {
        visit(value, value)
        visit(key, key)
      })
    } else if (maySkip && isList) {
      // Most items have stayed, or have shifted by one. A frozen array is read far slower than a copy of it.
      const old = copyItems(before)
      for (let at = 0; at < copy.length; at++) {
        const item = copy[at]
        if (item !== old[at] && item !== old[at + 1] && item !== old[at - 1]) visit(item, at)
      }
    } else forEachEntry(copy, visit, isList)
  }
}
