import { matchItems } from './match-items.js'
import type { Items } from '../data/items.js'

/**
 * Joins two edits of the list `base`. What either side has added, removed or replaced stays so. The order is theirs,
 * unless we have moved something.
 *
 * @example
 * mergeItems(['a', 'c'], ['a', 'b', 'c'], ['a', 'c', 'z']) // ['a', 'b', 'c', 'z']
 */
export function mergeItems(base: Items, ours: Items, theirs: Items): unknown[] {
  /** For each of our items, its index in the base. */
  const sources = matchItems(base, ours)
  /** For each item of the base, its index in their list. */
  const places = matchItems(theirs, base)
  const keptByUs = new Set(sources)
  const keptPlaces = new Set(places)

  // The result is built as runs: one before their first item, and then one in the place of each.
  const runs: unknown[][] = [[]]
  const theirAdditions: unknown[] = new Array(theirs.length)
  for (let place = 0; place < theirs.length; place++) {
    if (!keptPlaces.has(place)) theirAdditions[place] = theirs[place]
    runs.push(keptPlaces.has(place) ? [] : [theirs[place]])
  }
  const runAt = (place: number): unknown[] => runs[place + 1]
  /** For each of our items that they have added too, its index in their list. */
  const addedByBoth = matchItems(theirAdditions, ours)

  // The items that both have kept go to their own places, or if we have moved one, fill those places in our order.
  const keptByBoth = sources.filter((source) => places[source!] !== undefined) as number[]
  const targets = keptByBoth.map((source) => places[source]!)
  if (keptByBoth.some((source, index) => source < keptByBoth[index - 1])) targets.sort((a, b) => a - b)

  /** Whether our new item replaces, one for one, an item that they have removed. If so, it is left out too. */
  const replacesRemoved = (index: number): boolean =>
    base.length === ours.length && places[index] === undefined && !keptByUs.has(index)

  // An item that only we have added goes after the one that it follows in our list.
  let run = runAt(theirs.findIndex((_, place) => keptPlaces.has(place)))
  let placed = 0
  ours.forEach((item, index) => {
    const source = sources[index]
    if (source === undefined) {
      if (replacesRemoved(index)) return
      const place = addedByBoth[index]
      if (place === undefined) run.push(item)
      else run = runAt(place)
    } else if (places[source] !== undefined) {
      const theirItem = theirs[places[source]]
      run = runAt(targets[placed++])
      run.push(theirItem === base[source] ? item : theirItem)
    }
  })
  return runs.flat()
}
