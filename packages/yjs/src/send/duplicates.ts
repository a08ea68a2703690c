// `{ ...row, id }` holds the very lists and objects that `row` holds. Someone who deletes `row` at the same time
// deletes those too, since they know of no other holder. So their bases are written again, which outlasts that.

import { idOf } from '@frond/core/sync'
import { Precedence, type Base, type BaseLink } from '../document/format.js'
import { linkIn } from '../document/values.js'
import { EDITS, linksIn, storeSpot, type Entity, type Link, type Place } from '../graph/entity.js'
import type { Writer } from './writer.js'

/** An object's own place, as opposed to those that refer to it. */
const mainLinkOf = (entity: Entity): Link | undefined => entity.links.find(({ shown }) => shown)

/** The key that a place is under, however many lists lie between. */
function keyAbove(place: Place | undefined): string | undefined {
  const seen = new Set<Entity>()
  while (place && typeof place.spot !== 'string' && !seen.has(place.parent)) {
    seen.add(place.parent)
    place = (mainLinkOf(place.parent) ?? place.parent.links[0])?.wanted
  }
  return typeof place?.spot === 'string' ? place.spot : undefined
}

/**
 * Keeps what these links have taken over from other holders. Under another key than its own, an object is
 * only referred to, and goes when it is deleted.
 */
export function keepTakenParts(writer: Writer, links: Link[], isNew: (entity: Entity) => boolean): void {
  const isTaken = ({ child, wanted }: Link): boolean => {
    const own = mainLinkOf(child)?.shown
    // One with no place is a part that has outlasted its holder's deletion, which an undo now takes back.
    return own ? keyAbove(wanted) === keyAbove(own) : wanted !== undefined && isNew(wanted.parent)
  }
  const parts = new Set(links.filter(isTaken).map(({ child }) => child))
  for (const part of parts) {
    if (!part.kind || isNew(part)) continue
    for (const link of linksIn(part)) if (link === mainLinkOf(link.child)) parts.add(link.child)
  }
  for (const part of parts) {
    if (!part.kind || isNew(part)) continue
    part.fields.forEach(({ value }, slot) => {
      if (value === undefined) writer.setField(part, slot, value, 0, Precedence.restoration)
    })
    writer.setBase(part, presentBase(part), Precedence.restoration)
  }
}

/** A list or an object that its field has given up for another goes as a part does: a duplicate may have taken it. */
export function isReplacedPart({ child, shown, key }: Link): boolean {
  if (shown?.parent.kind !== 'object' || idOf(child.raw) !== undefined) return false
  return linkIn(shown.parent.fields.get(shown.spot as string)?.value) !== key
}

/** While updates are missing, one may give a part back to a holder that it has had. If none does, it is swept. */
export function spareAwaitedParts(dying: Set<Entity>, removed: ReadonlySet<Entity>): void {
  const spared = [...dying].filter((entity) => !removed.has(entity) && entity.links.length > 1)
  for (const part of spared) if (dying.delete(part)) for (const { child } of linksIn(part)) spared.push(child)
}

/** A base that needs none of the entity's other entries. Its fields keep their indices, which are their ranks. */
export function presentBase({ bases, kind, fields, links }: Entity): Base {
  const counted = kind === 'object' && bases[0].layer !== EDITS ? bases : bases.slice(0, 1)
  const first = counted.flatMap(({ base }) => base[1])
  const firstValues = new Map(first)
  const slots = [
    ...first.map(([slot]) => slot),
    ...[...fields.keys()].filter((slot) => !firstValues.has(slot)),
  ]
  const pairs = slots.flatMap((slot) => {
    const { value = firstValues.get(slot) } = fields.get(slot) ?? {}
    return value === undefined ? [] : [[slot, value] as const]
  })
  const places = links.flatMap(({ token, shown }): BaseLink[] =>
    shown ? [[token, shown.parent.id, storeSpot(shown.spot)]] : [],
  )
  return [bases[0].base[0], pairs, ...places]
}
