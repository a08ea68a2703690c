// A value that has got a new name, such as a temporary id, must not come back under the old one with an undo.

import { splice } from '../change/splice.js'
import { writeKey } from '../change/write-key.js'
import { slotAt } from '../change/writes.js'
import { ABSENT } from '../data/entries.js'
import { includesItem, type Items } from '../data/items.js'
import type { Node } from '../node/node.js'
import { ranksOf } from '../node/order.js'
import { Entity, entityOf, KeyPlace, rankAt, ranks } from './entity.js'
import { inMode } from './pending.js'
import type { Register } from './register.js'
import { assign, setEntry } from './undoable.js'

/** The registers that say what a container holds, or could hold after a flip. */
function registersIn({ fields, list }: Entity): Register[] {
  const ofFields = [...(fields?.values() ?? [])].map(({ register }) => register)
  const keyPlaces = ofFields
    .flatMap((register) => register.values())
    .filter((value) => value instanceof KeyPlace)
  const listPlaces = list?.parts.filter((part) => typeof part === 'object') ?? []
  return [...ofFields, ...[...keyPlaces, ...listPlaces].flatMap(({ membership }) => membership?.item ?? [])]
}

/** The objects that a flip could put into a container. Call `flush` first. */
export function possibleChildren(node: Node): Node[] {
  const entity = entityOf(node)
  if (!entity?.fields && !entity?.list) return []
  const items = registersIn(entity).flatMap((register) => register.values())
  return items.flatMap((item) => (item instanceof Entity ? [item.node] : []))
}

/**
 * Makes a container as if `to` had been written wherever a switch has `from`. Ordinary writes would overrule the steps
 * instead. Call `flush` first, and `sortKeys` afterwards.
 */
export function restate(node: Node, from: unknown, to: unknown): void {
  const entity = entityOf(node)
  if (!entity?.fields && !entity?.list) return
  inMode({ shown: [] }, () => {
    if (node.kind === 'object') renameField(entity, String(from), String(to))
    else renameField(entity, from, to)
    // A Set's member is its own key, so it changes only if that has.
    if (node.kind === 'set' && entity.fields?.has(from)) return
    showValues(entity, from, to)
    for (const register of registersIn(entity)) {
      if (register.base === from) assign(register, 'base', to)
      for (const write of register.writes ?? []) if (write.value === from) assign(write, 'value', to)
    }
  })
}

/** Leaves the field as it is if the other key is taken. */
function renameField({ node, fields }: Entity, from: unknown, to: unknown): void {
  if (!fields?.has(from) || fields.has(to) || rankAt(node, to) || slotAt(node, to) !== ABSENT) return
  moveKey(fields, from, to)
  if (rankAt(node, from)) moveKey(ranks.get(node)!, from, to)
  const slot = slotAt(node, from)
  if (slot !== ABSENT) moveEntry(node, from, to, node.kind === 'set' ? to : slot)
}

/** The new key stands where the old one did, unless it is there already. */
export function moveEntry(node: Node, from: unknown, to: unknown, value: unknown): void {
  const rank = ranksOf(node).get(from)
  writeKey(node, from, ABSENT)
  writeKey(node, to, value, { rank })
}

function moveKey<Part extends { key: unknown }>(parts: Map<unknown, Part>, from: unknown, to: unknown): void {
  const part = parts.get(from)!
  setEntry(parts, from, undefined)
  setEntry(parts, to, part)
  assign(part, 'key', to)
}

function showValues({ node, fields, list }: Entity, from: unknown, to: unknown): void {
  for (const { key } of fields?.values() ?? []) if (slotAt(node, key) === from) writeKey(node, key, to)
  if (!list || includesItem(node.raw as Items, to)) return
  list.walkBack(({ isShown, membership }, index) => {
    if (isShown && membership?.item.value === from) splice(node, index, 1, [to])
    return true
  })
}
