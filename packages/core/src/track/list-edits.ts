// From an array's edits to writes of memberships: first what leaves its place, then what comes.

import { sameDate } from '../compare/deep-equal.js'
import { matchInPlace } from '../compare/is-copy.js'
import { matchItems, unmovedItems, type Edit, type Sources } from '../compare/match-items.js'
import { last } from '../data/builtins.js'
import { ABSENT } from '../data/entries.js'
import type { Items } from '../data/items.js'
import { editBetween } from './difference.js'
import { Entity } from './entity.js'
import { List, type Cursor } from './list.js'
import type { Membership, Place } from './membership.js'
import type { Moves } from './moves.js'
import { sameSwitches, type Switches } from './register.js'
import { assign } from './undoable.js'

/** An item that comes to an index. It has a membership already if it has moved within the edit. */
export interface Addition {
  readonly index: number
  readonly item: unknown
  readonly membership: Membership | undefined
}

export function listOf(entity: Entity, length: number): List {
  if (entity.list === undefined) assign(entity, 'list', new List(entity, length))
  return entity.list!
}

const isValue = (item: unknown): boolean => !(item instanceof Entity)

/** For each item that an edit adds, the removed item that it is, or that it overwrites. */
function sourcesOf(list: List, { removed, added }: Edit): Sources {
  if (removed.length === 0 || added.length === 0) return []
  const sources = matchItems(removed, added, { idOf: () => undefined })
  if (removed.length === added.length && [...removed, ...added].every((item) => typeof item === 'number')) {
    // From [0, 5] to [5, 7] is two overwrites, and no shorter as a removal and an addition.
    const unmatched = added.filter((_, to) => sources[to] === undefined).length
    const differing = added.filter((item, at) => item !== removed[at]).length
    if (differing <= 2 * unmatched) return added.map((_, at) => at)
  }
  const isOverwrite = (from: number, to: number): boolean =>
    isValue(removed[from]) && isValue(added[to]) && !list.findRemoved(added[to])
  return matchInPlace(removed, added, sources, isOverwrite)
}

/** The indices of the added items that keep their places. Of equal choices, those whose index is the same. */
function stayingIn(sources: Sources): number[] {
  const unmoved = unmovedItems(sources)
  const fixed = sources.flatMap((from, to) => (from === to ? [to] : []))
  return fixed.length >= unmoved.length ? fixed : unmoved
}

/** Vacates and overwrites, and returns what is yet to come. The edits hold items, with ABSENT for a hole. */
export function takeOutItems(
  entity: Entity,
  wide: readonly Edit[],
  switches: Switches,
  moves: Moves,
): Addition[] {
  const edits = wide.flatMap(({ index, removed, added }) => editBetween(removed, added, index))
  const additions: Addition[] = []
  if (edits.length === 0) return additions
  const growth = edits.reduce((sum, { added, removed }) => sum + added.length - removed.length, 0)
  const list = listOf(entity, (entity.node.raw as Items).length - growth)
  list.editFrom(edits[0].index, (cursor) => {
    let shift = 0
    for (const edit of edits) {
      const { index, removed, added } = edit
      const sources = sourcesOf(list, edit)
      const targets = new Map(stayingIn(sources).map((to) => [sources[to], to]))
      const moving = removed.map((item, from) => {
        const next = targets.has(from) ? added[targets.get(from)!] : item
        if (targets.has(from) && (Object.is(next, item) || sameDate(next, item))) return undefined
        const place = cursor.take(index - shift + from)
        if (!targets.has(from)) return moves.vacate(place, item, switches)
        return void overwrite(moves.membershipAt(place, item, switches), next, switches)
      })
      added.forEach((item, to) => {
        if (targets.get(sources[to]) === to) return
        const membership = sources[to] === undefined ? undefined : moving[sources[to]]
        if (membership && !Object.is(membership.item.value, item)) overwrite(membership, item, switches)
        // No other addition may take it.
        if (membership) assign(membership, 'shownAt', membership.location)
        additions.push({ index: index + to, item, membership })
      })
      shift += added.length - removed.length
    }
  })
  return additions
}

/** How often an array has a value: 0, 1 or, for any more, 2. */
export function countIn({ node }: Entity, value: unknown): number {
  const first = Array.prototype.indexOf.call(node.raw, value)
  return first < 0 ? 0 : first === Array.prototype.lastIndexOf.call(node.raw, value) ? 1 : 2
}

/** A number or a text has no identity. It counts as back, or as moved here, only where it is unique, as an id is. */
function findValue(owner: Entity, value: unknown, moves: Moves): Membership | undefined {
  const own = owner.list!.findRemoved(value)
  if (own && moves.vacated.has(own)) return own
  const loose = moves.loose.get(value)
  const hasLeft =
    loose?.holds && !loose.shownAt && Object.is(loose.item.value, value) && countIn(loose.owner, value) === 0
  const found = hasLeft ? loose : own
  return found && value !== ABSENT && countIn(owner, value) < 2 ? found : undefined
}

/** Whoever overwrites a value has put it there, so undoing the addition of the old one leaves it. */
function overwrite(membership: Membership, value: unknown, switches: Switches): void {
  membership.item.write(value, switches)
  if (
    membership.isAdded.writes &&
    !sameSwitches(last(membership.isAdded.writes)?.switches ?? switches, switches)
  )
    membership.isAdded.write(true, switches)
}

/** Gives each addition a place. Unless `canMove`, none takes up a membership from elsewhere. */
export function putInItems(
  entity: Entity,
  additions: readonly Addition[],
  switches: Switches,
  moves: Moves,
  canMove: boolean,
): void {
  if (additions.length === 0) return
  const find = (item: unknown): Membership | undefined =>
    item instanceof Entity ? moves.findMembership(item, entity) : findValue(entity, item, moves)
  entity.list!.editFrom(additions[0].index, (cursor) => {
    let gap: Gap | undefined
    additions.forEach(({ index, item, membership }, at) => {
      gap ??= new Gap(cursor, index, moves.emptied)
      const old = membership ?? (canMove ? find(item) : undefined)
      const former = old && !moves.vacated.has(old) ? old.location : undefined
      const place = former && gap.has(former) ? former : entity.list!.newPlace()
      if (place === former) gap.passTo(former)
      moves.settle(item, place, old, switches)
      if (place === former) cursor.insert(place)
      else gap.waiting.push(place)
      if (additions[at + 1]?.index === index + 1) return
      gap.close()
      gap = undefined
    })
  })
}

/** The places that were put last in their lists, and so are last again when a stage commits. */
export const appended = new WeakSet<Place>()

/** The hidden places between two items. A row that comes back takes its own among them, and new rows follow them. */
class Gap {
  /** New places, until it is known which hidden ones they follow. */
  readonly waiting: Place[] = []
  private readonly cursor: Cursor
  private readonly isStart: boolean
  private readonly emptied: ReadonlySet<Place>
  private hidden: Set<Place> | undefined = undefined

  constructor(cursor: Cursor, index: number, emptied: ReadonlySet<Place>) {
    this.emptied = emptied
    cursor.moveTo(index)
    this.cursor = cursor
    this.isStart = index === 0
  }

  has(place: Place): boolean {
    return (this.hidden ??= this.cursor.hiddenAhead()).has(place)
  }

  passTo(place: Place): void {
    for (const passed of [...this.cursor.passHidden((other) => other === place), place])
      this.hidden!.delete(passed)
    for (const fresh of this.waiting.splice(0)) this.cursor.insert(fresh)
  }

  close(): void {
    const { cursor } = this
    const isEmptied = (place: Place): boolean => this.emptied.has(place)
    // What is put first stays first when a row returns, and what replaces an item stands where that did.
    if (!this.isStart || this.hidden || cursor.isAtEnd || [...cursor.hiddenAhead()].some(isEmptied))
      cursor.passHidden(isEmptied)
    const isLast = cursor.isAtEnd && cursor.hiddenAhead().size === 0
    for (const place of this.waiting) {
      cursor.insert(place)
      if (isLast && place.plan) appended.add(place)
    }
  }
}
