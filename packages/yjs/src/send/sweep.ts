// Whoever deletes an object deletes all of it that they know, but for its texts and Yjs types. Those stay, and so does what others
// wrote to it meanwhile, so that an undo finds them. This file clears such remains away later. It only ever adds to a
// peer's own writes: one who just reads may have no right to write.

import { typeIdIn } from '../document/shared-types.js'
import type { Table } from '../document/table.js'
import type { Entity } from '../graph/entity.js'
import { isDefault, type Graph } from '../graph/graph.js'
import { settle } from '../graph/settle.js'
import type { Writer } from './writer.js'

/** How long remains are kept for an undo by someone else, who may be offline. */
const GRACE_TIME = 7 * 24 * 3_600_000

/** Looking for them takes a pass over the graph. */
const SWEEP_INTERVAL = 60_000

const hasText = ({ fields }: Entity): boolean => [...fields.values()].some(({ text }) => text)

export class Sweeper {
  private readonly table: Table
  private readonly graph: Graph
  /** The objects with texts that this peer has deleted, and might bring back. */
  private readonly held = new Set<Entity>()
  /** Those that it no longer can. */
  private readonly released = new Set<Entity>()
  private readonly registry: FinalizationRegistry<Entity> | undefined
  private lastSweep = -Infinity

  /** `wake` asks for a call of `free`. */
  constructor(table: Table, wake: () => void) {
    this.table = table
    this.graph = table.graph
    if (typeof FinalizationRegistry !== 'function') return
    this.registry = new FinalizationRegistry((entity) => {
      if (entity.raw !== undefined || !this.held.delete(entity)) return
      this.released.add(entity)
      wake()
    })
  }

  get hasWork(): boolean {
    return this.released.size > 0
  }

  /** No undo can bring an object back once it has been collected. */
  noteDeletion(entity: Entity): void {
    if (entity.raw === undefined || !hasText(entity)) return
    this.held.add(entity)
    this.registry?.register(entity.raw as object, entity)
  }

  releaseAll(): void {
    for (const entity of this.held) this.released.add(entity)
    this.held.clear()
  }

  free(writer: Writer): void {
    for (const entity of this.released) {
      if (entity.kind) continue
      writer.deleteFields(entity, ({ text }) => text !== undefined)
      if (!this.isAbandoned(entity)) writer.markAbandoned(entity.id, undefined)
    }
    this.released.clear()
  }

  /** Sessions are shorter than the time of grace, so the document keeps the time at which it began. */
  sweep(writer: Writer): void {
    const { table, graph } = this
    const now = Date.now()
    if (Math.abs(now - this.lastSweep) < SWEEP_INTERVAL || table.isIncomplete) return
    this.lastSweep = now
    settle(graph)
    const typeIds = new Set(graph.typeIds)
    const abandoned = new Set<string>()
    graph.entities.forEach((entity, id) => {
      if (this.isAbandoned(entity)) abandoned.add(id)
      else if (typeIds.size > 0) entity.fields.forEach(({ value }) => typeIds.delete(typeIdIn(value)!))
    })
    for (const id of typeIds) abandoned.add(id)
    for (const id of graph.abandonedSince.keys()) if (!abandoned.has(id)) writer.markAbandoned(id, undefined)
    for (const id of abandoned) {
      const since = graph.abandonedSince.get(id)
      if (since === undefined) writer.markAbandoned(id, now)
      if (since === undefined || now - since < GRACE_TIME) continue
      if (typeIds.has(id)) writer.deleteType(id)
      else this.clear(writer, graph.entity(id))
      writer.markAbandoned(id, undefined)
    }
  }

  private clear(writer: Writer, entity: Entity): void {
    if (entity.kind) writer.delete(entity, false)
    writer.deleteFields(entity)
    writer.deleteMoves(entity)
    this.held.delete(entity)
  }

  private isAbandoned(entity: Entity): boolean {
    if (entity.kind) return this.graph.orphans.has(entity) && !isDefault(entity)
    return entity.fields.size > 0 || entity.links.some((link) => link.move)
  }
}
