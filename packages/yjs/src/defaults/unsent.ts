// Defaults that wait for their document to load. The graph has them, so the store shows them. An edit to one must not
// wait, or a reload would lose it: what it rests on goes into a partial layer, which comes after all others.

import { idOf } from '@frond/core/sync'
import { defaultsKey, LAST_TIME, type Base } from '../document/format.js'
import type { Table } from '../document/table.js'
import { linksIn, type Entity } from '../graph/entity.js'
import type { Writer } from '../send/writer.js'

/** The graph's name for the layer. It comes after all but the partial ones. */
export const UNSENT = defaultsKey(LAST_TIME - 1, 0)

const ALL = 'all'

export class UnsentDefaults {
  private readonly table: Table
  private readonly bases: Map<string, Base>
  /** By id, the fields that the partial layer has. */
  private readonly written = new Map<string, Set<string> | typeof ALL>()

  constructor(table: Table, bases: Map<string, Base>) {
    const { graph } = table
    this.table = table
    this.bases = bases
    bases.forEach((base, id) => graph.setBase(graph.entity(id), UNSENT, base))
  }

  /** Those that have not been deleted. */
  entities(): Entity[] {
    const entities = [...this.bases.keys()].flatMap((id) => this.table.graph.find(id) ?? [])
    return entities.filter(isUnsent)
  }

  /** A row goes whole. Of what is above it, or above any other edit, only the way down goes. */
  writeEdited(writer: Writer): void {
    const { written } = this
    const [changed, rows] = [new Set<Entity>(), new Set<Entity>()]
    const add = (entity: Entity, slot?: string): void => {
      const slots = written.get(entity.id)
      if (!isUnsent(entity) || slots === ALL || (slots && (slot === undefined || slots.has(slot)))) return
      written.set(entity.id, slot === undefined ? new Set() : (slots ?? new Set<string>()).add(slot))
      changed.add(entity)
    }
    const edited = new Set(writer.editedDefaults)
    for (const entity of edited) {
      if (entity.bases[0]?.layer !== UNSENT) continue
      add(entity)
      const { first, move } = entity.links[0] ?? {}
      if (first === undefined) continue
      if (move || first.parent.kind !== 'object' || idOf(entity.raw) !== undefined) rows.add(entity)
      add(first.parent, typeof first.spot === 'string' ? first.spot : undefined)
      edited.add(first.parent)
    }
    for (const part of rows) {
      if (part === this.table.graph.root || !isUnsent(part) || written.get(part.id) === ALL) continue
      written.set(part.id, ALL)
      changed.add(part)
      for (const { child } of linksIn(part)) rows.add(child)
    }
    if (changed.size === 0) return
    const bases = new Map([...changed].map(({ id }) => [id, this.writtenBase(id)]))
    writer.addDefaults(defaultsKey(LAST_TIME, this.table.doc.clientID), bases)
  }

  private writtenBase(id: string): Base {
    const [type, fields, ...links] = this.bases.get(id)!
    const slots = this.written.get(id)!
    return [type, fields.filter(([slot]) => slots === ALL || slots.has(slot)), ...links]
  }
}

const isUnsent = ({ bases }: Entity): boolean => bases.some(({ layer }) => layer === UNSENT)
