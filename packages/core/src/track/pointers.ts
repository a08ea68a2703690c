// A field that still points at an object after a copy has replaced it now points at another entity.

import { slotAt } from '../change/writes.js'
import { forEachParent } from '../parents/links.js'
import { keysBetween } from '../parents/paths.js'
import { Entity, entityIn, entityOf } from './entity.js'
import { writeField } from './key-edits.js'
import type { Copy, Difference } from './match.js'
import { isPresent } from './presence.js'

/** Such fields in the store, which still point at a row that has been copied in its list. */
export function pointersLeftBehind(
  copies: ReadonlyMap<Entity, Copy>,
  changed: readonly Difference[],
): Difference[] {
  const held = [...copies.values()].filter(({ entity }) => isPresent(entity.node))
  if (held.length === 0) return []
  const byNode = new Map(changed.map((one) => [copies.get(one.entity)?.node ?? one.entity.node, one]))
  const pointers: Difference[] = []
  for (const { entity: row, switches } of held) {
    forEachParent(row.node, (parent) => {
      const entity = byNode.get(parent)?.entity ?? entityOf(parent)
      if (!entity || entity.isNew || (copies.has(entity) && entity.node === parent)) return
      const isWritten = (key: unknown): boolean =>
        byNode.get(parent)?.keys.some((edit) => edit.key === key) ?? false
      const keys = keysBetween(parent, row.node).filter((key) => !isWritten(key))
      const { raw } = row.node
      const edits = keys.map((key) => ({ key, before: raw, after: raw, switches, isPointer: true }))
      pointers.push({ entity, keys: edits, edits: [], switches })
    })
  }
  return pointers
}

/** Notes such fields in an object that has come back, as a part of the writes that made the copies. */
export function notePointersIn(entity: Entity): void {
  if (entity.node.kind === 'set') return
  for (const { key, item } of entity.fields?.values() ?? []) {
    const shown = entityIn(slotAt(entity.node, key))
    if (!shown || shown === item || !(item instanceof Entity)) continue
    const copying = item.body?.writes?.find(({ before }) => before.pointer.deref() === shown.node)
    const switches = copying?.switches.filter(({ isFinal }) => !isFinal) ?? []
    writeField(entity, { key, before: item, after: shown, switches, isPointer: true })
  }
}
