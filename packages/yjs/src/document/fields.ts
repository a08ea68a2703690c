// What the document says of one field, apart from its object's bases.

import { Text } from 'yjs'
import type { Entity, Field } from '../graph/entity.js'
import { mergeText } from '../text/changes.js'
import { fieldKey, MERGED, promotedKey, RANK } from './format.js'
import type { Table } from './table.js'
import { check, checkValue } from './validate.js'

/** Throws if the entry is malformed. */
export function fieldOf(table: Table, entity: Entity, slot: string): Field | undefined {
  const key = fieldKey(entity.id, slot)
  const entry = table.get(key)
  const promoted = table.map.get(promotedKey(entity.id, slot))
  if (promoted === undefined) return entry instanceof Text ? textField(entry) : plainField(entry)
  check(promoted instanceof Text, 'it is no Y.Text')
  const field = textField(promoted)
  if (!(entry instanceof Text)) return field
  // A peer of format 1 has made a Y.Text of the same string, under that format's key.
  const [own, rival] = [promoted.toString(), entry.toString()]
  const merged: unknown =
    promoted.getAttribute(MERGED) ?? plainField(table.log.get(key))?.value ?? firstValue(entity, slot)
  if (merged === rival) return field
  return {
    ...field,
    unmerged: { own, rival },
    value: mergeText(own, typeof merged === 'string' ? merged : '', rival),
  }
}

const firstValue = ({ bases }: Entity, slot: string): unknown =>
  bases.flatMap(({ base }) => base[1]).find(([own]) => own === slot)?.[1]

function textField(text: Text): Field {
  const rank: unknown = text.getAttribute(RANK)
  return { value: text.toString(), rank: Number.isFinite(rank) ? (rank as number) : 0, isEdit: true, text }
}

function plainField(entry: unknown): Field | undefined {
  if (entry === undefined) return undefined
  check(Array.isArray(entry), 'it is no field of this format')
  if (entry.length === 0) return { value: undefined, rank: 0, isEdit: true }
  const [value, rank] = entry as unknown[]
  checkValue(value)
  check(Number.isFinite(rank), 'its rank is no number')
  return { value, rank: rank as number, isEdit: true }
}
