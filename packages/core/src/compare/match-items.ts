// Which item of an old list is which of a new one. Holes are not items, and nothing here steps through them.

import { isObject } from '../data/builtins.js'
import { ABSENT, entryAt } from '../data/entries.js'
import { forEachItem, range, type Items } from '../data/items.js'
import { addToGroup } from '../data/group-by.js'

/** For each index of the new list, the index that its item had in the old one. An inserted item has none. */
export type Sources = readonly (number | undefined)[]

/** A run of items that gives way to another. Both lists keep their holes. */
export interface Edit {
  readonly index: number
  readonly removed: Items
  readonly added: Items
}

export interface MatchOptions {
  /** What tells an item from the others, or `undefined`. The default is its `id`. */
  readonly idOf?: (item: unknown) => unknown
  /** Whether two different items without ids are one, given that they are in the same place. The default is no. */
  readonly byPosition?: (old: unknown, item: unknown) => boolean
}

/** An object's own `id`, or other key, if that is a primitive. */
export function idOf(item: unknown, key: PropertyKey = 'id'): unknown {
  const id = isObject(item) ? entryAt(item, key) : ABSENT
  return id === ABSENT || id === null || isObject(id) ? undefined : id
}

/**
 * Matches two lists one to one, in linear time: by identity, then by id, then by position. Items that are alike
 * are matched in order. A position counts from the last match, so an insertion does not shift those after it.
 */
export function matchItems(before: Items, after: Items, options: MatchOptions = {}): Sources {
  const { idOf: identify = idOf, byPosition } = options
  const sources: (number | undefined)[] = new Array(after.length)
  const isTaken: boolean[] = new Array(before.length)
  const match = (from: number, to: number): void => {
    sources[to] = from
    isTaken[from] = true
  }
  const isFree = (from: number): boolean => from in before && !isTaken[from]
  const matchIfSame = (from: number, to: number): boolean => {
    const isSame = isFree(from) && sources[to] === undefined && Object.is(before[from], after[to])
    if (isSame && to in after) match(from, to)
    return isSame
  }
  /** `find` is given the place in the old list that the last match suggests. */
  const matchRest = (find: (item: unknown, from: number) => number | undefined): void => {
    let shift = 0
    forEachItem(after, (item, to) => {
      const from = sources[to] ?? find(item, to + shift)
      if (from === undefined) return
      match(from, to)
      shift = from - to
    })
  }
  const matchBy = (keyOf: (item: unknown) => unknown, none?: unknown): void => {
    let places: Map<unknown, number[]> | undefined = undefined
    matchRest((item) => {
      const key = keyOf(item)
      return key === none ? undefined : (places ??= placesBy(before, keyOf, isFree)).get(key)?.pop()
    })
  }

  // Equal numbers or texts are best matched where they stand.
  if (before.length === after.length) forEachItem(after, (_, at) => matchIfSame(at, at))
  for (let at = 0; matchIfSame(at, at);) at++
  for (let back = 1; matchIfSame(before.length - back, after.length - back);) back++
  matchBy((item) => (Object.is(item, -0) ? MINUS_ZERO : item), ABSENT)
  matchBy((item) => identify(item))
  if (byPosition) {
    matchRest((item, from) => {
      const haveNoIds = isFree(from) && identify(item) === undefined && identify(before[from]) === undefined
      return haveNoIds && byPosition(before[from], item) ? from : undefined
    })
  }
  return sources
}

/** A Map takes -0 for 0. */
const MINUS_ZERO = {}

/** The free indices of each key, last first. */
function placesBy(
  items: Items,
  keyOf: (item: unknown) => unknown,
  isFree: (index: number) => boolean,
): Map<unknown, number[]> {
  const places = new Map<unknown, number[]>()
  forEachItem(items, (item, index) => {
    if (isFree(index)) addToGroup(places, keyOf(item), index)
  })
  for (const indices of places.values()) indices.reverse()
  return places
}

/** The indices in the new list of the most matched items that kept their order. The others have moved. */
export function unmovedItems(sources: Sources): number[] {
  /** For each length, where the best rising run of that length ends. */
  const ends: number[] = []
  const previous: number[] = new Array(sources.length)
  forEachItem(sources, (from, to) => {
    if (from === undefined) return
    let [low, high] = [0, ends.length]
    // The last run is tried first, which makes a list without moves linear.
    for (let middle = high - 1; low < high; middle = (low + high) >> 1) {
      if (sources[ends[middle]]! < (from as number)) low = middle + 1
      else high = middle
    }
    previous[to] = ends[low - 1]
    ends[low] = to
  })
  for (let length = ends.length - 1; length > 0; length--) ends[length - 1] = previous[ends[length]]
  return ends
}

/**
 * The splices that, made in order, turn one list into the other with the fewest moves. A move is a removal and an
 * insertion. A match that stays in place is in no splice, so by default only identical items are matched.
 */
export function editsBetween(
  before: Items,
  after: Items,
  sources = matchItems(before, after, { idOf: () => undefined }),
): Edit[] {
  const edits: Edit[] = []
  let [from, index] = [0, 0]
  for (const end of [...unmovedItems(sources), after.length]) {
    const oldEnd = sources[end] ?? before.length
    if (from < oldEnd || index < end) {
      const [removed, added] = [range(before, from, oldEnd), range(after, index, end)]
      const areSameHoles = removed.length === added.length && isEmpty(removed) && isEmpty(added)
      if (!areSameHoles) edits.push({ index, removed, added })
    }
    from = oldEnd + 1
    index = end + 1
  }
  return edits
}

const isEmpty = (items: Items): boolean => !(0 in items) && Object.keys(items).length === 0
