// Tabs match items by id, so an item whose id has changed would look like one that is deleted and another that is
// added. Only the tab that changed it knows better, and says so in what it saves.

import { groupBy } from '../../data/group-by.js'
import { entryAt } from '../../data/entries.js'
import { isContainer, keyedEntries, type Entries } from '../format/data.js'
import { isKey, type Key, type Rename } from '../format/document.js'

/** How many milliseconds a rename stays in the text. It matters until each open tab has read it. */
const LIFETIME = 600_000
/** An app that numbers its rows again at each move would fill the storage. */
const MAX_RENAMES = 1000

export function joinRenames(...lists: (readonly Rename[] | undefined)[]): Rename[] {
  const distinct = new Map(lists.flatMap((list = []) => list).map((rename) => [`${rename}`, rename]))
  return [...distinct.values()]
}

export const recentRenames = (renames: readonly Rename[] = []): Rename[] =>
  renames.filter(([, , time]) => Date.now() - time < LIFETIME).slice(-MAX_RENAMES)

export function renamesNotIn(known: readonly Rename[] = [], renames: readonly Rename[] = []): Rename[] {
  const seen = new Set(known.map(String))
  return renames.filter((rename) => !seen.has(`${rename}`))
}

/** Renames by their old id. That is given as text, since a record's key is text even where the id is a number. */
type Steps = ReadonlyMap<string, readonly Rename[]>

const stepsOf = (renames: readonly Rename[]): Steps => groupBy(renames, ([from]) => `${from}`)

/** The ids that one step or more lead to. */
function reachedFrom(starts: readonly Key[], steps: Steps, mayPass: (id: Key) => boolean): Key[] {
  const reached = new Set<Key>()
  const follow = (id: Key): void => steps.get(`${id}`)?.forEach(([, to]) => mayPass(to) && reached.add(to))
  starts.forEach(follow)
  reached.forEach(follow)
  return [...reached]
}

/** One object's key in the base, and in each of two containers that were made from it. */
export interface RenamedKey {
  readonly base: unknown
  readonly ours: unknown
  readonly theirs: unknown
}

/** Follows objects through their changes of id: in lists, and in records and Maps whose keys are the ids. */
export class Renames {
  private readonly steps: Steps
  private readonly earlierSteps: Steps

  /** `earlier` are those that the base contains. They tell that two tabs have renamed one and the same item. */
  constructor(renames: readonly Rename[], earlier: readonly Rename[] = []) {
    this.steps = stepsOf(renames)
    this.earlierSteps = stepsOf(
      earlier.flatMap(([from, to, time]): Rename[] => [
        [from, to, time],
        [to, from, time],
      ]),
    )
  }

  /** The keys that the object at a key of `base` may have got since. */
  newKeysOf(key: unknown, base: Entries): unknown[] {
    if (this.steps.size === 0 || !isKey(key)) return []
    // An id that the base has is another object's.
    const isFree = (id: Key): boolean => !base.has(id) && !base.has(`${id}`)
    const earlierIds = reachedFrom([key], this.earlierSteps, isFree)
    const newIds = reachedFrom([key, ...earlierIds], this.steps, () => true)
    return [...new Set(newIds.flatMap((id) => [id, `${id}`]))].filter((id) => !base.has(id))
  }

  /** The objects of `base` that either side has under a new key. */
  keysIn(base: Entries, ours: Entries, theirs: Entries): RenamedKey[] {
    if (this.steps.size === 0) return []
    const found: RenamedKey[] = []
    const taken = new Set<unknown>()
    base.forEach((value, key) => {
      if (!isContainer(value) || (ours.has(key) && theirs.has(key))) return
      const names = [key, ...this.newKeysOf(key, base).filter((name) => !taken.has(name))]
      const [ourNames, theirNames] = [ours, theirs].map((side) => names.filter((name) => side.has(name)))
      // A side that has both the old key and a new one has two objects.
      if (ourNames.length > 1 || theirNames.length > 1) return
      const [[ourKey = key], [theirKey = key]] = [ourNames, theirNames]
      if (ourKey === key && theirKey === key) return
      found.push({ base: key, ours: ourKey, theirs: theirKey })
      taken.add(ourKey).add(theirKey)
    })
    return found
  }

  /** The objects that two containers, both made from `base`, hold under different keys. */
  pairsIn(base: object | undefined, ours: object, theirs: object): [unknown, unknown][] {
    if (this.steps.size === 0 || !base) return []
    const [was, own, other] = [base, ours, theirs].map((container) => keyedEntries(container, true)!)
    return this.keysIn(was, own, other).map((keys) => [entryAt(own, keys.ours), entryAt(other, keys.theirs)])
  }
}

export const NO_RENAMES = /* @__PURE__ */ new Renames([])
