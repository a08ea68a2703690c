// From the edits of an object's, a Map's or a Set's keys to writes of fields.

import { sameSlot } from '../change/writes.js'
import { ABSENT } from '../data/entries.js'
import { hooks } from '../node/hooks.js'
import type { Node } from '../node/node.js'
import type { KeyEdit } from './difference.js'
import { Entity, Field, KeyPlace, Rank, rankAt } from './entity.js'
import type { Place } from './membership.js'
import type { Moves } from './moves.js'
import type { Switches } from './register.js'

/** An edit whose values are items. */
export type FieldEdit = KeyEdit & { readonly switches: Switches }

export const fieldAt = (owner: Entity, key: unknown, item: unknown): Field =>
  owner.fields?.get(key) ?? new Field(owner, key, item)

/** The place of a row that is under a key, which may not have needed one so far. */
export function placeAt(owner: Entity, key: unknown, row: Entity, switches: Switches, moves: Moves): Place {
  const field = fieldAt(owner, key, row)
  moves.keep(field, switches)
  if (field.place === undefined) field.register.restate(Object.assign(new KeyPlace(field), { isShown: true }))
  return field.place!
}

const isAddedRow = ({ before, after }: KeyEdit): boolean => before === ABSENT && after instanceof Entity

export function writeField(owner: Entity, { key, before, after, switches, isPointer }: FieldEdit): void {
  if (key === 'id' && owner.exit) owner.scope.noteNewId(owner)
  if (switches.length === 0 && !owner.fields?.has(key)) return
  const { register } = fieldAt(owner, key, before)
  // An engine merges a text by the single edits that it has seen, so those are not joined.
  const isMergedText = switches.length > 0 && hooks.mergeWrite && typeof after === 'string'
  if (isPointer && switches.length === 0) register.restate(after)
  else if (isMergedText) register.append(after, switches)
  else register.write(after, switches)
}

/** Makes all the edits but those that add a row, which it returns. */
export function takeOutKeys(owner: Entity, edits: readonly FieldEdit[], moves: Moves): FieldEdit[] {
  for (const edit of edits) {
    const { key, before, after, switches } = edit
    if (sameSlot(before, after) || isAddedRow(edit)) continue
    if (after === ABSENT && before instanceof Entity)
      moves.vacate(placeAt(owner, key, before, switches, moves), before, switches)
    writeField(owner, edit)
  }
  return edits.filter(isAddedRow)
}

export function putInKeys(owner: Entity, edits: readonly FieldEdit[], moves: Moves, canMove: boolean): void {
  for (const { key, after, switches } of edits) {
    const field = fieldAt(owner, key, ABSENT)
    const place = new KeyPlace(field)
    moves.settle(
      after,
      place,
      canMove ? moves.findMembership(after as Entity, owner, key) : undefined,
      switches,
    )
    field.register.write(place, switches)
  }
}

/** Notes where a raw key stood before it was deleted, and where it stands since it was added. */
export function writeRank(node: Node, { key, after, rank: before, switches }: FieldEdit): void {
  const known = rankAt(node, key)
  if (switches.length === 0 && known === undefined) return
  const now = after === ABSENT ? undefined : hooks.rankOf!(node, key)
  if (now === undefined && before === undefined) return
  const rank = known ?? new Rank(node, key, before)
  for (const one of switches) one.keep(rank)
  if (now !== undefined) rank.register.write(now, switches)
}
