// Whoever deletes an object deletes all of it that they know. This clears what others wrote to it meanwhile.

import { isDefault, type Graph } from '../graph/graph.js'
import type { Table } from '../document/table.js'
import type { Entity } from '../graph/entity.js'
import type { Draft } from './draft.js'

/** What looks abandoned may only be ahead of the update that explains it. It gets this long for that to come. */
const GRACE_TIME = 60_000

export class Sweeper {
  private readonly table: Table
  private readonly graph: Graph
  /** Since when each entity has looked abandoned. */
  private readonly suspects = new Map<Entity, number>()
  private nextSweep = 0

  constructor(table: Table) {
    this.table = table
    this.graph = table.graph
  }

  /** `ids` are those that the last update was about. */
  sweep(draft: Draft, ids: Iterable<string>): void {
    const { table, graph, suspects } = this
    const now = Date.now()
    for (const id of ids) {
      const entity = graph.entities.get(id)
      if (entity?.kind && !graph.orphans.has(entity)) suspects.delete(entity)
      else if (entity && table.isDeleted(id)) {
        // This peer wrote while the object was there, so for its own writes the deletion is no matter of order.
        draft.deleteEdits(entity, (key) => table.isOwnWrite(key))
        if (!suspects.has(entity)) suspects.set(entity, now)
      }
    }
    if (suspects.size + graph.orphans.size === 0 || now < this.nextSweep || table.isWaiting) return
    this.nextSweep = now + GRACE_TIME / 10
    for (const entity of graph.orphans) if (!suspects.has(entity)) suspects.set(entity, now)
    const isAwaited = ({ id, kind }: Entity): boolean => kind === undefined && !table.isDeleted(id)
    if (
      [...graph.orphans].some(({ links }) => links.some(({ wanted }) => wanted && isAwaited(wanted.parent)))
    )
      return
    suspects.forEach((since, entity) => {
      const isAbandoned = entity.kind === undefined || (graph.orphans.has(entity) && !isDefault(entity))
      if (isAbandoned && now - since < GRACE_TIME) return
      suspects.delete(entity)
      if (isAbandoned && entity.kind) draft.delete(entity)
      else if (isAbandoned) draft.deleteEdits(entity)
    })
  }
}
