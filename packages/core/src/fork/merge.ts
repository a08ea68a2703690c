// Joins two edits of one object: ours in the draft, and theirs in the source. Where they collide, ours stays.

import { matchItems } from '../compare/match-items.js'
import { sameItems } from '../compare/shallow-equal.js'
import { isDate } from '../data/builtins.js'
import { ABSENT, entryAt } from '../data/entries.js'
import { groupBy } from '../data/group-by.js'
import type { Items } from '../data/items.js'
import { sameValue, type Contents } from './contents.js'

export function mergeContents(base: Contents, ours: Contents, theirs: Contents): Contents {
  const [baseKeys, ourKeys, theirKeys] = [base, ours, theirs].map(({ fields }) => [...fields.keys()])
  const fields = new Map<unknown, unknown>()
  // The merged list gives the order. It lacks a key that one side has deleted and the other has written.
  for (const key of new Set([...mergeLists(baseKeys, ourKeys, theirKeys), ...ourKeys, ...theirKeys])) {
    const isUntouched = sameValue(entryAt(ours.fields, key), entryAt(base.fields, key))
    const value = entryAt((isUntouched ? theirs : ours).fields, key)
    if (value !== ABSENT) fields.set(key, value)
  }
  return { items: mergeLists(base.items, ours.items, theirs.items), fields }
}

/** An item that is not in the base, with the base's index that it follows or replaces. -1 is the start. */
interface Addition {
  readonly item: unknown
  readonly anchor: number
}

/** What one side has done to a list. */
interface ListEdit {
  /** The items that it has kept, in its order, by their index in the base. */
  readonly kept: ReadonlyMap<number, unknown>
  readonly added: readonly Addition[]
}

function editOf(base: Items, list: Items): ListEdit {
  const sources = matchItems(base, list)
  const stays = new Set(sources)
  const kept = new Map<number, unknown>()
  const added: Addition[] = []
  let anchor = -1
  list.forEach((item, index) => {
    const source = sources[index]
    if (source !== undefined) {
      kept.set(source, item)
      anchor = source
    } else {
      const replacesNext = anchor + 1 < base.length && !stays.has(anchor + 1)
      if (replacesNext) anchor++
      added.push({ item, anchor })
    }
  })
  return { kept, added }
}

const hasMoves = ({ kept }: ListEdit): boolean =>
  [...kept.keys()].some((index, at, order) => index < order[at - 1])

/** Every index of the base, in one side's order. What it has removed follows the item that it used to follow. */
function orderOf({ kept }: ListEdit, length: number): number[] {
  const order: number[] = []
  for (let index of [-1, ...kept.keys()]) {
    do order.push(index++)
    while (index < length && !kept.has(index))
  }
  return order
}

/** The lists without holes, and with one Date for each time, so that identity matches them. */
function comparable(lists: Items[]): Items[] {
  const dates = new Map<number, Date>()
  const first = (date: Date): Date => {
    if (!dates.has(+date)) dates.set(+date, date)
    return dates.get(+date)!
  }
  return lists.map((list) => Array.from(list, (item) => (isDate(item) ? first(item) : item)))
}

/** What either side has added or removed stays so. The order is theirs, unless we have moved something. */
function mergeLists(...lists: [base: Items, ours: Items, theirs: Items]): Items {
  if (sameItems(lists[0], lists[1], sameValue)) return lists[2]
  if (sameItems(lists[0], lists[2], sameValue) || sameItems(lists[1], lists[2], sameValue)) return lists[1]
  const [base, ourList, theirList] = comparable(lists)
  const [ours, theirs] = [editOf(base, ourList), editOf(base, theirList)]

  // What both have added is there once: as their item, in our place.
  const [ourItems, theirItems] = [ours, theirs].map(({ added }) => added.map(({ item }) => item))
  const doubles = matchItems(ourItems, theirItems)
  // A list of numbers that keeps its length may be a point, such as [x, y]. If both change x, it must not grow.
  const isFixed =
    ourList.length === base.length &&
    theirList.length === base.length &&
    base.every((item) => typeof item === 'number')
  const isOverwritten = ({ anchor }: Addition): boolean =>
    isFixed &&
    !ours.kept.has(anchor) &&
    !theirs.kept.has(anchor) &&
    ours.added.some((our) => our.anchor === anchor)
  const theirAdditions = theirs.added.filter(
    (added, at) => doubles[at] === undefined && !isOverwritten(added),
  )
  const ourAdditions = [...ours.added]
  doubles.forEach((our, their) => (ourAdditions[our!] = { ...ours.added[our!], item: theirItems[their] }))
  const additions = groupBy([...theirAdditions, ...ourAdditions], ({ anchor }) => anchor)

  const merged: unknown[] = []
  for (const index of orderOf(hasMoves(ours) ? ours : theirs, base.length)) {
    if (ours.kept.has(index) && theirs.kept.has(index))
      merged.push((ours.kept.get(index) === base[index] ? theirs : ours).kept.get(index))
    for (const { item } of additions.get(index) ?? []) merged.push(item)
  }
  return merged
}
