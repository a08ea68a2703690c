// Compares the written parts of the store with the graph, and gives the difference to a writer.

import { ABSENT, isObject, kindOf, type Copy } from '@frond/core/sync'
import { linksIn, type Entity, type Link } from '../graph/entity.js'
import { linksOffCircles } from '../graph/settle.js'
import { dataAt, isCollection, isContainer, isIndex, keysOf, type Mirror } from '../mirror.js'
import { lazyPaths, type Paths } from '../rules.js'
import { compareEntries, compareKeys } from './compare-entries.js'
import { compareItems } from './compare-items.js'
import type { Comparison, OnObstacle } from './comparison.js'
import type { Writer } from './writer.js'
import { stretchOf, WHOLE_LIST, type Pending } from './pending.js'
import { destinationAt, Placement, type Destination } from './placement.js'

export class Sender implements Comparison {
  readonly mirror: Mirror
  readonly writer: Writer
  readonly pending: Pending
  readonly onObstacle: OnObstacle
  readonly placement: Placement
  /** Queues, since data may be deep. What has arrived is placed only once all that has left is known. */
  private readonly comparisons: (() => void)[] = []
  readonly arrivals: (() => void)[] = []
  private readonly compared = new Set<Entity>()

  constructor(mirror: Mirror, writer: Writer, pending: Pending, onObstacle: OnObstacle, lastRemoved: Link[]) {
    this.mirror = mirror
    this.writer = writer
    this.pending = pending
    this.onObstacle = onObstacle
    this.placement = new Placement(mirror, writer, pending.isReplay, lastRemoved)
  }

  send(): void {
    const { mirror, pending, comparisons, arrivals } = this
    for (const link of linksOffCircles(mirror.graph)) this.placement.move(link, destinationAt(link.shown!))
    for (const copy of pending.copies) this.adopt(copy)
    this.expandReturned()
    pending.written.forEach((written, raw) => {
      const entity = mirror.entityOf(raw)
      // What was written and then taken out is about to be deleted, or replaced by a copy.
      if (!entity?.kind || this.compared.has(entity) || (pending.hasRemoved && !mirror.isInStore(raw))) return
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
        for (const child of [key, dataAt(raw, kind, key)]) if (isObject(child)) pending.returned.add(child)
      }
    }
  }

  private checkExtraKey(list: object, key: string): void {
    const value = dataAt(list, 'object', key)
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
    const entity = mirror.entityOf(raw)
    if (!placement.exists(entity)) return this.compareLater(placement.addObject(raw, to.parent, to))
    this.arrivals.push(() => {
      placement.placeObject(entity, to)
      this.compareOrphans(entity)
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

  /** Gives a copy its original's entity, so that only what differs is sent. */
  private adopt({ original, copy }: Copy): void {
    const { mirror, pending } = this
    const [entity, own] = [mirror.entityOf(original), mirror.entityOf(copy)]
    if (!entity || !this.canStandFor(entity, copy) || (own?.kind && !entity.kind)) return
    // The copy may have been sent before its original left. A key's slot is named for its entity, not found by its raw.
    for (const { shown } of [...(own?.links ?? []), ...entity.links.filter(isKey)])
      if (shown?.parent.raw) pending.writtenTo(shown.parent.raw).isWhole = true
    if (own) own.raw = undefined
    this.rebind(entity, copy)
    pending.writtenTo(copy).isWhole = true
  }

  takeOver({ child: entity, shown }: Link, raw: unknown): boolean {
    const { mirror } = this
    const isFree = shown!.parent.kind === 'array' || !mirror.isInStore(entity.raw)
    if (!isFree || mirror.entityOf(raw) || this.compared.has(entity) || !this.canStandFor(entity, raw))
      return false
    this.pending.noteAssignment(entity.raw as object, raw)
    this.rebind(entity, raw)
    this.compareLater(entity)
    return true
  }

  private canStandFor({ raw: original, links }: Entity, raw: unknown): raw is object {
    const { mirror } = this
    if (!original || !isContainer(mirror.treatmentOf(raw))) return false
    return (
      mirror.typeOf(raw as object) === mirror.typeOf(original) &&
      !(links.some(isKey) && mirror.isInStore(original))
    )
  }

  private rebind(entity: Entity, raw: object): void {
    const original = entity.raw as object
    this.mirror.bind(entity, raw)
    if (this.mirror.isInStore(original)) this.arrivals.push(() => this.part(entity, original))
  }

  /** Gives an original an entity of its own, where it is still held. */
  private part({ links }: Entity, original: object): void {
    const { placement, mirror } = this
    for (const link of [...links]) {
      const { parent, spot } = link.shown ?? {}
      if (!parent || placement.released.has(link) || !mirror.isInStore(parent.raw)) continue
      const isHeld =
        typeof spot === 'string'
          ? dataAt(parent.raw, parent.kind, mirror.keyOf(parent, spot)) === original
          : !(parent.raw as unknown[]).includes(link.child.raw) &&
            (parent.raw as unknown[]).includes(original)
      if (isHeld) this.arrive(original, placement.takeBack(link))
    }
  }
}

const isKey = ({ shown }: Link): boolean =>
  isCollection(shown?.parent.kind) && (shown!.spot as string).startsWith('key:')
