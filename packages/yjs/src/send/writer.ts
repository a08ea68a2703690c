// Turns edits into entries. The graph sees each at once, and the document gets them with the batch.

import { Map as YMap, Text } from 'yjs'
import { Batch } from '../document/batch.js'
import {
  abandonedKey,
  editedKey,
  fieldKey,
  isDerived,
  MERGED,
  RANK,
  typeKey,
  Precedence,
  prefixKey,
  promotedKey,
  SEEN,
  type Base,
  type Move,
  type Value,
} from '../document/format.js'
import { positionBetween, storePosition, type Position, type Prefix } from '../document/positions.js'
import type { Table } from '../document/table.js'
import { typeIdIn } from '../document/shared-types.js'
import { linkValue, sameValue } from '../document/values.js'
import {
  EDITS,
  isSamePlace,
  storeSpot,
  type Entity,
  type Field,
  type Link,
  type Place,
} from '../graph/entity.js'
import { isDefault, type Graph } from '../graph/graph.js'
import { editsTo } from '../text/letters.js'
import { promoteToText } from '../text/promote.js'

/**
 * The document tells of this many of the latest deletions, which an undo by someone who has not seen them must not
 * reverse. Such an undo brings back an object whose deletion is older.
 */
const MOST_RECENT_DELETIONS = 32

const NO_FIELD: Field = { value: undefined, rank: 0, isEdit: false }

export class Writer {
  /** The entities whose bases are only defaults, and which have been edited. */
  readonly editedDefaults = new Set<Entity>()
  readonly batch: Batch
  private readonly table: Table
  private readonly graph: Graph

  constructor(table: Table) {
    this.batch = new Batch(table)
    this.table = table
    this.graph = table.graph
  }

  /** What a field holds that links to an object. */
  linkTo(link: Link): Value {
    return linkValue(link.key, this.table.writtenBy(link.child.id))
  }

  /** What a list begins with needs no site of its own, unless someone else may start it with other items. */
  newPosition(list: Entity, left: Position | undefined, right: Position | undefined): Position {
    const { prefixes } = this.graph
    const keep = (prefix: Prefix): Prefix => {
      if (prefixes.has(prefix.id)) return prefixes.get(prefix.id)!
      this.batch.set(prefixKey(prefix.id), storePosition(prefix))
      prefixes.set(prefix.id, prefix)
      return prefix
    }
    const isFirstContent = list.lastKind === undefined && !isDerived(list.id)
    return positionBetween(isFirstContent ? 0 : this.table.doc.clientID % 2 ** 27, keep, left, right)
  }

  /** Without a time, it takes the mark away. */
  markAbandoned(id: string, time: number | undefined): void {
    if (time === undefined) {
      if (this.graph.abandonedSince.delete(id)) this.batch.delete(abandonedKey(id))
    } else {
      this.graph.abandonedSince.set(id, time)
      this.batch.set(abandonedKey(id), time)
    }
  }

  /** Puts the Yjs type that a value names in the document, if it is new, and keeps it there. */
  private keepType(value: Value | undefined): void {
    const id = typeIdIn(value)
    if (id === undefined) return
    const type = this.table.types.newType(id)
    if (type) this.batch.setInMap(typeKey(id), type)
    this.graph.typeIds.add(id)
    this.markAbandoned(id, undefined)
  }

  setBase(entity: Entity, base: Base, precedence: Precedence): void {
    for (const [, value] of base[1]) this.keepType(value)
    this.batch.set(entity.id, base, precedence)
    this.graph.setDeleted(entity.id, false)
    this.graph.setBase(entity, EDITS, base)
  }

  /** Without a value, it deletes the field. */
  setField(
    entity: Entity,
    slot: string,
    value: Value | undefined,
    rank: number,
    precedence?: Precedence,
  ): void {
    const old = entity.fields.get(slot) ?? NO_FIELD
    const original = old.original ?? old
    const isBack = old.original !== undefined && sameValue(original.value, value)
    this.noteEdit(entity)
    this.keepType(value)
    if (old.text) this.deleteText(entity, slot)
    this.batch.set(
      fieldKey(entity.id, slot),
      value === undefined ? [] : [value, rank],
      precedence ?? (isBack ? Precedence.cancellation : Precedence.edit),
    )
    this.graph.setField(entity, slot, { value, rank: value === undefined ? 0 : rank, isEdit: true, original })
  }

  /** Sets a string that merges by letter. `old` is the field that the string was made from. */
  setText(entity: Entity, slot: string, value: string, rank: number, old = entity.fields.get(slot)): void {
    const { table } = this
    const key = fieldKey(entity.id, slot)
    const shared =
      entity.fields.get(slot)?.text ??
      (typeof old?.value === 'string'
        ? promoteToText(table, entity.id, slot, old.value, old.rank)
        : undefined)
    const text = shared ?? new Text()
    // A peer of format 1 may yet put a Y.Text over this entry, and the merge with it starts from this string.
    if (shared && Array.isArray(table.map.get(key))) this.batch.set(key, table.map.get(key))
    if (!shared) {
      this.batch.delete(key)
      this.batch.setInMap(key, text)
    }
    const before = shared && typeof old?.value === 'string' ? (old.unmerged?.own ?? old.value) : ''
    this.noteEdit(entity)
    this.graph.setField(entity, slot, { value, rank, isEdit: true, text })
    this.batch.afterwards(() => {
      if (table.map.get(key) !== text && table.map.get(promotedKey(entity.id, slot)) !== text)
        return table.noteChange(key)
      if (text.getAttribute(RANK) !== rank && (!shared || rank !== old?.rank)) text.setAttribute(RANK, rank)
      if (old?.unmerged) text.setAttribute(MERGED, old.unmerged.rival)
      editsTo(text).send(before, value)
      if (text.toString() !== value) table.noteChange(key)
    })
  }

  private deleteText({ id }: Entity, slot: string): void {
    for (const key of [fieldKey(id, slot), promotedKey(id, slot)]) this.batch.setInMap(key, undefined)
  }

  /** Without a place, it removes the link. */
  setPlace(link: Link, place: Place | undefined): void {
    const { shown } = link
    // Within one list, what counts is how it came into the list.
    const isReorder = typeof place?.spot !== 'string' && shown?.parent === place?.parent
    const precedence = isSamePlace(place, link.home) ? Precedence.cancellation : Precedence.edit
    this.setMove(link, place, isReorder ? link.move?.[1] : shown, precedence)
  }

  setMove(link: Link, place: Place | undefined, former: Place | undefined, precedence: Precedence): void {
    let move: Move | null = place ? [place.parent.id, storeSpot(place.spot)] : null
    if (move && former) move = [move[0], move[1], former.parent.id, storeSpot(former.spot)]
    if (place) this.noteEdit(place.parent)
    link.home ??= link.shown
    this.batch.set(link.key, move, precedence)
    this.graph.setMove(link, move)
  }

  /** An edited default stays, even if it turns out that someone else's defaults came first and lack it. */
  noteEdit(entity: Entity): void {
    if (!isDefault(entity)) return
    this.editedDefaults.add(entity)
    const { editedIds } = this.graph
    const ids: string[] = []
    const above = new Set([entity])
    for (const child of above) {
      const link = isDefault(child) && !editedIds.has(child.id) ? child.links[0] : undefined
      if (!link?.first || link.move) continue
      if (link.first.parent.kind !== 'object') ids.push(child.id)
      above.add(link.first.parent)
    }
    if (ids.length > 0) this.batch.set(editedKey(ids), true)
    for (const id of ids) editedIds.add(id)
  }

  /**
   * `isDirect` is false for what goes only because its holder does. An object's texts stay for now, since others may be
   * typing in them and an undo may follow: see sweep.ts.
   */
  delete(entity: Entity, isDirect: boolean): void {
    const { id, bases, kind } = entity
    this.markAbandoned(id, undefined)
    // Someone may yet bring defaults with a derived id.
    if (isDirect || isDerived(id)) {
      this.graph.setDeleted(id, true)
      this.batch.set(id, null, isDirect ? Precedence.deletion : Precedence.cascade)
    } else this.batch.delete(id)
    this.forgetOldDeletions()
    for (const { layer } of bases) {
      if (layer === EDITS) this.graph.setBase(entity, layer, undefined)
      else this.deleteDefault(entity, layer)
    }
    this.deleteFields(entity, ({ text }) => !text || kind === 'item')
    this.deleteMoves(entity)
  }

  private forgetOldDeletions(): void {
    const { recentlyDeleted } = this.graph
    for (const id of recentlyDeleted) {
      if (recentlyDeleted.size <= MOST_RECENT_DELETIONS) return
      recentlyDeleted.delete(id)
      this.batch.delete(id)
    }
  }

  deleteType(id: string): void {
    this.graph.typeIds.delete(id)
    this.batch.setInMap(typeKey(id), undefined)
  }

  deleteFields(entity: Entity, isDue: (field: Field) => boolean = () => true): void {
    entity.fields.forEach((field, slot) => {
      if (!field.isEdit || !isDue(field)) return
      if (field.text) this.deleteText(entity, slot)
      this.batch.delete(fieldKey(entity.id, slot))
      this.graph.setField(entity, slot, undefined)
    })
    this.graph.suspects.add(entity)
  }

  deleteMoves(entity: Entity, isDue: (move: Place[]) => boolean = () => true): void {
    for (const link of entity.links) {
      if (!link.move || !isDue(link.move)) continue
      this.batch.delete(link.key)
      this.graph.setMove(link, undefined)
    }
  }

  /** Adds to a layer, or starts it. */
  addDefaults(layer: string, bases: Map<string, Base>): void {
    const ids = this.table.layers.get(layer)
    for (const base of bases.values()) for (const [, value] of base[1]) this.keepType(value)
    if (ids === undefined) this.batch.setInMap(layer, new YMap(bases))
    else this.inLayer(layer, (stored) => bases.forEach((base, id) => stored.set(id, base)))
    this.table.layers.set(layer, new Set([...(ids ?? []), ...bases.keys()]))
    bases.forEach((base, id) => this.graph.setBase(this.graph.entity(id), layer, base))
  }

  deleteDefault(entity: Entity, layer: string): void {
    const { layers } = this.table
    this.graph.setBase(entity, layer, undefined)
    if (!layers.get(layer)?.delete(entity.id)) return
    if (layers.get(layer)!.size === 0 && layers.delete(layer)) this.batch.setInMap(layer, undefined)
    this.inLayer(layer, (bases) => bases.delete(entity.id))
  }

  markSeen(layer: string): void {
    this.inLayer(layer, (bases) => bases.set(SEEN, true))
  }

  private inLayer(layer: string, write: (bases: YMap<unknown>) => unknown): void {
    this.batch.afterwards(() => {
      const bases = this.table.map.get(layer)
      if (bases instanceof YMap) write(bases)
    })
  }
}
