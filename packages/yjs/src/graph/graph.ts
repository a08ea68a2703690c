// The document's entries, indexed. This file records what they say; settle.ts works out where that leaves each object.

import {
  isDerived,
  linksOf,
  ROOT_ID,
  type Base,
  type Move,
  type StoredPosition,
  type StoredSpot,
} from '../document/format.js'
import { prefixIdIn, type Position, type Prefix } from '../document/positions.js'
import { kindOfType } from '../document/validate.js'
import { linkIn } from '../document/values.js'
import { compareText, EDITS, Entity, Link, weakly, type Field, type Place, type Weak } from './entity.js'

/** Where a container in the store may differ from the graph. */
export interface Difference {
  /** Unset if any slot may. */
  slots: Set<string> | undefined
  /** Whether its keys may be in another order. */
  isReordered: boolean
  /** How many items at each end of a list do not. */
  head: number
  tail: number
}

export class Graph {
  readonly root = new Entity(ROOT_ID)
  readonly entities = new Map([[ROOT_ID, this.root]])
  /** Derived ids that have been deleted, whatever any defaults say. */
  readonly deletedIds = new Set<string>()
  /** The other ids whose deletion the document still tells of, oldest first. */
  readonly recentlyDeleted = new Set<string>()
  /** The app's own Yjs types in the store's Y.Map. */
  readonly typeIds = new Set<string>()
  /** Defaults that have been edited. */
  readonly editedIds = new Set<string>()
  /** By id: see send/sweep.ts. */
  readonly abandonedSince = new Map<string, number>()
  readonly prefixes = new Map<string, Prefix>()

  /** Links whose place must be worked out again. */
  readonly staleLinks = new Set<Link>()
  /** Entities that may have lost or found their way to the root. */
  readonly suspects = new Set<Entity>()
  /** Links whose place has been set since it was shown. */
  readonly movedLinks = new Set<Link>()
  /** Links that are not where the document wants them, and have another place to try. */
  readonly displacedLinks = new Set<Link>()
  /** Entities that exist, and have no way to the root. */
  orphans = new Set<Entity>()
  /** What the store has yet to be shown. */
  differences = new Map<Entity, Difference>()

  /** Deleted entities, for as long as an undo history holds their objects. One that returns is the same object. */
  private readonly retired = new Map<string, Weak<Entity>>()
  private mostRetired = 1000

  find(id: string): Entity | undefined {
    return this.entities.get(id) ?? this.retired.get(id)?.deref()
  }

  entity(id: string): Entity {
    let entity = this.entities.get(id)
    if (entity === undefined) this.entities.set(id, (entity = this.find(id) ?? new Entity(id)))
    return entity
  }

  link(child: Entity, token: string): Link {
    let link = child.links.find((link) => link.token === token)
    // A push would leave room for many more, and most objects have one.
    if (link === undefined) child.links = child.links.concat((link = new Link(child, token)))
    return link
  }

  /** Its prefix must be known. */
  positionOf(stored: StoredPosition): Position {
    const id = prefixIdIn(stored)
    const numbers = (id === undefined ? stored : stored.slice(1)) as readonly number[]
    return { prefix: id === undefined ? id : this.prefixes.get(id), numbers }
  }

  private placeOf(parent: string, spot: StoredSpot): Place {
    return { parent: this.entity(parent), spot: typeof spot === 'string' ? spot : this.positionOf(spot) }
  }

  /** The link that a field names, if anything is known of it. */
  linkOf(field: Field | undefined): Link | undefined {
    const key = linkIn(field?.value)
    return key === undefined ? key : this.find(key.split('@', 1)[0])?.links.find((link) => link.key === key)
  }

  differenceOf(entity: Entity): Difference {
    let difference = this.differences.get(entity)
    if (difference === undefined) {
      difference = { slots: new Set(), isReordered: false, head: Infinity, tail: Infinity }
      this.differences.set(entity, difference)
    }
    return difference
  }

  /** Has one of a container's entries compared with the store. An object that has yet to be made needs no notes. */
  noteSlot(entity: Entity, slot: string): void {
    if (entity.raw !== undefined) this.differenceOf(entity).slots?.add(slot)
  }

  /** Has a list compared with the store, but for this many items at each end. */
  noteEnds(list: Entity, head: number, tail: number): void {
    if (list.raw === undefined) return
    const difference = this.differenceOf(list)
    difference.head = Math.min(difference.head, head)
    difference.tail = Math.min(difference.tail, tail)
  }

  /** Has all of a container compared with the store. */
  invalidate(entity: Entity): void {
    if (entity.raw !== undefined)
      this.differences.set(entity, { slots: undefined, isReordered: true, head: 0, tail: 0 })
  }

  /** Call it before `setBase`. */
  setDeleted(id: string, isDeleted: boolean): void {
    const ids = isDerived(id) ? this.deletedIds : this.recentlyDeleted
    if (isDeleted) ids.add(id)
    else ids.delete(id)
  }

  setBase(entity: Entity, layer: string, base: Base | undefined): void {
    const others = entity.bases.filter((other) => other.layer !== layer)
    entity.bases = base ? others.concat({ layer, base }) : others
    if (others.length > 0) entity.bases.sort((a, b) => compareText(a.layer, b.layer))
    this.rebuild(entity)
  }

  /** Works out what an entity's bases come to. Later defaults only add what an object lacks. */
  rebuild(entity: Entity): void {
    const bases = this.deletedIds.has(entity.id) ? [] : entity.bases
    const type = bases[0]?.base[0]
    const kind = type === undefined ? type : kindOfType(type)
    if (kind) {
      entity.holdRaw()
      entity.lastFields = entity.lastItems = undefined
    } else if (entity.kind) {
      entity.lastFields = new Map(entity.fields)
      entity.lastItems = entity.items?.slice()
    }
    entity.kind = kind
    entity.lastKind = kind ?? entity.lastKind
    entity.className = kind && type.length > kind.length ? type.slice(kind.length + 1) : undefined
    entity.fields.forEach((field, slot) => field.isEdit || entity.fields.delete(slot))
    for (const link of entity.links) this.setPlaces(link, undefined, link.move)
    let rank = 0
    for (const { layer, base } of bases) {
      if (layer === bases[0].layer || (kind === 'object' && kindOfType(base[0]) === kind)) {
        for (const field of base[1]) {
          if (!entity.fields.has(field[0]))
            entity.fields.set(field[0], { value: field[1], rank, isEdit: false })
          rank++
        }
      }
      for (const [token, parent, spot] of linksOf(base)) {
        const link = this.link(entity, token)
        if (link.first) continue
        link.layer = layer
        this.setPlaces(link, this.placeOf(parent, spot), link.move)
      }
    }
    entity.topRank = Math.max(entity.topRank, rank - 1)
    for (const claim of entity.claims ?? []) this.staleLinks.add(claim)
    this.suspects.add(entity)
    this.invalidate(entity)
  }

  /** Without a field, the slot returns to what the bases say. */
  setField(entity: Entity, slot: string, field: Field | undefined): void {
    const old = entity.fields.get(slot)
    if (field === undefined && !old?.isEdit) return
    if (field) entity.fields.set(slot, field)
    else entity.fields.delete(slot)
    if (!field && entity.bases.some(({ base }) => base[1].length > 0)) this.rebuild(entity)
    entity.topRank = Math.max(entity.topRank, field?.rank ?? -1)
    this.noteSlot(entity, slot)
    if (old?.value !== undefined && field?.value !== undefined && old.rank !== field.rank)
      this.differenceOf(entity).isReordered = true
    for (const link of [this.linkOf(old), this.linkOf(field), entity.slots?.get(slot)]) {
      if (link) this.staleLinks.add(link)
    }
    if (entity.kind === 'item') for (const link of entity.links) this.staleLinks.add(link)
  }

  /** `null` removes the link, and `undefined` returns it to its first place. */
  setMove(link: Link, move: Move | null | undefined): void {
    const places: Place[] = []
    if (move) places.push(this.placeOf(move[0], move[1]))
    if (move?.[2] !== undefined) places.push(this.placeOf(move[2], move[3]!))
    this.setPlaces(link, link.first, move === undefined ? undefined : places)
  }

  private setPlaces(link: Link, first: Place | undefined, move: Place[] | undefined): void {
    for (const { parent } of link.places) {
      parent.claims!.delete(link)
      if (parent.kind === undefined) this.suspects.add(parent)
    }
    link.first = first
    link.move = move
    for (const { parent } of link.places) (parent.claims ??= new Set()).add(link)
    this.staleLinks.add(link)
  }

  markEdited(id: string): void {
    this.editedIds.add(id)
    for (const link of this.entities.get(id)?.links ?? []) this.staleLinks.add(link)
  }

  /** Lets go of an entity that nothing in the document mentions. */
  retireIfUnused(entity: Entity): void {
    if (entity === this.root) return
    entity.holdRawWeakly()
    const isUsed = entity.bases.length > 0 || entity.fields.size > 0 || entity.claims?.size
    if (isUsed || entity.links.some((link) => link.move)) return
    this.entities.delete(entity.id)
    const retiree = weakly(entity)
    if (retiree) this.retired.set(entity.id, retiree)
    if (this.retired.size < this.mostRetired) return
    this.retired.forEach((weak, id) => weak.deref() || this.retired.delete(id))
    this.mostRetired = 1000 + 2 * this.retired.size
  }
}

export const isDefault = (entity: Entity): boolean =>
  entity.bases.length > 0 && entity.bases[0].layer !== EDITS
