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
  /** What the last send deleted, if that was one object. The next may put it in elsewhere. */
  private maybeMoving = new Set<Entity>()
  private lastSweep = -Infinity

  constructor(table: Table) {
    this.table = table
    this.graph = table.graph
  }

  /** `deleted` is all that a send has deleted, by removing this many references. */
  noteDeletions(deleted: Set<Entity>, removals: number): void {
    for (const entity of deleted) if (hasText(entity)) this.held.add(entity)
    this.maybeMoving = removals === 1 ? deleted : new Set()
  }

  /**
   * The deleted objects with texts that no undo of this peer's can bring back any more. Each is given once. Without
   * `mayReturn`, that is all of them.
   */
  takeGone(mayReturn: ((raw: object) => boolean) | undefined): Entity[] {
    const gone: Entity[] = []
    // Steps are forgotten oldest first, so the search ends at the first object that still has one.
    for (const entity of this.held) {
      if (mayReturn && !entity.kind && entity.raw && (this.maybeMoving.has(entity) || mayReturn(entity.raw)))
        break
      this.held.delete(entity)
      if (!entity.kind) gone.push(entity)
    }
    return gone
  }

  freeTexts(writer: Writer, entities: Entity[]): void {
    for (const entity of entities) {
      writer.deleteFields(entity, ({ text }) => text !== undefined)
      if (!this.isAbandoned(entity)) writer.markAbandoned(entity.id, undefined)
    }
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
