// The order of an array's places, shown and hidden. Items that no switch can change have no place: they are only
// counted, so the work on a list follows its recent edits and not its length.

import { last } from '../data/builtins.js'
import type { Entity } from './entity.js'
import type { Membership, Place } from './membership.js'
import { assign, onRollback, setEntry } from './undoable.js'

/** A place, or a count of items that have none. */
type Part = Place | number

const sizeOf = (part: Part): number => (typeof part === 'number' ? part : Number(part.isShown))

const isHidden = (part: Part | undefined): part is Place => typeof part === 'object' && !part.isShown

function append(parts: Part[], part: Part): void {
  const previous = last(parts)
  if (typeof part === 'number' && typeof previous === 'number') parts[parts.length - 1] = previous + part
  else if (part !== 0) parts.push(part)
}

export class List {
  readonly owner: Entity
  parts: Part[]
  /** How many items are shown. */
  length: number
  /** How many of the places have no membership any more. */
  forgotten = 0
  /** By its value, the number or text that was last taken out. */
  private readonly removed = new Map<unknown, Membership>()

  constructor(owner: Entity, length: number) {
    this.owner = owner
    this.length = length
    this.parts = length > 0 ? [length] : []
  }

  newPlace(): Place {
    return { owner: this.owner, membership: undefined, isShown: false, plan: undefined }
  }

  noteRemoved(membership: Membership): void {
    setEntry(this.removed, membership.item.value, membership)
  }

  /** A membership of this number or text that is not shown, and could be. */
  findRemoved(value: unknown): Membership | undefined {
    const found = this.removed.get(value)
    return found?.holds && !found.shownAt && Object.is(found.item.value, value) ? found : undefined
  }

  /** Sweeps only when half the places are forgotten, which costs O(1) for each. */
  forget(place: Place): void {
    assign(place, 'membership', undefined)
    assign(this as List, 'forgotten', this.forgotten + 1)
    if (this.forgotten * 4 < this.parts.length) return
    const parts: Part[] = []
    for (const part of this.parts)
      append(parts, typeof part === 'object' && part.membership ? part : sizeOf(part))
    assign(this as List, 'parts', parts)
    assign(this as List, 'forgotten', 0)
    for (const [value, { holds }] of this.removed) if (holds === 0) setEntry(this.removed, value, undefined)
  }

  /** Visits the places from the last to the first, each with its index, for as long as `visit` returns true. */
  walkBack(visit: (place: Place, index: number) => boolean): void {
    let index = this.length
    for (let at = this.parts.length - 1; at >= 0; at--) {
      const part = this.parts[at]
      index -= sizeOf(part)
      if (typeof part === 'object' && !visit(part, index)) return
    }
  }

  /** Moves hidden places to the end, in their order. */
  moveToEnd(places: ReadonlySet<Part>): void {
    const staying = this.parts.filter((part) => !places.has(part))
    assign(this as List, 'parts', staying.concat(this.parts.filter((part) => places.has(part))))
  }

  /** Lets `edit` go once from `start` towards the end. It may show, hide and add places on its way. */
  editFrom(start: number, edit: (cursor: Cursor) => void): void {
    const { parts } = this
    const ahead: Part[] = []
    let index = this.length
    while (index > start || isHidden(last(parts))) {
      ahead.push(parts.pop()!)
      index -= sizeOf(last(ahead)!)
    }
    const [kept, edge, old] = [Math.max(parts.length - 1, 0), parts.slice(-1), [...ahead]]
    onRollback(() => {
      parts.length = kept
      for (const part of edge.concat([...old].reverse())) parts.push(part)
    })
    edit(new Cursor(this, ahead, index))
    while (ahead.length > 0) append(parts, ahead.pop()!)
    let length = index - (edge.length > 0 ? sizeOf(edge[0]) : 0)
    for (let at = kept; at < parts.length; at++) length += sizeOf(parts[at])
    assign(this as List, 'length', length)
  }
}

export class Cursor {
  private readonly list: List
  /** The parts that it has yet to pass, last first. */
  private readonly ahead: Part[]
  /** How many items it has passed. */
  private index: number

  constructor(list: List, ahead: Part[], index: number) {
    this.list = list
    this.ahead = ahead
    this.index = index
  }

  /** Stops right after the item before `index`. */
  moveTo(index: number): void {
    while (this.index < index) {
      let part = this.ahead.pop()!
      const wanted = index - this.index
      if (typeof part === 'number' && part > wanted) {
        this.ahead.push(part - wanted)
        part = wanted
      }
      this.pass(part)
    }
  }

  private pass(part: Part): void {
    append(this.list.parts, part)
    this.index += sizeOf(part)
  }

  /** Passes the item at `index`, and returns its place. */
  take(index: number): Place {
    this.moveTo(index)
    this.passHidden()
    let part = this.ahead.pop()!
    if (typeof part === 'number' || !part.membership) {
      if (sizeOf(part) > 1) this.ahead.push(sizeOf(part) - 1)
      part = { ...this.list.newPlace(), isShown: true }
    }
    this.pass(part)
    return part
  }

  /** The hidden places before the next item. */
  hiddenAhead(): Set<Place> {
    const places = new Set<Place>()
    for (let at = this.ahead.length - 1; isHidden(this.ahead[at]); at--) places.add(this.ahead[at] as Place)
    return places
  }

  /** Passes hidden places up to the next item, or to one that it `stopsAt`, and returns them. */
  passHidden(stopsAt?: (place: Place) => boolean): Place[] {
    const passed: Place[] = []
    for (let part = last(this.ahead); isHidden(part) && !stopsAt?.(part); part = last(this.ahead)) {
      passed.push(part)
      this.pass(this.ahead.pop()!)
    }
    return passed
  }

  get isAtEnd(): boolean {
    return this.hiddenAhead().size === this.ahead.length
  }

  /** Adds a place that is shown. */
  insert(place: Place): void {
    if (last(this.ahead) === place) this.ahead.pop()
    this.pass(place)
  }
}
