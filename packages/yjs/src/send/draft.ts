// Writes to the document. The graph sees each at once, and the document gets only what they come to.

import { getState, Map as YMap, Text, type Doc } from 'yjs'
import { editedKey, fieldKey, isDerived, SEEN, type Base, type Move, type Value } from '../document/format.js'
import { editsTo } from '../document/letters.js'
import type { Table } from '../document/table.js'
import { promoteToText } from '../document/text.js'
import { EDITS, type Entity, type Link, type Place } from '../graph/entity.js'
import { isDefault, type Graph } from '../graph/graph.js'

const counters = new WeakMap<Doc, number>()

export class Draft {
  /** Tells this peer's positions from those of others. */
  readonly site: number
  private readonly table: Table
  private readonly graph: Graph
  /** By key. `undefined` deletes. */
  private readonly entries = new Map<string, unknown>()
  /** The writes to what the entries hold. */
  private readonly steps: (() => void)[] = []

  constructor(table: Table) {
    this.table = table
    this.graph = table.graph
    this.site = table.doc.clientID % 2 ** 27
  }

  /** An id or a token that no peer has used. */
  newId(): string {
    const { doc } = this.table
    let count = Math.max(counters.get(doc) ?? 0, getState(doc.store, doc.clientID))
    const idAt = (): string => `${doc.clientID.toString(36)}-${count.toString(36)}`
    while (this.table.hasHad(idAt())) count++
    counters.set(doc, count + 1)
    return idAt()
  }

  mark(key: string): void {
    if (!this.table.map.has(key)) this.entries.set(key, true)
  }

  setBase(entity: Entity, base: Base): void {
    this.entries.set(entity.id, base)
    this.graph.deletedIds.delete(entity.id)
    this.graph.setBase(entity, EDITS, base)
  }

  /** Without a value, it deletes the field. */
  setField(entity: Entity, slot: string, value: Value | undefined, rank: number): void {
    this.noteEdit(entity)
    this.entries.set(fieldKey(entity.id, slot), value === undefined ? [] : [value, rank])
    this.graph.setField(entity, slot, { value, rank: value === undefined ? 0 : rank, isEdit: true })
  }

  /** Sets a string that merges by letter. */
  setText(entity: Entity, slot: string, value: string, rank: number): void {
    const key = fieldKey(entity.id, slot)
    const old = entity.fields.get(slot)
    let before = typeof old?.value === 'string' ? old.value : undefined
    const shared =
      before === undefined ? undefined : (old!.text ?? promoteToText(this.table, key, before, old!.rank))
    const text = shared ?? new Text()
    if (!shared) {
      this.entries.set(key, text)
      before = ''
    }
    this.noteEdit(entity)
    this.graph.setField(entity, slot, { value, rank, isEdit: true, text })
    this.steps.push(() => {
      if (this.table.map.get(key) !== text) return this.table.noteChange(key)
      if (!shared || rank !== old!.rank) text.setAttribute('rank', rank)
      editsTo(text).send(before!, value)
      if (text.toString() !== value) this.table.noteChange(key)
    })
  }

  /** Without a place, it removes the link. */
  setPlace(link: Link, place: Place | undefined): void {
    const { shown } = link
    // Within one list, what counts is how it came into the list.
    const isReorder = typeof place?.spot !== 'string' && shown?.parent === place?.parent
    const former = isReorder ? link.move?.[1] : shown
    let move: Move | null = place ? [place.parent.id, place.spot] : null
    if (move && former) move = [move[0], move[1], former.parent.id, former.spot]
    if (place) this.noteEdit(place.parent)
    this.entries.set(link.key, move)
    this.graph.setMove(link, move)
  }

  /** An edited default stays, even if it turns out that someone else's defaults came first and lack it. */
  noteEdit(entity: Entity): void {
    if (!isDefault(entity)) return
    const { editedIds } = this.graph
    const ids: string[] = []
    const above = new Set([entity])
    for (const child of above) {
      const link = isDefault(child) && !editedIds.has(child.id) ? child.links[0] : undefined
      if (!link?.first || link.move) continue
      if (link.first.parent.kind !== 'object') ids.push(child.id)
      above.add(link.first.parent)
    }
    if (ids.length > 0) this.mark(editedKey(ids))
    for (const id of ids) editedIds.add(id)
  }

  delete(entity: Entity): void {
    const { id, bases } = entity
    // Someone may yet bring defaults with this id.
    if (isDerived(id)) this.graph.deletedIds.add(id)
    this.entries.set(id, isDerived(id) ? null : undefined)
    for (const { layer } of bases) {
      if (layer === EDITS) this.graph.setBase(entity, layer, undefined)
      else this.deleteDefault(entity, layer)
    }
    this.deleteEdits(entity)
  }

  /** Deletes the keys that an entity has besides its base. */
  deleteEdits(entity: Entity, isDue: (key: string) => boolean = () => true): void {
    entity.fields.forEach(({ isEdit }, slot) => {
      const key = fieldKey(entity.id, slot)
      if (!isEdit || !isDue(key)) return
      this.entries.set(key, undefined)
      this.graph.setField(entity, slot, undefined)
    })
    for (const link of entity.links) {
      if (!link.move || !isDue(link.key)) continue
      this.entries.set(link.key, undefined)
      this.graph.setMove(link, undefined)
    }
    this.graph.suspects.add(entity)
  }

  addDefaults(layer: string, bases: Map<string, Base>): void {
    this.entries.set(layer, new YMap(bases))
    this.table.layers.set(layer, new Set(bases.keys()))
    bases.forEach((base, id) => this.graph.setBase(this.graph.entity(id), layer, base))
  }

  deleteDefault(entity: Entity, layer: string): void {
    const { layers } = this.table
    this.graph.setBase(entity, layer, undefined)
    layers.get(layer)?.delete(entity.id)
    if (layers.get(layer)?.size === 0 && layers.delete(layer)) this.entries.set(layer, undefined)
    this.inLayer(layer, (bases) => bases.delete(entity.id))
  }

  markSeen(layer: string): void {
    this.inLayer(layer, (bases) => bases.set(SEEN, true))
  }

  private inLayer(layer: string, write: (bases: YMap<unknown>) => unknown): void {
    this.steps.push(() => {
      const bases = this.table.map.get(layer)
      if (bases instanceof YMap) write(bases)
    })
  }

  commit(): void {
    if (this.entries.size + this.steps.length === 0) return
    this.table.write(() => {
      const { map } = this.table
      this.entries.forEach((entry, key) => (entry === undefined ? map.delete(key) : map.set(key, entry)))
      for (const step of this.steps) step()
    })
  }
}
