// Compares the written parts of the store with the graph, and writes the difference to a draft.

import { idOf, kindOf, unmovedItems } from '@frond/core/sync'
import { ITEM_SLOT, type Kind, type Position } from '../document/format.js'
import { positionBetween } from '../document/positions.js'
import { encode, keyIdIn, keySlot, linkIn, linkValue, sameValue } from '../document/values.js'
import type { Obstacle } from '../errors.js'
import { rankOf, slotsOf, type Entity, type Link } from '../graph/entity.js'
import { linksOffCircles } from '../graph/settle.js'
import { positionOf } from '../graph/show.js'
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
import { isCopy, sourcesOf } from './copies.js'
import type { Draft } from './draft.js'
import { stretchOf, WHOLE_LIST, type Pending, type Stretch } from './pending.js'
import { destinationAt, Placement, type Destination } from './placement.js'
import { ranksFor } from './ranks.js'

export type OnObstacle = (obstacle: Obstacle, container: object, key: unknown, value: unknown) => void

/** For an object that a copy has replaced: its entity, and the copy's entries where the two differed. */
const originals = new WeakMap<object, { readonly entity: Entity; readonly changes: Map<unknown, unknown> }>()

export class Sender {
  private readonly mirror: Mirror
  private readonly draft: Draft
  private readonly pending: Pending
  private readonly onObstacle: OnObstacle
  private readonly placement: Placement
  /** Queues, since data may be deep. What has arrived is placed only once all that has left is known. */
  private readonly comparisons: (() => void)[] = []
  private readonly arrivals: (() => void)[] = []
  /** The entities that a copy has taken over. */
  private readonly copied = new Set<Entity>()
 private readonly compared = new Set<Entity>()

  constructor(mirror: Mirror, draft: Draft, pending: Pending, onObstacle: OnObstacle) {
    this.mirror = mirror
    this.draft = draft
    this.pending = pending
    this.onObstacle = onObstacle
    this.placement = new Placement(mirror, draft, pending.isReplay)
  }

  send(): void {
    const { mirror, pending, comparisons, arrivals } = this
    for (const link of linksOffCircles(mirror.graph)) this.placement.move(link, destinationAt(link.shown!))
    this.expandReturned()
    pending.written.forEach((written, raw) => {
      const entity = mirror.entityOf(raw)
      // What was written and then taken out is about to be deleted, or replaced by a copy.
      if (!entity?.kind || this.copied.has(entity) || (pending.hasRemoved && !this.isInStore(raw))) return
 this.compared.add(entity)

      if (entity.kind === 'array') {
        for (const key of written.keys) if (typeof key === 'string') this.checkExtraKey(raw, key)
        this.compareItems(entity, stretchOf(written, (raw as unknown[]).length))
      } else if (written.isWhole) this.compareEntries(entity)
      else
        this.compareKeys(entity, written.keys, (key) =>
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
  }

  private isInStore(raw: unknown): boolean {
    return this.mirror.pathsTo(raw as object).length > 0
  }

  private pathsOf(entity: Entity): Paths {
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

  private compareAll(entity: Entity): void {
    const raw = entity.raw as object
    if (!Array.isArray(raw)) return this.compareEntries(entity)
    const keys = Object.keys(raw)
    while (keys.length > 0 && !isIndex(keys[keys.length - 1])) this.checkExtraKey(raw, keys.pop()!)
    this.compareItems(entity, WHOLE_LIST)
  }

  private compareItems(list: Entity, stretch: Stretch): void {
    const { mirror, placement } = this
    const raw = list.raw as unknown[]
    const items = list.items ?? []
    const head = Math.min(stretch.head, items.length, raw.length)
    const tail = Math.min(stretch.tail, items.length - head, raw.length - head)
    const links = items.slice(head, items.length - tail)
    const before = links.map(({ child }) => child.raw)
    const after = Array.from(raw.slice(head, raw.length - tail))
    const standsFor = this.pending.isReplay
      ? after.map((item) => this.originalOf(item)?.entity.raw ?? item)
      : after
    const sources = [...sourcesOf(before, standsFor, stretch.hasReplaced)]
    const isKept: boolean[] = new Array(links.length).fill(false)
    const paths = this.pathsOf(list)
    sources.forEach((source, index) => {
      if (source === undefined) return
      const { child } = links[source]
      const value = after[index]
      if (child.kind === 'item') this.compareItem(list, head + index, child, value, paths)
      else if (child.raw !== value && !this.takeOver(links[source], value))
        return void (sources[index] = undefined)
      isKept[source] = true
    })
    links.forEach((link, index) => isKept[index] || placement.released.add(link))

    const positionAt = (index: number): Position | undefined => items[index] && positionOf(items[index])
    let [index, leftIndex] = [0, head - 1]
    for (const end of [...unmovedItems(sources), after.length]) {
      const rightIndex = head + (sources[end] ?? links.length)
      for (let left = index < end ? positionAt(leftIndex) : undefined; index < end; index++) {
        left = positionBetween(this.draft.site, left, positionAt(rightIndex))
        const [to, source, value, key] = [
          { parent: list, spot: left, rank: 0 },
          sources[index],
          after[index],
          head + index,
        ]
        if (source !== undefined) placement.move(links[source], to)
        else if (isContainer(mirror.treatmentOf(value))) this.arrive(value as object, to)
        else {
          this.arrivals.push(() => {
            const item = placement.placeItem(value, to)
            if (item) this.compareItem(list, key, item, value, paths)
          })
        }
      }
      index = end + 1
      leftIndex = rightIndex
    }
    const difference = mirror.graph.differenceOf(list)
    difference.head = Math.min(difference.head, head)
    difference.tail = Math.min(difference.tail, tail)
  }

  /** What cannot be shared keeps its index, where others see `undefined`. */
  private compareItem(list: Entity, index: number, item: Entity, value: unknown, paths: Paths): void {
    if (item.kind && !isObject(value) && Object.is(item.raw, value)) return
    const treatment = this.mirror.treatmentOf(value)
    if (treatment === 'value' || treatment === 'class')
      this.onObstacle(treatment, list.raw as object, index, value)
    item.raw = value
    this.compareScalar(item, ITEM_SLOT, treatment === 'scalar' ? value : undefined, 0, paths, index)
  }

  private compareScalar(
    entity: Entity,
    slot: string,
    value: unknown,
    rank: number,
    paths: Paths,
    key: unknown,
  ): void {
    const field = entity.fields.get(slot)
    const encoded = encode(value)!
    if (field?.rank === rank && sameValue(field.value, encoded)) return
    const isText =
      typeof encoded === 'string' && (field?.text !== undefined || this.mirror.rules.isText(paths, key))
    this.placement.setField(entity, slot, encoded, rank, isText)
  }

  /** Compares every key, and their order. */
  private compareEntries(entity: Entity): void {
    const { mirror, placement } = this
    const kind = kindOf(entity.raw as object)!
    const keys = keysOf(entity.raw, kind)
    if (placement.newcomers.has(entity)) {
      let rank = 0
      return this.compareKeys(entity, keys, () => rank++)
    }
    const slots = keys.map((key) => mirror.slotOf(entity, kind, key))
    const present = new Set(slots)
    const gone = slotsOf(entity).filter(
      (slot) => !present.has(slot) && !(kind === 'map' && slot.startsWith('key:')),
    )
    const paths = this.pathsOf(entity)
    for (const slot of gone) {
      const key = mirror.keyOf(entity, slot)
      const isHidden = kind === 'object' && entryAt(entity.raw, kind, key) !== ABSENT
      if (!isHidden && mirror.rules.isShared(paths, key)) this.clearSlot(entity, slot)
    }
    const ranks = ranksFor(entity, keys, slots)
    this.compareKeys(entity, keys, (key) => ranks.get(key))
    if (ranks.size > 0) mirror.graph.differenceOf(entity).isReordered = true
  }

  /** `newRankOf` gives nothing for a key that keeps its place among the others. */
  private compareKeys(
    entity: Entity,
    keys: Iterable<unknown>,
    newRankOf: (key: unknown) => number | undefined,
  ): void {
    const { mirror, placement } = this
    const raw = entity.raw as object
    const kind = kindOf(raw)!
    const paths = this.pathsOf(entity)
    for (const key of keys) {
      const keyTreatment = kind === 'object' && typeof key === 'symbol' ? 'local' : mirror.treatmentOf(key)
      const value = entryAt(raw, kind, key)
      const treatment = value === ABSENT ? 'scalar' : mirror.treatmentOf(value)
      if (keyTreatment === 'local' || treatment === 'local' || !mirror.rules.isShared(paths, key)) continue
      if (treatment === 'value' || treatment === 'class') {
        this.onObstacle(treatment, raw, key, value)
        continue
      }
      const isObjectKey = isContainer(keyTreatment)
      if (isObjectKey && value !== ABSENT) this.enrolKey(entity, key as object)
      const slot = isObjectKey && !mirror.entityOf(key) ? undefined : mirror.slotOf(entity, kind, key)
      if (slot === undefined) {
        if (value !== ABSENT) this.onObstacle(keyTreatment === 'class' ? 'class' : 'key', raw, key, key)
      } else if (value === ABSENT) {
        this.clearSlot(entity, slot)
      } else {
        const field = entity.fields.get(slot)
        const isThere = field?.value !== undefined || entity.slots?.has(slot)
        const rank = newRankOf(key) ?? (isThere ? rankOf(entity, slot) : entity.topRank + 1)
        entity.topRank = Math.max(entity.topRank, rank)
        if (isObjectKey) this.compareObject(entity, keySlot(keyIdIn(slot)!), key as object, rank)
        if (isObjectKey && kind === 'set') continue
        if (treatment !== 'scalar') this.compareObject(entity, slot, value as object, rank)
        else {
          if (entity.slots?.has(slot)) placement.released.add(entity.slots.get(slot)!)
          this.compareScalar(entity, slot, value, rank, paths, key)
        }
      }
    }
  }

  /** An object that is a collection's key needs an entity first, since its slot is named for that. */
  private enrolKey(collection: Entity, key: object): void {
    const { mirror, placement } = this
    if (placement.exists(mirror.entityOf(key))) return
    const id = mirror.entityOf(key) ? undefined : idOf(key)
    const old = id === undefined ? id : this.leaversOf(collection).get(id)
    if (old && this.takeOver(old, key)) return void placement.released.delete(old)
    const entity = placement.addObject(key)
    this.comparisons.push(() => this.compareAll(entity))
  }

  private readonly leavers = new Map<Entity, Map<unknown, Link>>()

  /** The objects that have left a Set, by their ids. */
  private leaversOf(set: Entity): Map<unknown, Link> {
    if (!this.leavers.has(set)) {
      const links = [...this.placement.released].filter(
        (link) => set.kind === 'set' && link.shown!.parent === set,
      )
      this.leavers.set(set, new Map(links.map((link) => [idOf(link.child.raw), link])))
    }
    return this.leavers.get(set)!
  }

  private clearSlot(entity: Entity, slot: string): void {
    const keyId = isCollection(entity.kind) ? keyIdIn(slot) : undefined
    for (const own of keyId === undefined ? [slot] : [slot, keySlot(keyId)]) {
      if (entity.slots?.has(own)) this.placement.released.add(entity.slots.get(own)!)
    }
    // A field that links to an object which is not there counts as deleted, and leaves it a way back.
    const value = entity.fields.get(slot)?.value
    if (value !== undefined && linkIn(value) === undefined) this.draft.setField(entity, slot, undefined, 0)
  }

  private compareObject(parent: Entity, slot: string, raw: object, rank: number): void {
    const link = parent.slots?.get(slot)
    const to = { parent, spot: slot, rank }
    if (link && (link.child.raw === raw || this.takeOver(link, raw))) {
      if (rank !== rankOf(parent, slot)) this.draft.setField(parent, slot, linkValue(link.key), rank)
      return
    }
    if (link) this.placement.released.add(link)
    this.arrive(raw, to)
  }

  private arrive(raw: object, to: Destination): void {
    const { mirror, placement } = this
    const add = (): void => {
      const entity = placement.addObject(raw, to)
      this.comparisons.push(() => this.compareAll(entity))
    }
    if (!placement.exists(mirror.entityOf(raw))) return add()
    this.arrivals.push(() => {
      const entity = mirror.entityOf(raw)
      if (placement.exists(entity)) placement.placeObject(entity, to)
      else add()
    })
  }

  private originalOf(value: unknown): ReturnType<typeof originals.get> {
    return this.pending.isReplay && isObject(value) && !this.mirror.entityOf(value)
      ? originals.get(value)
      : undefined
  }

  /** Lets a new object stand for the one that a link holds, if it is a copy of that. */
  private takeOver(link: Link, raw: unknown): boolean {
    const { mirror } = this
    const entity = link.child
    const old = entity.raw as object
    const original = this.originalOf(raw)
    const isOriginal = original?.entity === entity
    if (!isObject(raw) || mirror.entityOf(raw) || !(isOriginal || isCopy(old, raw))) return false
    if (this.copied.has(entity) || this.compared.has(entity) || mirror.typeOf(raw) !== mirror.typeOf(old) ||
      !isContainer(mirror.treatmentOf(raw))
    )
      return false
    if (this.isInStore(old) && !canPart(link)) return false
    this.copied.add(entity)
    for (const other of entity.links)
      if (other !== link && other.shown) this.arrivals.push(() => this.part(other, old))
    mirror.bind(entity, raw)
    mirror.graph.invalidate(entity)
    const kind = entity.kind as Kind
    if (kind === 'array') {
      originals.set(old, { entity, changes: new Map() })
      this.comparisons.push(() => this.compareAll(entity))
      return true
    }
    // An undo brings back an object that has missed all edits since. Only what its copy changed is taken back.
    const keys = isOriginal
      ? [...original.changes]
          .filter(([key, value]) => Object.is(entryAt(old, kind, key), value))
          .map(([key]) => key)
      : [...new Set([...keysOf(old, kind), ...keysOf(raw, kind)])]
    const changed = keys.filter((key) => !Object.is(entryAt(old, kind, key), entryAt(raw, kind, key)))
    originals.set(old, { entity, changes: new Map(changed.map((key) => [key, entryAt(raw, kind, key)])) })
    this.comparisons.push(() =>
      isOriginal ? this.compareKeys(entity, new Set([...changed, ...this.pending.writtenTo(raw).keys]), () => undefined) : this.compareAll(entity),
    )
    return true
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
