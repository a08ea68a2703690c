// Joins the removals and the additions of one intake into moves, and gives each item that comes its membership.

import { idOf } from '../compare/match-items.js'
import { ABSENT } from '../data/entries.js'
import { forEachParent } from '../parents/links.js'
import { Entity, entityOf } from './entity.js'
import { holdsRows } from './match.js'
import { ANYWHERE, Membership, type Place } from './membership.js'
import { isPresent } from './presence.js'
import { unionOf, type Guest, type Held, type Switch, type Switches } from './register.js'
import { assign, deleteMember } from './undoable.js'

/** Whether an object is in a collection other than `owner` too. Adding it to `owner` is then no move. */
export function isListedElsewhere(item: Entity, owner: Entity): boolean {
  let isListed = false
  forEachParent(item.node, (parent, edge) => {
    isListed ||= parent.kind !== 'object' && entityOf(parent) !== owner && edge.keyed > 0 && isPresent(parent)
  })
  return isListed
}

/** Whether an item was put in its container while that was out of the store, by an edit that an undo may discard. */
function isAddedByUnheardEdit({ owner, isAdded }: Membership): boolean {
  const edits = owner.exit?.edits
  return edits !== undefined && (isAdded.writes ?? []).some(({ switches }) => switches.includes(edits))
}

export class Moves {
  /** The items that have become members for the first time. */
  readonly added = new Map<unknown, Place>()
  /** The memberships that have left their places and have no other yet, with the switches of that write. */
  readonly vacated = new Map<Membership, Switches>()
  /** The places that they have left. */
  readonly emptied = new Set<Place>()
  /** By value, the numbers and texts that these writes, or those that they go on from, have taken out of lists. */
  readonly loose = new Map<unknown, Membership>()
  private readonly holder: Switch
  private readonly plan: Switch | undefined

  /** `holder` keeps what is written for good. `plan` is the stage whose recipe is running. */
  constructor(holder: Switch, plan: Switch | undefined) {
    this.holder = holder
    this.plan = plan
  }

  keep(part: Held, switches: Switches): void {
    for (const one of switches.length > 0 ? switches : [this.holder]) one.keep(part)
  }

  /** The membership of an item that is shown at a place, which may not have needed one so far. */
  membershipAt(place: Place, item: unknown, switches: Switches): Membership {
    const membership = place.membership ?? new Membership(item, place, true)
    assign(membership, 'shownAt', place)
    this.keep(membership, switches)
    return membership
  }

  vacate(place: Place, item: unknown, switches: Switches): Membership {
    const membership = this.membershipAt(place, item, switches)
    membership.showAt(undefined)
    this.vacated.set(membership, switches)
    this.emptied.add(place)
    if (!(item instanceof Entity) && item !== ABSENT) this.loose.set(item, membership)
    return membership
  }

  /** The membership that an object takes up again by coming to `owner`: one just left, or else one not shown. */
  findMembership(item: Entity, owner: Entity, key?: unknown): Membership | undefined {
    const free = [...(item.memberships ?? [])].filter(({ shownAt }) => shownAt === undefined)
    if (free.length === 0) return undefined
    const takesRows = holdsRows(owner, key, item.node)
    const justLeft = free.filter((membership) => this.vacated.has(membership))
    const isHere = (membership: Membership): boolean => membership.owner === owner
    const found = justLeft.find(isHere) ?? (takesRows ? justLeft[0] : undefined)
    if (found) return found
    const isListed = isListedElsewhere(item, owner)
    const own = free.find((one) => isHere(one) && (takesRows || !isListed || one.location.field!.key === key))
    if (own || !takesRows || isListed) return own
    return free.find(({ isAdded }) => isAdded.value) ?? free[0]
  }

  /** Puts an item at a place, with a membership that it had or with a new one. */
  settle(item: unknown, place: Place, old: Membership | undefined, written: Switches): void {
    const displaced = place.membership
    // The edits of a container that is out may be discarded, which must not take back a row that was rescued from it.
    const removal = old && !old.owner.isOut ? this.vacated.get(old) : undefined
    const switches = unionOf(written, removal ?? [])
    const isAddedOutside = old !== undefined && isAddedByUnheardEdit(old)
    const membership = old ?? new Membership(item, place, false)
    this.keep(membership, switches)
    this.vacated.delete(membership)
    if (item instanceof Entity && old?.owner !== place.owner)
      noteGuest(item, place, { switches, hasMoved: old !== undefined })
    const former = displaced !== membership && displaced?.item.base
    if (former instanceof Entity) deleteMember(former.memberships!, displaced!)
    if (item instanceof Entity) takeStayOfTwin(item, membership, place.owner, switches)
    if (this.plan) assign(place, 'plan', this.plan)
    if (membership.location !== place) membership.moveTo(place, switches)
    else if (!old) this.added.set(item, place)
    const { isTaken } = membership.stay.value
    if (isTaken.value) isTaken.write(false, switches)
    if (!membership.isAdded.value || isAddedOutside) membership.isAdded.write(true, switches)
    if (membership.removedFrom.value) membership.removedFrom.write(undefined, switches)
    membership.showAt(place)
  }

  /**
   * What has found no other place is removed. A plain write removes a row only from that container, since a refetch
   * of one list lacks a row whose move the server has not seen.
   */
  removeRest(isRemote: boolean): void {
    this.vacated.forEach((switches, membership) =>
      membership.removedFrom.write(
        switches.length > 0 || isRemote ? ANYWHERE : membership.stay.value,
        switches,
      ),
    )
  }
}

/** A refetch of one list may bring a row that has been moved out of it. Taking the move back must not add a second. */
function takeStayOfTwin(row: Entity, own: Membership, { stays }: Entity, switches: Switches): void {
  const stay = stays?.get(idOf(row.node.raw))
  const twin = stay?.subject as Membership | undefined
  if (twin && twin !== own && twin.stay.value !== stay) stay!.isTaken.write(true, switches)
}

/** A row that is put in a container which someone else created: see repairs.ts. */
function noteGuest(row: Entity, { owner, field }: Place, guest: Guest): void {
  for (const creator of owner.createdBy?.flatMap((one) => one.bearers) ?? []) {
    if (creator.isFinal || guest.switches.includes(creator) || !holdsRows(owner, field?.key, row.node))
      continue
    const guests = (creator.guests ??= new Map())
    guests.set(owner, (guests.get(owner) ?? new WeakMap()).set(row, guest))
  }
}
