// The sorted result. Nothing here is reactive.

import type { CompareKeys } from './order.js'
import type { Verdict } from './query.js'
import { SortedList, type Member } from './sorted-list.js'

/** One row of the source. A row that the source holds twice is two of these. */
export interface Positioned {
  readonly row: unknown
  /** Grows along the source, and so breaks ties. */
  readonly position: number
}

/** A row's place in the result. When its group or its keys change, it gets a new one. */
export class Place implements Verdict, Member {
  declare readonly entry: Positioned
  declare readonly group: unknown
  declare readonly keys: Verdict['keys']
  block: Member['block'] = undefined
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

class Group {
  places = new SortedList<Place>()
  leaving: Place[] = []
  arriving: Place[] = []
  /** The places' rows, once they have been asked for. An array that has been handed out never changes. */
  private rows: unknown[] | undefined = undefined
  private isHandedOut = false

  allRows(): readonly unknown[] {
    this.isHandedOut = true
    return (this.rows ??= this.places.slice().map((place) => place.entry.row))
  }

  rowsBetween(start: number, end: number): readonly unknown[] {
    return this.rows?.slice(start, end) ?? this.places.slice(start, end).map((place) => place.entry.row)
  }

  /** Takes in the places that are leaving and arriving. */
  settle(compare: Compare, isReordered: boolean): void {
    const { leaving, arriving } = this
    this.leaving = []
    this.arriving = []
    if (isReordered || leaving.length + arriving.length > MOST_SPLICES) {
      // The engine's sort takes a run that is in order as it is, and merges the rest into it.
      const staying = this.places
        .slice()
        .concat(arriving)
        .filter((place) => !place.isVacated)
      this.places = new SortedList(staying.sort(compare))
      this.rows = undefined
      return
    }
    const { places } = this
    for (const place of leaving) {
      // It came and went since the last settling.
      if (place.block === undefined) continue
      const index = places.delete(place)
      this.ownRows()?.splice(index, 1)
    }
    for (const place of arriving) {
      if (place.isVacated) continue
      const index = places.insert(place, compare)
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
    return (this.sortedKeys ??= Array.from(this.byKey.values(), ({ places }) => places.slice(0, 1)[0])
      .sort(this.compare)
      .map((first) => first.group))
  }

  lengthOf(key: unknown): number {
    return this.byKey.get(key)?.places.length ?? 0
  }

  /** Some of a group's rows. Neither index counts from the end. */
  rowsBetween(key: unknown, start: number, end: number): readonly unknown[] {
    return this.byKey.get(key)?.rowsBetween(start, end) ?? NONE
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
    const due = sortsAll ? this.byKey : this.unsettled
    due.forEach((group, key) => {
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
