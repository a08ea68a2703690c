import { matchItems } from './match-items.js'
import type { Items } from '../data/items.js'

/**
 * Makes in `theirs` the edit that leads from `base` to `ours`. What they have added, removed or replaced stays so,
 * and so does their order, unless we have one of our own.
 *
 * @example
 * mergeItems(['a', 'c'], ['a', 'b', 'c'], ['a', 'c', 'z']) // ['a', 'b', 'c', 'z']
 */
export function mergeItems(base: Items, ours: Items, theirs: Items): unknown[] {
  const sources = matchItems(base, ours)
  const stayed = new Set(sources)
  const places = matchItems(theirs, base)
  const theirOwn = [...theirs]
  places.forEach((place) => delete theirOwn[place!])
  const twins = matchItems(theirOwn, ours)
  const kept = sources.filter((source) => source! in places) as number[]
  const slots = kept.map((source) => places[source]!)
  if (kept.some((source, index) => source < kept[index - 1])) slots.sort((a, b) => a - b)

  /** What stands before their first item, and then in the place of each. */
  const runs = [[], ...Array.from(theirOwn, (item, place) => (place in theirOwn ? [item] : []))]
  let run = runs[theirs.findIndex((_, place) => !(place in theirOwn)) + 1]
  let filled = 0
  ours.forEach((item, index) => {
    const source = sources[index]
    if (source === undefined) {
      // What we replaced one for one is gone, so its replacement stays away.
      if (base.length === ours.length && !(index in places) && !stayed.has(index)) return
      if (index in twins) run = runs[twins[index]! + 1]
      else run.push(item)
    } else if (source in places) {
      const present = theirs[places[source]!]
      run = runs[slots[filled++] + 1]
      run.push(present === base[source] ? item : present)
    }
  })
  return runs.flat()
}
