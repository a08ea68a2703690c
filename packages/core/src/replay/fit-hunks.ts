// Works out what a list operation comes to in an array that others may have edited since. Their edits win: what
// they removed, moved or overwrote stays so, and what they put back is not put back twice.

import { idOf, type Edit } from '../compare/match-items.js'
import { isObject } from '../data/builtins.js'
import { ABSENT } from '../data/entries.js'
import { replaceItems, type Items } from '../data/items.js'
import { isLinked, nodeIn } from '../node/node.js'
import { identityOf } from './address.js'
import { isReplacement, itemsIn, onlyReorders, type Hunk } from './hunks.js'
import { isInPlace, locate, type Location, type Searchable } from './locate.js'
import type { ListOperation } from './operation.js'

export interface Target extends Searchable {
  /** Whether nobody else has written to it since the operation was recorded. */
  readonly isUntouched: boolean
  /** Whether to write over what others have written, as a commit does. */
  readonly overwrites: boolean
  /** For items that earlier reverts have put back, the identities of those that had come after them. */
  readonly followers: ReadonlyMap<unknown, Items> | undefined
  /** The objects that a commit has put in so far. Two of its own rows may have one id. */
  readonly own: ReadonlySet<unknown>
  /** Whether a later operation takes an object out of this list. Halfway through a swap, one is there twice. */
  leavesLater(item: unknown): boolean
}

export function fitHunks(target: Target, operation: ListOperation): readonly Edit[] {
  const { items, growth, isUntouched, overwrites, followers } = target
  const { hunks } = operation
  const fits = (hunk: Hunk): boolean => !hunk.added.includes(ABSENT) && isInPlace(items, hunk)
  if (isUntouched && growth === 0 && hunks.every(fits)) return hunks

  const arriving = new Set(itemsIn(hunks, 'added').map(identityOf))
  let areDistinct: boolean | undefined = undefined
  const isReorder = onlyReorders(hunks)
  /** On a board, where values repeat, each place is written by itself. In a list, a value is an item that can move. */
  const isMovedItem = (item: unknown): boolean =>
    arriving.has(item) && (isReorder || target.indexOf(item) >= 0) && (areDistinct ??= hasNoRepeat(items))
  /** The items that the operation moves, each with how many of it could not be taken out. */
  const stuck = new Map<unknown, number>()
  /** What was found for each object. A copy that has replaced it is moved in its stead. */
  const lifted = new Map<unknown, unknown>()
  const going = new Set<number>()
  const coming = new Map<number, unknown[]>()
  let isPartlyOverwritten = false

  /** Returns the items that are still to be put in. */
  function takeOut(hunk: Hunk, { found, slots, gap, shift }: Location): Items {
    const added = hunk.added.slice()
    found.forEach((index, at) => {
      const item = hunk.removed[at]
      const isValue = item !== ABSENT && isReplacement(hunk, at)
      const place = hunk.from + shift + at
      const identity = identityOf(item)
      const isOverwritten =
        index === undefined &&
        isValue &&
        !isObject(item) &&
        !isMovedItem(item) &&
        place >= gap[0] &&
        place < gap[1]
      if (isOverwritten && overwrites) index = slots[at] = place
      else isPartlyOverwritten ||= isOverwritten && growth === 0
      const isMove = arriving.has(identity) && !(isOverwritten && growth === 0)
      const goes = index !== undefined && !going.has(index) && (!isMove || slots[at] !== undefined)
      if (isMove) stuck.set(identity, (stuck.get(identity) ?? 0) + (goes ? 0 : 1))
      if (goes) going.add(index!)
      if (goes && isObject(item)) lifted.set(item, items[index!])
      // The item that was to replace a missing one stays away too, unless it was only to be moved.
      const isKeptOut = !goes && !isMove && isValue && (growth === 0 || !hunk.removed.includes(added[at]))
      if (isKeptOut) added[at] = ABSENT
    })
    return added
  }

  function putIn({ removed, from }: Hunk, { slots, gap, index }: Location, added: Items): void {
    while (index > gap[0] && followers?.has(identityOf(items[index - 1]))) index--
    while (index < gap[1] && followers?.get(identityOf(items[index]))?.includes(identityOf(added[0]))) index++
    index = slots.find((slot) => slot !== undefined) ?? index
    // What was appended is appended again, after whatever has been added since.
    if (overwrites && removed.length === 0 && from === operation.lengths[0]) index = items.length
    for (let at = 0; at < added.length; at++) {
      index = slots[at] ?? index
      const item = added[at]
      const count = stuck.get(identityOf(item))
      if (count) stuck.set(identityOf(item), count - 1)
      const isNew = count === undefined && (isObject(item) || removed.length === 0)
      if (count || item === ABSENT || (isNew && isBack(item, gap))) continue
      const run = coming.get(index) ?? coming.set(index, []).get(index)!
      if (at in added) run.push(lifted.get(item) ?? item)
      else run.length++
    }
  }

  /** Whether an item is in the array already: put back by someone else, or fetched again. */
  function isBack(item: unknown, gap: Location['gap']): boolean {
    if (isUntouched || operation.repeated.has(item) || (overwrites && idOf(item) === undefined)) return false
    if (!isObject(item)) return items.slice(...gap).includes(item)
    if (target.leavesLater(item)) return false
    const twin = items[target.indexOf(item)]
    if (twin !== item && target.own.has(twin)) return false
    const node = nodeIn(twin)
    // One that is older than the operation had the same id all along.
    return twin === item || (node !== undefined && (!isLinked(node) || node.links!.version > operation.time))
  }

  let shift = 0
  const halfway = hunks.map((hunk) => {
    const location = locate(target, hunk, shift)
    shift = location.shift
    return [hunk, location, takeOut(hunk, location)] as const
  })
  // Half a swap would lose one value and double the other.
  if (isReorder && isPartlyOverwritten) return []
  for (const [hunk, location, added] of halfway) putIn(hunk, location, added)
  return toEdits(items, going, coming)
}

/** A hole counts as `undefined`, so a sparse array is given up at its second. */
function hasNoRepeat(items: Items): boolean {
  const seen = new Set<unknown>()
  for (const item of items) if (seen.size === seen.add(item).size) return false
  return true
}

/** The edits that take out the items at some indices, and put others in before some. */
function toEdits(items: Items, going: ReadonlySet<number>, coming: ReadonlyMap<number, unknown[]>): Edit[] {
  const edits: { index: number; removed: unknown[]; added: unknown[] }[] = []
  let [growth, end] = [0, -1]
  for (const index of [...new Set([...going, ...coming.keys()])].sort((a, b) => a - b)) {
    if (index !== end) edits.push({ index: index + growth, removed: [], added: [] })
    const { removed, added } = edits[edits.length - 1]
    const run = coming.get(index) ?? []
    replaceItems(added, added.length, 0, run)
    end = going.has(index) ? index + 1 : index
    if (going.has(index)) removed.push(items[index])
    growth += run.length - (end - index)
  }
  return edits
}
