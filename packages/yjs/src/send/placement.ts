// Gives each value that has arrived in a container its entity and its link. Links that have left theirs wait here,
// so that a value which left one place and arrived at another has moved.

import { idOf } from '@frond/core/sync'
import { derivedId, ITEM_SLOT, type BaseLink, type Value } from '../document/format.js'
import { encode, linkValue } from '../document/values.js'
import { linksIn, placeName, rankOf, type Entity, type Link, type Place } from '../graph/entity.js'
import { orphansAmong, placeLinks } from '../graph/settle.js'
import type { Mirror } from '../mirror.js'
import type { Draft } from './draft.js'

/** A place, with the rank that its field is to have. */
export interface Destination extends Place {
  readonly rank: number
}

export const destinationAt = (place: Place): Destination => ({
  ...place,
  rank: typeof place.spot === 'string' ? rankOf(place.parent, place.spot) : 0,
})

interface Newcomer {
  readonly type: string
  /** By rank. */
  readonly fields: [slot: string, value: Value][]
  link?: BaseLink
}

export class Placement {
  /** The entities that this draft makes or brings back. Their bases are written last, when they are whole. */
  readonly newcomers = new Map<Entity, Newcomer>()
  readonly released = new Set<Link>()
  private readonly placed = new Set<Link>()
  private releasedItems: Map<unknown, Link[]> | undefined = undefined
  private rowsById: Map<unknown, Link[]> | undefined = undefined
  private readonly mirror: Mirror
  private readonly draft: Draft
  private readonly isReplay: boolean

  constructor(mirror: Mirror, draft: Draft, isReplay: boolean) {
    this.mirror = mirror
    this.draft = draft
    this.isReplay = isReplay
  }

  exists(entity: Entity | undefined): entity is Entity {
    return entity !== undefined && (entity.kind !== undefined || this.newcomers.has(entity))
  }

  /** A collection's entries are never in its base: two people may start the same one. */
  setField(entity: Entity, slot: string, value: Value, rank: number, isText = false): void {
    const newcomer = this.newcomers.get(entity)
    const isInBase = newcomer !== undefined && newcomer.type !== 'map' && newcomer.type !== 'set'
    if (isInBase) newcomer.fields[rank] = [slot, isText ? '' : value]
    if (isText) this.draft.setText(entity, slot, value as string, rank)
    else if (!isInBase) this.draft.setField(entity, slot, value, rank)
  }

  /** Makes an entity for an object that has none, or brings its old one back. */
  addObject(raw: object, to?: Destination): Entity {
    const { mirror } = this
    const type = mirror.typeOf(raw)
    const entity = mirror.entityOf(raw) ?? mirror.graph.entity(this.idFor(type, to))
    mirror.bind(entity, raw)
    this.add(entity, type)
    if (to) this.linkNewcomer(entity, to)
    return entity
  }

  /** Two people who start a list, a Map or a Set at one key start the same one. */
  private idFor(type: string, to: Destination | undefined): string {
    if (to && typeof to.spot === 'string' && !type.startsWith('object') && !this.newcomers.has(to.parent)) {
      const id = derivedId(to.parent.id, to.spot, type.split(':', 1)[0])
      if (!this.exists(this.mirror.graph.find(id))) return id
    }
    return this.draft.newId()
  }

  private add(entity: Entity, type: string): void {
    this.mirror.graph.entity(entity.id)
    this.draft.deleteEdits(entity)
    this.newcomers.set(entity, { type, fields: [] })
  }

  private linkNewcomer(entity: Entity, to: Destination): void {
    const link = entity.departures?.get(placeName(to)) ?? this.mirror.graph.link(entity, '')
    this.newcomers.get(entity)!.link = [link.token, to.parent.id, to.spot]
    this.draft.noteEdit(to.parent)
    this.fillSlot(link, to)
  }

  move(link: Link, to: Destination): void {
    this.released.delete(link)
    this.draft.noteEdit(link.child)
    this.draft.setPlace(link, to)
    this.fillSlot(link, to)
  }

  /** Releases a link that was to stay, and returns the place that it was to have. */
  takeBack(link: Link): Destination {
    this.released.add(link)
    return destinationAt(this.placed.delete(link) ? link.wanted! : link.shown!)
  }

  private fillSlot(link: Link, { parent, spot, rank }: Destination): void {
    this.placed.add(link)
    if (typeof spot === 'string') this.setField(parent, spot, linkValue(link.key), rank)
  }

  /** Moves an object that exists, or makes a second reference to it. Call it once all links have been released. */
  placeObject(entity: Entity, to: Destination): void {
    const { graph, pathsTo } = this.mirror
    const newcomer = this.newcomers.get(entity)
    if (newcomer && !newcomer.link) return this.linkNewcomer(entity, to)
    const free = entity.links.filter((link) => !this.placed.has(link))
    const isStranded = ({ wanted, shown }: Link): boolean =>
      wanted !== undefined && (!shown || pathsTo(shown.parent.raw as object).length === 0)
    const moved = free.find((link) => this.released.has(link)) ?? free.find(isStranded)
    if (moved) return this.move(moved, to)
    const last = free.find((link) => link === entity.departures?.get(placeName(to)))
    if (last?.shown && this.isReplay) return this.refuse(to)
    const isVacant = (link: Link): boolean => !link.shown && !this.placed.has(link)
    // Two people who point one key at one object make the same link.
    const link =
      last ?? graph.link(entity, typeof to.spot === 'string' ? derivedId(placeName(to)) : this.draft.newId())
    this.move(isVacant(link) ? link : graph.link(entity, this.draft.newId()), to)
  }

  /** An undo would put back what someone else has since moved, or put back first. It stays where it is now. */
  refuse({ parent }: Destination): void {
    this.mirror.graph.invalidate(parent)
  }

  /** As `placeObject`, for an item that is no container. Returns its entity if that needs its value. */
  placeItem(value: unknown, to: Destination): Entity | undefined {
    const { graph } = this.mirror
    const moved = this.newcomers.has(to.parent) ? undefined : this.takeReleasedItem(value)
    if (moved) return void this.move(moved, to)
    const last = this.isReplay ? to.parent.departedItems?.get(value) : undefined
    if (last) to.parent.departedItems!.delete(value)
    if (last?.shown && Object.is(last.child.raw, value)) return void this.refuse(to)
    const entity = last && !this.exists(last.child) ? last.child : graph.entity(this.draft.newId())
    entity.raw = value
    this.add(entity, 'item')
    this.linkNewcomer(entity, to)
    return entity
  }

  private takeReleasedItem(value: unknown): Link | undefined {
    if (this.releasedItems === undefined) {
      this.releasedItems = new Map()
      for (const link of this.released) {
        const { kind, raw, fields } = link.child
        const isSame = kind === 'item' && fields.get(ITEM_SLOT)?.value === encode(raw)
        if (isSame && !this.releasedItems.get(raw)?.push(link)) this.releasedItems.set(raw, [link])
      }
    }
    return Object.is(value, -0) ? undefined : this.releasedItems.get(value)?.pop()
  }

  /** The link of the object with this id that has left a list, and not found a new place. */
  releasedRow(id: unknown): Link | undefined {
    if (this.rowsById === undefined) {
      this.rowsById = new Map()
      for (const link of this.released) {
        const own = link.shown?.parent.kind === 'array' ? idOf(link.child.raw) : undefined
        if (own !== undefined && !this.rowsById.get(own)?.push(link)) this.rowsById.set(own, [link])
      }
    }
    // Among several with one id, none is known to be the row.
    const links = this.rowsById.get(id)
    return links?.length === 1 && this.released.has(links[0]) ? links[0] : undefined
  }

  /** Removes the links that found no new place, and deletes whatever only they held. */
  finish(): void {
    const { draft, released } = this
    const { graph } = this.mirror
    this.newcomers.forEach(({ type, fields, link }, entity) => {
      draft.setBase(entity, link ? [type, fields.filter(Boolean), link] : [type, fields.filter(Boolean)])
    })
    if (released.size === 0) return
    for (const link of released) draft.setPlace(link, undefined)
    placeLinks(graph)
    const dying = orphansAmong(
      graph,
      [...released].map((link) => link.child),
    )
    const survivors = [...dying].flatMap(linksIn).filter((link) => !dying.has(link.child))
    for (const link of survivors) draft.setPlace(link, undefined)
    for (const entity of dying) draft.delete(entity)
  }
}
