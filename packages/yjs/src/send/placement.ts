// Gives each value that has arrived in a container its entity and its link. Links that have left theirs wait here,
// so that a value which left one place and arrived at another has moved.

import { kindOf } from '@frond/core/sync'
import {
  derivedId,
  isContentId,
  isDerived,
  ITEM_SLOT,
  Precedence,
  type Base,
  type BaseLink,
  type Value,
} from '../document/format.js'
import { encode, linkIn, sameValue } from '../document/values.js'
import {
  isSamePlace,
  linksIn,
  placeName,
  rankOf,
  storeSpot,
  type Entity,
  type Field,
  type Link,
  type Place,
} from '../graph/entity.js'
import { orphansAmong, placeLinks } from '../graph/settle.js'
import { groupBy } from '../group-by.js'
import type { Mirror } from '../mirror.js'
import { isReplacedPart, keepTakenParts, spareAwaitedParts } from './duplicates.js'
import { CopiedItems, idAtKey, idOfPart, idOfRow, type RowIds } from './ids.js'
import type { Writer } from './writer.js'

/** A place, with the rank that its field is to have. */
export interface Destination extends Place {
  readonly rank: number
}

export const destinationAt = (place: Place): Destination => ({
  ...place,
  rank: typeof place.spot === 'string' ? rankOf(place.parent, place.spot) : 0,
})

const isSameField = (a: Value | undefined, b: Value): boolean =>
  linkIn(a) === undefined ? sameValue(a, b) : linkIn(a) === linkIn(b)

const rawOf = (link: Link): unknown => link.child.raw

interface Newcomer {
  readonly type: string
  /** By rank. */
  readonly fields: [slot: string, value: Value][]
  /** If it is brought back: its fields when it was deleted. */
  readonly last: Map<string, Field> | undefined
  /** Set if its id comes from a row's content. */
  readonly row: RowIds | undefined
  link?: BaseLink
}

export class Placement {
  /** The entities that this send makes or brings back. Their bases are written last, when they are whole. */
  readonly newcomers = new Map<Entity, Newcomer>()
  readonly released = new Set<Link>()
  /** The entities that this send deletes. */
  deleted = new Set<Entity>()
  private readonly placed = new Set<Link>()
  /** The links by which objects that exist have come into new ones, or have got a second holder. */
  private readonly taken: Link[] = []
  private releasedItems: Map<unknown, Link[]> | undefined = undefined
  private readonly lastItems = new Map<Entity, Map<unknown, Link[]>>()
  /** The items that the last send removed, by value. One that comes in again now has only moved. */
  private readonly lastRemoved: Map<unknown, Link[]>
  private readonly copiedItems: CopiedItems
  private readonly mirror: Mirror
  private readonly writer: Writer
  private readonly isReplay: boolean

  constructor(mirror: Mirror, writer: Writer, isReplay: boolean, lastRemoved: Link[]) {
    this.lastRemoved = groupBy(lastRemoved, rawOf)
    this.copiedItems = new CopiedItems(mirror)
    this.mirror = mirror
    this.writer = writer
    this.isReplay = isReplay
  }

  exists(entity: Entity | undefined): entity is Entity {
    return entity !== undefined && (entity.kind !== undefined || this.newcomers.has(entity))
  }

  /** A collection's entries are never in its base: two people may start the same one. */
  setField(entity: Entity, slot: string, value: Value, rank: number, isText = false): void {
    const { writer } = this
    const newcomer = this.newcomers.get(entity)
    const isInBase = newcomer !== undefined && newcomer.type !== 'map' && newcomer.type !== 'set'
    const last = newcomer?.last?.get(slot)
    // A newcomer has a field only if that has outlasted its deletion.
    const old = entity.fields.get(slot)
    const isRestored = last !== undefined && isSameField(last.value, value)
    // If two people make the same row, their Y.Texts would not be the same. Its strings become texts when edited.
    const startsText = isText && !isRestored && !(newcomer?.row && !old)
    if (isInBase) newcomer.fields[rank] = [slot, startsText && !old ? '' : value]
    if (startsText) writer.setText(entity, slot, value as string, rank, old?.text && last ? last : old)
    else if (isRestored) {
      // The base alone could lose to that of someone else, who brings the object back without this edit.
      if (!old && (last.isEdit || !isInBase))
        writer.setField(entity, slot, value, rank, Precedence.restoration)
    } else if (!isInBase || old || newcomer.last) {
      // Someone else may have made the same row, and edited it since.
      writer.setField(entity, slot, value, rank, newcomer?.row && Precedence.restoration)
    }
  }

  /** Makes an entity for an object that has none, or brings its old one back. A collection's key has no place yet. */
  addObject(raw: object, holder: Entity, to?: Destination): Entity {
    const { mirror } = this
    const known = mirror.entityOf(raw)
    if (known) return this.add(known, mirror.typeOf(raw), to)
    const outerRow = this.newcomers.get(holder)?.row
    const id =
      (outerRow ? idOfPart(mirror, outerRow) : this.sharedId(raw, holder, to)) ?? this.writer.batch.newId()
    const entity = mirror.graph.entity(id)
    mirror.bind(entity, raw)
    if (to && isDerived(id)) this.copiedItems.noteList(entity, to)
    // Its id may have been another object's.
    this.writer.deleteFields(entity)
    entity.lastFields = entity.lastItems = undefined
    return this.add(
      entity,
      mirror.typeOf(raw),
      to,
      isContentId(id) ? (outerRow ?? { id, count: 0 }) : undefined,
    )
  }

  /** The id that someone else would give the same thing at the same place, if anyone else can know the place. */
  private sharedId(raw: object, holder: Entity, to: Destination | undefined): string | undefined {
    const slot = typeof to?.spot === 'string' ? to.spot : undefined
    if (this.newcomers.has(holder) && !isDerived(holder.id)) return undefined
    if (kindOf(raw) === 'object') return idOfRow(this.mirror, raw, holder, slot)
    const id = slot === undefined || this.newcomers.has(holder) ? undefined : idAtKey(holder, slot, raw)
    return id === undefined || this.exists(this.mirror.graph.find(id)) ? undefined : id
  }

  private add(entity: Entity, type: string, to: Destination | undefined, row?: RowIds): Entity {
    this.mirror.graph.entity(entity.id)
    // The undo of a deletion leaves it where someone else has moved it meanwhile.
    const isUndo =
      this.isReplay &&
      to !== undefined &&
      entity.links.some(({ departure }) => departure?.parent === to.parent)
    this.writer.deleteMoves(entity, (move) => !isUndo || move.length === 0)
    this.newcomers.set(entity, { type, fields: [], last: entity.lastFields, row })
    if (to) this.linkNewcomer(entity, to)
    return entity
  }

  /** What comes back at another place has moved there, and can return to the old one like anything that has moved. */
  private linkNewcomer(entity: Entity, to: Destination): void {
    const newcomer = this.newcomers.get(entity)!
    const departures = newcomer.last ? entity.departures : undefined
    const link = departures?.get(placeName(to)) ?? this.mirror.graph.link(entity, '')
    const departure = newcomer.last && link.departure
    const first = (departure && (link.home ?? departure)) ?? to
    newcomer.link = [link.token, first.parent.id, storeSpot(first.spot)]
    this.writer.noteEdit(to.parent)
    if (!isSamePlace(first, to) && !link.move) {
      const isBack = isSamePlace(departure, to)
      link.home ??= departure
      this.writer.setMove(
        link,
        to,
        isBack ? first : departure,
        isBack ? Precedence.restoration : Precedence.edit,
      )
    }
    this.fillSlot(link, to)
  }

  move(link: Link, to: Destination): void {
    this.released.delete(link)
    this.writer.noteEdit(link.child)
    this.writer.setPlace(link, to)
    if (this.newcomers.has(to.parent) || !link.shown) this.taken.push(link)
    this.fillSlot(link, to)
  }

  /** Releases a link that was to stay, and returns the place that it was to have. */
  takeBack(link: Link): Destination {
    this.released.add(link)
    return destinationAt(this.placed.delete(link) ? link.wanted! : link.shown!)
  }

  private fillSlot(link: Link, { parent, spot, rank }: Destination): void {
    this.placed.add(link)
    if (typeof spot !== 'string') return
    this.mirror.graph.noteSlot(parent, spot)
    const [field, value] = [parent.fields.get(spot), this.writer.linkTo(link)]
    // A field outlasts the object that it links to. To write it again would beat what others have put there.
    if (parent.kind && field?.rank === rank && linkIn(field.value) === link.key) return
    this.setField(parent, spot, value, rank)
  }

  /** Moves an object that exists, or makes a second reference to it. Call it once all links have been released. */
  placeObject(entity: Entity, to: Destination): void {
    const { graph } = this.mirror
    const newcomer = this.newcomers.get(entity)
    if (newcomer && !newcomer.link) return this.linkNewcomer(entity, to)
    const free = entity.links.filter((link) => !this.placed.has(link))
    // What a duplicate takes from its original gets a link of its own: others may move or remove the original's.
    const isPart = ({ shown }: Link): boolean => shown?.spot === to.spot && this.newcomers.has(to.parent)
    const isStranded = (link: Link): boolean =>
      link.wanted !== undefined &&
      (!link.shown || !(isPart(link) || this.mirror.isInStore(link.shown.parent.raw)))
    // If the object stays where it is, a link with no place is another holder's, which may have yet to arrive.
    const stays = (): boolean => free.some(({ shown }) => shown && this.mirror.isInStore(shown.parent.raw))
    const moved =
      free.find((link) => this.released.has(link)) ?? (stays() ? undefined : free.find(isStranded))
    if (moved) return this.move(moved, to)
    const last = free.find((link) => link === entity.departures?.get(placeName(to)))
    const isVacant = (link: Link): boolean => !link.shown && !this.placed.has(link)
    // Two people who point one key at one object make the same link.
    const link =
      last ??
      graph.link(entity, typeof to.spot === 'string' ? derivedId(placeName(to)) : this.writer.batch.newId())
    this.move(isVacant(link) ? link : graph.link(entity, this.writer.batch.newId()), to)
  }

  /** The link by which a value left a list, if the value now returns. Each is given once. */
  takeFormerLink(list: Entity, value: unknown): Link | undefined {
    if (list.lastItems) {
      if (!this.lastItems.has(list)) this.lastItems.set(list, groupBy([...list.lastItems].reverse(), rawOf))
      return this.lastItems.get(list)!.get(value)?.pop()
    }
    const entity = this.mirror.entityOf(value)
    if (entity)
      return entity.links.find(({ departure, home }) => departure?.parent === list || home?.parent === list)
    const link = this.isReplay ? list.departedItems?.get(value) : undefined
    if (link) list.departedItems!.delete(value)
    return link ?? this.lastRemoved.get(value)?.pop()
  }

  /** As `placeObject`, for an item that is no container. Returns its entity if that needs its value. */
  placeItem(value: unknown, to: Destination, former: Link | undefined): Entity | undefined {
    const { graph } = this.mirror
    const moved = this.newcomers.has(to.parent) ? undefined : this.takeReleasedItem(value)
    if (moved) return void this.move(moved, to)
    const last = former?.child.lastKind === 'item' && !this.placed.has(former) ? former : undefined
    if (last?.child.kind && this.isReplay && Object.is(last.child.raw, value)) {
      // If someone else has put this very item back first, it is there once.
      return void (last.shown ? graph.invalidate(to.parent) : this.move(last, to))
    }
    const row = this.newcomers.get(to.parent)?.row
    const returns = last !== undefined && !this.exists(last.child)
    const newId = (): string =>
      (row ? idOfPart(this.mirror, row) : this.copiedItems.idFor(to.parent, value)) ??
      this.writer.batch.newId()
    const entity = returns ? last.child : graph.entity(newId())
    entity.raw = value
    return this.add(entity, 'item', to, returns ? undefined : row)
  }

  private takeReleasedItem(value: unknown): Link | undefined {
    const isIntact = ({ child: { kind, raw, fields } }: Link): boolean =>
      kind === 'item' && fields.get(ITEM_SLOT)?.value === encode(raw)
    this.releasedItems ??= groupBy([...this.released].filter(isIntact), rawOf)
    return Object.is(value, -0) ? undefined : this.releasedItems.get(value)?.pop()
  }

  /** Removes the links that found no new place, and deletes whatever only they held. */
  finish(): void {
    const { writer, released } = this
    const { graph } = this.mirror
    this.newcomers.forEach(({ type, fields, link, last }, entity) => {
      const base: Base = link ? [type, fields.filter(Boolean), link] : [type, fields.filter(Boolean)]
      writer.setBase(entity, base, last ? Precedence.restoration : Precedence.edit)
    })
    if (released.size + this.taken.length === 0) return
    for (const link of released) writer.setPlace(link, undefined)
    placeLinks(graph)
    const removed = new Set([...released].map((link) => link.child))
    const dying = orphansAmong(graph, [...removed])
    if (this.mirror.table.isIncomplete) spareAwaitedParts(dying, removed)
    const survivors = [...dying].flatMap(linksIn).filter((link) => !dying.has(link.child))
    for (const link of survivors) writer.setPlace(link, undefined)
    for (const link of released) if (isReplacedPart(link)) removed.delete(link.child)
    for (const entity of dying) writer.delete(entity, removed.has(entity))
    keepTakenParts(writer, this.taken, (entity) => this.newcomers.has(entity))
    this.deleted = dying
  }
}
