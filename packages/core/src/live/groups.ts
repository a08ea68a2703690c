// The sorted result. Nothing here is reactive.

import type { CompareKeys } from './order.js'
import type { Verdict } from './query.js'

/** One row of the source. A row that the source holds twice is two of these. */
export interface Positioned {
  readonly row: unknown
  /** Grows along the source, and so breaks ties. */
  readonly position: number
}

/** A row's place in the result. When its group or its keys change, it gets a new one. */
export class Place implements Verdict {
  declare readonly entry: Positioned
  declare readonly group: unknown
  declare readonly keys: Verdict['keys']
  isVacated = false

  constructor(entry: Positioned, { group, keys }: Verdict) {
    this.entry = entry
    this.group = group
    this.keys = keys
  }
}

type Compare = (a: Place, b: Place) => number

/** Past this many changes at once, sorting a group again is quicker than a splice for each. */
const MOST_SPLICES = 16

/** The index at which a place belongs. */
function search(places: readonly Place[], place: Place, compare: Compare): number {
  let low = 0
  for (let high = places.length; low < high;) {
    const middle = (low + high) >>> 1
    if (compare(places[middle], place) < 0) low = middle + 1
    else high = middle
  }
  return low
}

class Group {
  places: Place[] = []
  leaving: Place[] = []
  arriving: Place[] = []
  /** The places' rows, once they have been asked for. An array that has been handed out never changes. */
  private rows: unknown[] | undefined = undefined
  private isHandedOut = false

  allRows(): readonly unknown[] {
    this.isHandedOut = true
    return (this.rows ??= this.places.map((place) => place.entry.row))
  }

  /** Takes in the places that are leaving and arriving. */
  settle(compare: Compare, isReordered: boolean): void {
    const { leaving, arriving } = this
    this.leaving = []
    this.arriving = []
    if (isReordered || leaving.length + arriving.length > MOST_SPLICES) {
      // The engine's sort takes a run that is in order as it is, and merges the rest into it.
      this.places = this.places
        .concat(arriving)
        .filter((place) => !place.isVacated)
        .sort(compare)
      this.rows = undefined
      return
    }
    const { places } = this
    for (const place of leaving) {
      const index = places.indexOf(place)
      // It came and went since the last settling.
      if (index < 0) continue
      places.splice(index, 1)
      this.ownRows()?.splice(index, 1)
    }
    for (const place of arriving) {
      if (place.isVacated) continue
      const index = search(places, place, compare)
      places.splice(index, 0, place)
      this.ownRows()?.splice(index, 0, place.entry.row)
    }
  }

  private ownRows(): unknown[] | undefined {
    if (this.isHandedOut) this.rows = this.rows?.slice()
    this.isHandedOut = false
    return this.rows
  }
}

const NONE: readonly never[] = []

/** The rows that were picked, in groups, each in order. Changes wait until `settle`. */
export class Groups {
  /** Grows with each `settle` that had something to do. */
  version = 0
  /** A group is never empty. */
  private readonly byKey = new Map<unknown, Group>()
  private readonly unsettled = new Map<unknown, Group>()
  private compareKeys: CompareKeys = () => 0
  private readonly compare: Compare = (a, b) =>
    this.compareKeys(a.keys, b.keys) || a.entry.position - b.entry.position
  private sortedKeys: readonly unknown[] | undefined

  get size(): number {
    return this.byKey.size
  }

  /** In the order of each group's first row. */
  keys(): readonly unknown[] {
    return (this.sortedKeys ??= [...this.byKey]
      .sort(([, a], [, b]) => this.compare(a.places[0], b.places[0]))
      .map(([key]) => key))
  }

  placesOf(key: unknown): readonly Place[] {
    return this.byKey.get(key)?.places ?? NONE
  }

  /** The same array until the group changes. */
  rowsOf(key: unknown): readonly unknown[] {
    return this.byKey.get(key)?.allRows() ?? NONE
  }

  add(place: Place): void {
    this.unsettle(place.group).arriving.push(place)
  }

  remove(place: Place): void {
    place.isVacated = true
    this.unsettle(place.group).leaving.push(place)
  }

  /** `isReordered` says that the rows which stay may have changed places in the source. */
  settle(compareKeys: CompareKeys, isReordered = false): void {
    const sortsAll = isReordered || compareKeys !== this.compareKeys
    if (!sortsAll && this.unsettled.size === 0) return
    this.compareKeys = compareKeys
    ;(sortsAll ? this.byKey : this.unsettled).forEach((group, key) => {
      group.settle(this.compare, sortsAll)
      if (group.places.length === 0) this.byKey.delete(key)
    })
    this.unsettled.clear()
    this.sortedKeys = undefined
    this.version++
  }

  private unsettle(key: unknown): Group {
    let group = this.unsettled.get(key)
    if (group === undefined) {
      group = this.byKey.get(key) ?? new Group()
      this.byKey.set(key, group)
      this.unsettled.set(key, group)
    }
    return group
  }
}
