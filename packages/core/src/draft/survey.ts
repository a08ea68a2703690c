// Finds the objects in the state that a recipe has left, and what holds them.
//
// An object that the base holds at two places must change at both, and only a walk of the whole state finds the
// place that the recipe did not visit. States are immutable, so what one walk learns serves all that follow.

import { rawValue } from '../node/identity.js'
import { entryAt, forEachEntry } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { isObject, type Properties } from '../data/builtins.js'
import { nodeOf } from '../node/node.js'
import { isDate } from '../edit/clone.js'
import { differsFromBase } from './differs.js'
import { Part, type Draft } from './draft.js'
import { isRecord } from './quick-copy.js'

/** The objects of earlier states. They hold no drafts, and whatever they hold twice, at any depth, is in `shared`. */
const seen = new WeakSet<object>()
const shared = new WeakSet<object>()

/** A part that is in the next state. */
export interface Found {
  readonly part: Part
  /** Each place that holds it. The root's place has no holder. */
  readonly places: { holder: Found | undefined; key: unknown }[]
  /** Whether its working copy is a record. */
  isRecord: boolean
  /** Whether it needs a new object in the next state. A survey sets this where its own entries differ. */
  isChanged: boolean
  /** What stands for it in the next state. */
  next: object
}

/** The parts at and below `result`. Those that cannot have changed may be left out. */
export function survey(draft: Draft, result: unknown): Map<object, Found> {
  const skipsSeen = !mayHideAliases(draft, result)
  const all = new Map<object, Found>()
  let holder: Found | undefined
  const visit = (value: unknown, key: unknown): void => {
    if (!isObject(value)) return
    const reached = draft.partOf(value)
    const base = reached?.base ?? (rawValue(value) as object)
    if (!reached && ((skipsSeen && seen.has(base)) || !(kindOf(base) || isDate(base)))) return
    let found = all.get(base)
    if (found === undefined) {
      const part = reached ?? new Part(draft, base, base)
      all.set(base, (found = { part, places: [], isRecord: part.isBaseRecord, isChanged: false, next: base }))
    }
    found.places.push({ holder, key })
    // A new object that holds a draft cannot go into the next state as it is.
    if (holder && holder.part.now === holder.part.base && value !== base) holder.isChanged = true
  }
  visit(result, undefined)
  for (holder of all.values()) examine(holder, skipsSeen, visit)
  return all
}

/** Works out whether a part's own entries have changed, and visits those that may lead to a change. */
function examine(found: Found, skipsSeen: boolean, visit: (value: unknown, key: unknown) => void): void {
  const { part } = found
  const { base, now } = part
  if (now === base) return forEachHeld(now, visit)
  // Writes go unseen in a Date, and in what `toRaw` has handed out.
  const isTracked = seen.has(base) && nodeOf(now)?.settled === false
  const isAsCopied = isTracked && !part.wasWritten
  if (!isAsCopied) {
    found.isRecord = isRecord(now)
    found.isChanged = differsFromBase(part, found.isRecord)
  }
  if (!skipsSeen || !isTracked || now instanceof Map || now instanceof Set) forEachHeld(now, visit)
  else if (isAsCopied) for (const key of part.reached) visit(entryAt(now, key), key)
  else if (Array.isArray(now)) forEachNewItem(part, visit)
  else if (found.isRecord) for (const key of Object.keys(now)) visit((now as Properties)[key], key)
  else forEachHeld(now, visit)
}

function forEachHeld(container: object, visit: (value: unknown, key: unknown) => void): void {
  forEachEntry(container, visit, true)
  if (container instanceof Map) for (const key of container.keys()) visit(key, key)
}

/** Visits the working copies and incoming objects in an array. Its other items have at most moved. */
function forEachNewItem({ draft, base, now }: Part, visit: (value: unknown, key: unknown) => void): void {
  const [items, before] = [now as unknown[], base as unknown[]]
  const { incoming } = draft
  for (let index = 0; index < items.length; index++) {
    const item = items[index]
    // Most have stayed, or have shifted by one.
    if (item === before[index] || item === before[index + 1] || !isObject(item)) continue
    if (index > 0 && item === before[index - 1]) continue
    if (nodeOf(item) || item instanceof Date || (incoming.size > 0 && incoming.has(item))) visit(item, index)
  }
}

/** Whether an object that the recipe has reached or brought in may also be somewhere that it has not been. */
function mayHideAliases(draft: Draft, result: unknown): boolean {
  if (!isObject(draft.base) || !seen.has(draft.base)) return true
  for (const base of draft.parts.keys()) if (shared.has(base)) return true
  const incoming = new Set(draft.incoming).add(result)
  for (const value of incoming) {
    const raw = rawValue(value)
    if (!isObject(raw) || draft.owns(raw)) continue
    if (seen.has(raw) || nodeOf(raw)) return true
    if (kindOf(raw)) forEachHeld(raw, (entry) => isObject(entry) && incoming.add(entry))
  }
  return false
}

/** Notes that a part has gone into a state. */
export function noteFinished({ next, places }: Found): void {
  seen.add(next)
  if (places.length > 1) shared.add(next)
}
