// Two sound edits can leave a row nowhere once one of them is taken back. A repair writes what keeps the row, under a
// switch of its own that lasts until the next flip.

import { splice } from '../change/splice.js'
import { writeKey } from '../change/write-key.js'
import { slotAt } from '../change/writes.js'
import { ABSENT } from '../data/entries.js'
import { range, type Items } from '../data/items.js'
import { setItems } from '../edit/set-items.js'
import { nodeIn, type Node } from '../node/node.js'
import { ancestorsOf } from '../parents/ancestors.js'
import { namesIn } from './difference.js'
import { Entity, entityIn, entityOf, Field, KeyPlace } from './entity.js'
import { Membership, type Place } from './membership.js'
import { isListedElsewhere } from './moves.js'
import { forEachChild, isPresent } from './presence.js'
import { StepSwitch, Switch, type Guest, type Held, type RegisterWrite } from './register.js'
import { assign } from './undoable.js'

function repairOf(cause: Switch): Switch {
  if (cause.repair === undefined) assign(cause, 'repair', new Switch())
  return cause.repair!
}

/** The entity that a write put somewhere. */
function entityPutBy({ register, value }: RegisterWrite): unknown {
  const { subject } = register
  if (subject instanceof Membership) return register === subject.isAdded && subject.item.value
  return subject instanceof Field && (value instanceof KeyPlace ? value.membership?.item.value : value)
}

/**
 * A container whose creation is undone stays if others have put rows in it, for as long as their writes stand. Call
 * it once `cause` is off, and before that is shown. `edit` then takes the container's own rows out.
 */
export function keepGuests(cause: Switch): { subjects: Held[]; edit?: () => void } {
  const subjects: Held[] = []
  const edits: (() => void)[] = []
  if (cause.isOn) return { subjects }
  cause.guests?.forEach((guests, host) => {
    if (!isPresent(host.node)) return
    const rows = new Set<Node>()
    const visits: Guest[] = []
    forEachChild(host.node, (child) => {
      const guest = guests.get(entityOf(child)!)
      if (!guest?.switches.flatMap((one) => one.bearers).every((one) => one.isOn)) return
      rows.add(child)
      visits.push(guest)
    })
    if (rows.size === 0) return
    const above = new Set<unknown>(ancestorsOf(host.node).map(({ node }) => entityOf(node)))
    const creations = cause.writes.filter(
      (write) => above.has(entityPutBy(write)) && write.register.value !== write.value,
    )
    const previous = creations.map(({ register }) =>
      register.subject instanceof Field ? register.subject.item : ABSENT,
    )
    // A list that was derived from one which is still in use gives way to that one's rows, and keeps the guests.
    const source = previous.find((item) => item instanceof Entity && isDerived(host, item)) as
      Entity | undefined
    if (creations.length === 0 || previous.some((item) => item !== ABSENT && item != null && item !== source))
      return
    // A row that the server has refused takes along what was made in it, but not what was moved there.
    const isRow = (write: RegisterWrite): boolean => (entityPutBy(write) as Entity).node.kind === 'object'
    const isRefusedRow = !(cause instanceof StepSwitch) && creations.some(isRow)
    if (isRefusedRow && !visits.some(({ hasMoved }) => hasMoved)) return
    for (const switches of new Set(visits.map((guest) => guest.switches))) {
      const standing = switches.flatMap((one) => one.bearers).filter((one) => !one.isFinal)
      for (const { register, value } of creations) register.write(value, [repairOf(cause), ...standing])
    }
    for (const { register } of creations) subjects.push(register.subject)
    edits.push(() => keepOnly(host.node, rows, source ? range(source.node.raw as Items) : []))
  })
  return edits.length > 0 ? { subjects, edit: () => edits.forEach((edit) => edit()) } : { subjects }
}

function isDerived({ node }: Entity, source: Entity): boolean {
  if (node.kind !== 'array' || source.node.kind !== 'array' || !isPresent(source.node)) return false
  const items = new Set(range(source.node.raw as Items))
  return range(node.raw as Items).some((item) => items.has(item))
}

function keepOnly(node: Node, rows: ReadonlySet<Node>, first: Items): void {
  const isGuest = (value: unknown): boolean => rows.has(nodeIn(value)!)
  if (node.kind === 'array') {
    const known = new Set(first)
    return setItems(
      node,
      first.concat(range(node.raw as Items).filter((item) => isGuest(item) && !known.has(item))),
    )
  }
  for (const key of namesIn(node))
    if (entityIn(slotAt(node, key)) && !isGuest(slotAt(node, key))) writeKey(node, key, ABSENT)
}

/**
 * A row stays where it is if its move would take it to a container that others have removed, or into itself. Call
 * it before the writes are shown, and its result after. That returns what has to be shown again.
 */
export function noteMoves(cause: Switch, writes: readonly RegisterWrite[]): () => Held[] {
  const moves = new Map<Membership, Place>()
  for (const { register } of writes) {
    const row = register.subject
    if (!(row instanceof Membership) || !row.shownAt || !row.place || row.place.owner === row.shownAt.owner)
      continue
    const { owner } = row.place
    const isOwnDoing =
      cause.crossed?.has(owner) || owner.createdBy?.some((one) => one.bearers.includes(cause))
    if (!isOwnDoing && isPresent(row.shownAt.owner.node)) moves.set(row, row.shownAt)
  }
  return () => {
    const subjects: Held[] = []
    moves.forEach((place, row) => {
      if (isPresent(row.owner.node) || cause.crossed?.has(place.owner)) return
      row.stay.write(
        row.stays.find((stay) => stay.values().includes(place))!,
        [repairOf(cause)],
      )
      place.field?.register.write(place, [repairOf(cause)])
      subjects.push(row)
    })
    return subjects
  }
}

/**
 * A list that comes back must not double the rows that others have taken from it meanwhile. Call it before the writes
 * are shown, and its result after, which takes those rows out.
 */
export function noteMovedOut({ kept }: Switch): (() => void) | undefined {
  const lists: [Entity, Map<unknown, Membership>][] = []
  for (const part of kept ?? [])
    if (part instanceof Entity && part.exit?.movedOut) lists.push([part, part.exit.movedOut])
  if (lists.length === 0) return undefined
  return () => {
    for (const [list, movedOut] of lists.filter(([{ node }]) => isPresent(node))) {
      const items = list.node.raw as Items
      for (let index = items.length - 1; index >= 0; index--) {
        const row = movedOut.get(items[index])
        if (row && row.owner !== list && isListedElsewhere(row.item.value as Entity, list))
          splice(list.node, index, 1, [])
      }
    }
  }
}
