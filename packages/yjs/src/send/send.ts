// Compares the written parts of the store with the graph, and writes the difference to a writer.

import { idOf, kindOf } from '@frond/core/sync'
import { keyIdIn } from '../document/values.js'
import { linksIn, type Entity, type Link } from '../graph/entity.js'
import { linksOffCircles } from '../graph/settle.js'
import {
  ABSENT,
  entryAt,
  isCollection,
  isContainer,
  isIndex,
  isObject,
  keysOf,
  type Mirror,
} from '../mirror.js'
import { lazyPaths, type Paths } from '../rules.js'
import { compareEntries, compareKeys } from './compare-entries.js'
import { compareItems } from './compare-items.js'
import type { Comparison, OnObstacle } from './comparison.js'
import { copiesOf, isCopy, isMovedCopy, noteCopy } from './copies.js'
import type { Writer } from './writer.js'
import { noteListCopy } from './list-copies.js'
import { stretchOf, WHOLE_LIST, type Pending } from './pending.js'
import { destinationAt, Placement, type Destination } from './placement.js'

export class Sender implements Comparison {
  readonly mirror: Mirror
  readonly writer: Writer
  private readonly pending: Pending
  readonly onObstacle: OnObstacle
  readonly placement: Placement
  /** Queues, since data may be deep. What has arrived is placed only once all that has left is known. */
  private readonly comparisons: (() => void)[] = []
  readonly arrivals: (() => void)[] = []
  readonly leavers = new Map<Entity, Map<unknown, Link>>()
  private readonly compared = new Set<Entity>()

  constructor(mirror: Mirror, writer: Writer, pending: Pending, onObstacle: OnObstacle) {
    this.mirror = mirror
    this.writer = writer
    this.pending = pending
    this.onObstacle = onObstacle
    this.placement = new Placement(mirror, writer, pending.isReplay)
  }

  send(): void {
    const { mirror, pending, comparisons, arrivals } = this
    for (const link of linksOffCircles(mirror.graph)) this.placement.move(link, destinationAt(link.shown!))
    this.expandReturned()
    pending.written.forEach((written, raw) => {
      const entity = mirror.entityOf(raw)
      // What was written and then taken out is about to be deleted, or replaced by a copy.
      if (!entity?.kind || this.compared.has(entity) || (pending.hasRemoved && !this.isInStore(raw))) return
      this.compared.add(entity)

      if (entity.kind === 'array') {
        for (const key of written.keys) if (typeof key === 'string') this.checkExtraKey(raw, key)
        compareItems(this, entity, stretchOf(written, (raw as unknown[]).length))
      } else if (written.isWhole) compareEntries(this, entity)
      else
        compareKeys(this, entity, written.keys, (key) =>
          written.addedKeys.has(key) ? entity.topRank + 1 : undefined,
        )
    })
    while (comparisons.length + arrivals.length > 0) {
      for (const queue of [comparisons, arrivals]) {
        for (const task of queue) task()
        queue.length = 0
      }
    }
    this.placement.finish()
    this.forgetOwnWrites()
  }

  /** Where no object has moved, the store shows what was sent already. */
  private forgetOwnWrites(): void {
    const { differences, staleLinks, suspects } = this.mirror.graph
    if (staleLinks.size + suspects.size > 0) return
    differences.forEach(({ slots, isReordered }, entity) => {
      if (!slots || isReordered || entity.kind === 'array') return
      entity.shownRank = entity.topRank
      differences.delete(entity)
    })
  }

  private isInStore(raw: unknown): boolean {
    return this.mirror.pathsTo(raw as object).length > 0
  }

  pathsOf(entity: Entity): Paths {
    return lazyPaths(() => this.mirror.pathsTo(entity.raw as object))
  }

  /** Has all that is in a returned object compared. */
  private expandReturned(): void {
    const { mirror, pending } = this
    for (const raw of pending.returned) {
      const kind = kindOf(raw)
      if (kind === undefined || raw === mirror.graph.root.raw) continue
      if (mirror.entityOf(raw)?.kind) pending.writtenTo(raw).isWhole = true
      for (const key of keysOf(raw, kind)) {
        for (const child of [key, entryAt(raw, kind, key)]) if (isObject(child)) pending.returned.add(child)
      }
    }
  }

  private checkExtraKey(list: object, key: string): void {
    const value = entryAt(list, 'object', key)
    if (value !== ABSENT && this.mirror.treatmentOf(value) !== 'local')
      this.onObstacle('key', list, key, value)
  }

  compareLater(entity: Entity): void {
    this.compared.add(entity)
    this.comparisons.push(() => this.compareAll(entity))
  }

  private compareAll(entity: Entity): void {
    const raw = entity.raw as object
    if (!Array.isArray(raw)) return compareEntries(this, entity)
    const keys = Object.keys(raw)
    while (keys.length > 0 && !isIndex(keys[keys.length - 1])) this.checkExtraKey(raw, keys.pop()!)
    compareItems(this, entity, WHOLE_LIST)
  }

  compareScalar(
    entity: Entity,
    slot: string,
    value: unknown,
    rank: number,
    paths: Paths,
    key: unknown,
  ): void {
    const field = entity.fields.get(slot)
    if (entity.kind && field?.rank === rank && this.mirror.holds(value, field.value)) return
    const encoded = this.mirror.encode(value)!
    const isText =
      typeof encoded === 'string' && (field?.text !== undefined || this.mirror.rules.isText(paths, key))
    this.placement.setField(entity, slot, encoded, rank, isText)
  }

  arrive(raw: object, to: Destination): void {
    const { mirror, placement } = this
    const add = (): void => this.compareLater(placement.addObject(raw, to.parent, to))
    const mayBeCopy = typeof to.spot !== 'string' && idOf(raw) !== undefined
    if (!placement.exists(mirror.entityOf(raw)) && !mayBeCopy) return add()
    this.arrivals.push(() => {
      const entity = mirror.entityOf(raw)
      if (placement.exists(entity)) {
        placement.placeObject(entity, to)
        this.compareOrphans(entity)
      } else if (entity || !this.moveByCopy(raw, to)) add()
    })
  }

  /** An orphan is outside the store, where nobody hears of writes to it. */
  private compareOrphans(top: Entity): void {
    const entities = new Set([top])
    for (const entity of entities) {
      if (!this.mirror.graph.orphans.has(entity) || entity.kind === 'item' || !entity.raw) continue
      if (!this.compared.has(entity)) this.compareLater(entity)
      for (const { child } of linksIn(entity)) entities.add(child)
    }
  }

  /** Takes a new row for the one that it was copied from, if that has just left another list. */
  private moveByCopy(row: object, to: Destination): boolean {
    const { mirror, placement } = this
    const link = placement.releasedRow(idOf(row))
    if (link && isMovedCopy(link.child.raw as object, row) && this.takeOver(link, row)) {
      placement.move(link, to)
      return true
    }
    // An undo brings back an original, whose copy others have since moved on or deleted.
    const copy = this.pending.isReplay ? copiesOf(row).find((each) => mirror.entityOf(each)) : undefined
    if (copy === undefined) return false
    const entity = mirror.entityOf(copy)!
    const hasMovedOn = this.isInStore(copy)
    if (hasMovedOn) placement.refuse(to)
    else if (entity.kind === undefined && !placement.newcomers.has(entity)) mirror.bind(entity, row)
    return hasMovedOn
  }

  /** Lets a new object stand for the one that a link holds, if it is a copy of that. */
  takeOver(link: Link, raw: unknown): boolean {
    const { mirror } = this
    const entity = link.child
    const old = entity.raw as object
    const isNew = isObject(raw) && !mirror.entityOf(raw) && isContainer(mirror.treatmentOf(raw))
    const returns = isNew && this.pending.isReplay && copiesOf(raw)[0] === old
    if (!isNew || !(returns || isCopy(old, raw)) || mirror.typeOf(raw) !== mirror.typeOf(old)) return false
    if (this.compared.has(entity) || (this.isInStore(old) && !canPart(link))) return false
    for (const other of entity.links) {
      if (other !== link && other.shown) this.arrivals.push(() => this.part(other, old))
    }
    mirror.bind(entity, raw)
    const undone = Array.isArray(raw)
      ? noteListCopy(entity, old, raw, this.pending)
      : noteCopy(old, raw, this.pending.isReplay)
    if (undone === undefined) this.compareLater(entity)
    else this.compareUndone(entity, undone)
    return true
  }

  /** For an original that an undo has brought back: sends only these keys, or just these items, and shows it afresh. */
  private compareUndone(entity: Entity, undone: unknown[]): void {
    this.compared.add(entity)
    this.mirror.graph.invalidate(entity)
    this.comparisons.push(() => {
      if (entity.kind === 'array') return compareItems(this, entity, WHOLE_LIST, undone)
      const { keys } = this.pending.writtenTo(entity.raw as object)
      compareKeys(this, entity, new Set([...undone, ...keys]), () => undefined)
    })
  }

  /** Gives an original an entity of its own, where it is still held. */
  private part(link: Link, original: object): void {
    const { placement } = this
    if (placement.released.has(link) || !this.isInStore(link.shown!.parent.raw)) return
    this.arrive(original, placement.takeBack(link))
  }
}

/** A row with an id is its copy's, even if something else, such as a selection, goes on holding the original. */
function canPart({ child, shown }: Link): boolean {
  const isKey = ({ shown }: Link): boolean =>
    isCollection(shown?.parent.kind) && keyIdIn(shown!.spot as string) !== undefined
  return shown!.parent.kind === 'array' && idOf(child.raw) !== undefined && !child.links.some(isKey)
}
