// Makes the store show the graph. Only what differs is written, so all else keeps its identity and wakes nobody.

import { proxy } from '@frond/core'
import { ABSENT, isObject, matchItems, unmovedItems } from '@frond/core/sync'
import { isContentId, isId, ITEM_SLOT, type Value } from '../document/format.js'
import { isSlotOf } from '../document/validate.js'
import { keyIdIn, keySlot, linkIn, valueSlot } from '../document/values.js'
import { byRank, rankOf, slotsOf, type Entity } from '../graph/entity.js'
import type { Difference } from '../graph/graph.js'
import { indexIn } from '../graph/show.js'
import { dataAt, isCollection, isContainer, isIndex, keysOf, type Mirror } from '../mirror.js'
import { lazyPaths, type KeyPath, type Paths } from '../rules.js'
import { deleteEntry, setEntry, sortKeys, spliceItems } from './write.js'

/** Each splice of a long array moves all that follows it, so past this many the rest is done in one. */
const MOST_SPLICES = 100

/** Stands for a value that is still on its way. Its key keeps what it has. */
const AWAITED = Symbol('awaited')

const EVERYTHING: Difference = { slots: undefined, isReordered: false, head: 0, tail: 0 }

export class Receiver {
  private readonly mirror: Mirror
  /** The objects with a value that is still on its way. Any update may bring it, or tell that it will not come. */
  readonly awaiting = new Set<Entity>()
  /** New objects, which must be filled before the store gets them. A queue, since data may be deep. */
  private readonly unfilled: Entity[] = []
  private isFilling = false

  constructor(mirror: Mirror) {
    this.mirror = mirror
  }

  /** Call it inside a change set. */
  showDifferences(): void {
    const { graph } = this.mirror
    const { differences } = graph
    graph.differences = new Map()
    differences.forEach((_, entity) => {
      if (!entity.kind) this.takeOutMovedRows(entity)
      if (!entity.kind || entity.kind === 'item' || !entity.raw) differences.delete(entity)
    })
    differences.forEach((difference, entity) =>
      this.show(entity, difference, () => proxy(entity.raw as object)),
    )
  }

  /** A deleted list keeps its rows for an undo, except those that were moved out of it first. */
  private takeOutMovedRows({ raw, lastItems = [] }: Entity): void {
    if (!Array.isArray(raw)) return
    for (const { child, place } of lastItems) {
      const index = place && child.kind !== 'item' ? raw.indexOf(child.raw) : -1
      if (index >= 0) spliceItems(proxy(raw), index, 1, [])
    }
  }

  /** What stands for an entity in the store. An object is made when it is first needed. */
  valueOf(entity: Entity): unknown {
    if (entity.kind === 'item') {
      const value = entity.fields.get(ITEM_SLOT)?.value
      const isLocal = this.mirror.treatmentOf(entity.raw) !== 'scalar'
      if (!this.mirror.holds(isLocal ? undefined : entity.raw, value)) {
        const raw = value === undefined || linkIn(value) ? undefined : this.mirror.decode(value)
        if (raw === ABSENT) for (const { shown } of entity.links) if (shown) this.awaiting.add(shown.parent)
        entity.raw = raw === ABSENT ? undefined : raw
      }
    } else if (entity.raw === undefined) {
      this.mirror.bind(entity, this.create(entity))
      this.unfilled.push(entity)
      this.fill()
    }
    return entity.raw
  }

  private create({ kind, className }: Entity): object {
    const raw = kind === 'array' ? [] : kind === 'map' ? new Map() : kind === 'set' ? new Set() : {}
    if (className === undefined || isCollection(kind)) return raw
    const prototype = this.mirror.prototypes.get(className)
    if (prototype === undefined) this.mirror.onUnknownClass(className)
    return prototype ? Object.setPrototypeOf(raw, prototype) : raw
  }

  private fill(): void {
    if (this.isFilling) return
    this.isFilling = true
    for (const entity of this.unfilled) this.show(entity, EVERYTHING, () => entity.raw as object)
    this.unfilled.length = 0
    this.isFilling = false
  }

  /** `target` gives the object to write to. */
  private show(entity: Entity, difference: Difference, target: () => object): void {
    if (entity.kind === 'array') this.showItems(entity, difference, target)
    else this.showEntries(entity, difference, target)
  }

  private showItems(list: Entity, { head, tail }: Difference, target: () => object): void {
    const raw = list.raw as unknown[]
    const links = list.items ?? []
    const shorter = Math.min(raw.length, links.length)
    head = Math.min(head, shorter)
    tail = Math.min(tail, shorter - head)
    const valueAt = (index: number): unknown => this.valueOf(links[index].child)
    while (head + tail < shorter && Object.is(raw[head], valueAt(head))) head++
    while (head + tail < shorter && Object.is(raw[raw.length - tail - 1], valueAt(links.length - tail - 1)))
      tail++
    const before = raw.slice(head, raw.length - tail)
    const after = links.slice(head, links.length - tail).map(({ child }) => this.valueOf(child))
    if (before.length + after.length === 0) return
    const sources = before.length > 0 ? matchItems(before, after, { idOf: () => undefined }) : []
    let [from, to, count] = [0, 0, 0]
    for (const end of [...unmovedItems(sources), after.length]) {
      if (count >= MOST_SPLICES && end < after.length) continue
      const oldEnd = sources[end] ?? before.length
      if (from < oldEnd || to < end) {
        spliceItems(target() as unknown[], head + to, oldEnd - from, after.slice(to, end))
        count++
      }
      from = oldEnd + 1
      to = end + 1
    }
  }

  private showEntries(entity: Entity, difference: Difference, target: () => object): void {
    const { mirror } = this
    const { kind, raw } = entity
    const paths = lazyPaths(() => this.pathsOf(entity))
    const slots = difference.slots ? byRank(entity, difference.slots) : slotsOf(entity)
    const isNew = difference === EVERYTHING
    const shownKeys = difference.slots || isNew ? undefined : new Set<unknown>()
    let { isReordered } = difference
    for (const changed of slots) {
      const keyId = isCollection(kind) ? keyIdIn(changed) : undefined
      const slot = keyId !== undefined && kind === 'map' ? valueSlot(keyId) : changed
      if (!isSlotOf(kind, slot)) continue
      const member = keyId === undefined ? undefined : entity.slots?.get(keySlot(keyId))?.child
      if (member) (entity.objectKeys ??= new Map()).set(slot, this.valueOf(member) as object)
      const key = mirror.keyOf(entity, slot)
      if (key === ABSENT) continue
      const old = isNew ? ABSENT : dataAt(raw, kind, key)
      if (!this.isReplaceable(paths, key, old)) continue
      const value = keyId !== undefined && !member ? ABSENT : this.valueAt(entity, slot, old)
      shownKeys?.add(key)
      if (value === ABSENT) {
        this.remove(entity, paths, key, target)
        entity.objectKeys?.delete(slot)
      } else if (value !== AWAITED) {
        const rank = rankOf(entity, slot)
        if (old === ABSENT && rank <= entity.shownRank) isReordered = true
        entity.shownRank = Math.max(entity.shownRank, rank)
        if (kind === 'set' ? old !== ABSENT : Object.is(old, value)) continue
        this.keepLocalEntries(old, value, paths, key)
        setEntry(target(), kind, key, value, old === ABSENT)
      }
    }
    if (shownKeys)
      for (const key of keysOf(raw, kind))
        if (!shownKeys.has(key) && this.hasSlot(entity, key)) this.remove(entity, paths, key, target)
    if (isReordered && !isNew) {
      const keys = slotsOf(entity).flatMap((slot) =>
        isSlotOf(kind, slot) ? [mirror.keyOf(entity, slot)] : [],
      )
      sortKeys(raw as object, kind, kind === 'object' ? keys.filter((key) => !isIndex(key)) : keys, target)
    }
  }

  private remove({ raw, kind }: Entity, paths: Paths, key: unknown, target: () => object): void {
    const old = dataAt(raw, kind, key)
    if (old !== ABSENT && this.isReplaceable(paths, key, old)) deleteEntry(target(), kind, key)
  }

  private hasSlot(entity: Entity, key: unknown): boolean {
    return (
      isContainer(this.mirror.treatmentOf(key)) || this.mirror.slotOf(entity, entity.kind!, key) !== undefined
    )
  }

  /** A key that is not shared keeps its value, and so does one that holds what cannot be shared. */
  private isReplaceable(paths: Paths, key: unknown, old: unknown): boolean {
    const treatment = old === ABSENT ? 'scalar' : this.mirror.treatmentOf(old)
    return (treatment === 'scalar' || isContainer(treatment)) && this.mirror.rules.isShared(paths, key)
  }

  /** Gives `old` itself if that is still right. */
  private valueAt(entity: Entity, slot: string, old: unknown): unknown {
    const link = entity.slots?.get(slot)
    if (link) return this.valueOf(link.child)
    const value = entity.fields.get(slot)?.value
    const id = linkIn(value)?.split('@', 1)[0]
    if (id !== undefined) {
      if (!this.isOnItsWay(id, value!)) return ABSENT
      this.awaiting.add(entity)
      return this.mirror.entityOf(old)?.kind ? ABSENT : AWAITED
    }
    if (value === undefined) return ABSENT
    const decoded = isObject(old) && this.mirror.holds(old, value) ? old : this.mirror.decode(value)
    if (decoded === ABSENT) this.awaiting.add(entity)
    return decoded
  }

  /** Whether the object that a field links to has yet to come, as opposed to having been deleted. */
  private isOnItsWay(id: string, link: Value): boolean {
    const { graph, table } = this.mirror
    const writtenBy = (link as readonly unknown[])[2]
    if (graph.find(id)?.kind || table.hasHad(id)) return false
    return isId(writtenBy) ? !table.hasHad(writtenBy) : !isContentId(id)
  }

  /** When someone replaces an object, its successor gets the entries that they never saw. */
  private keepLocalEntries(old: unknown, value: unknown, parentPaths: Paths, key: unknown): void {
    const { mirror } = this
    if (!isObject(old) || mirror.treatmentOf(old) !== 'object' || mirror.entityOf(value)?.kind !== 'object')
      return
    if (mirror.entityOf(old)?.kind || mirror.isInStore(value)) return
    const paths = lazyPaths(() => parentPaths().map((path) => [...path, key]))
    for (const [name, property] of Object.entries(Object.getOwnPropertyDescriptors(old))) {
      const entry = dataAt(old, 'object', name)
      const successor = dataAt(value, 'object', name)
      if (this.isReplaceable(paths, name, entry)) this.keepLocalEntries(entry, successor, paths, name)
      else if (successor === ABSENT && property.enumerable) Object.defineProperty(value, name, property)
    }
  }

  /** An entity's paths in the store, and one in the graph, which the store may not show yet. */
  private pathsOf(entity: Entity): KeyPath[] {
    const { mirror } = this
    const paths = new Map<Entity, KeyPath>([[entity, []]])
    for (const [child, path] of paths) {
      if (child === mirror.graph.root) return [path, ...mirror.pathsTo(entity.raw as object)]
      for (const link of child.links) {
        const { parent, spot } = link.shown ?? {}
        if (parent === undefined || paths.has(parent)) continue
        const key = typeof spot === 'string' ? mirror.keyOf(parent, spot) : indexIn(parent.items!, link)
        paths.set(parent, [key, ...path])
      }
    }
    return []
  }
}
