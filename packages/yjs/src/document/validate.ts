// Anyone in a room can write anything. Each check throws the reason why an entry is not of the format.

import { isId, parseKey, type Base, type Kind, type Move, type Value } from './format.js'
import { isStoredPosition } from './positions.js'
import { decode, keyIdIn, keyOfSlot, linkIn, slotOfKey } from './values.js'

export function check(condition: unknown, reason: string): asserts condition {
  if (!condition) throw new TypeError(reason)
}

const isPlace = (parent: unknown, spot: unknown): boolean =>
  isId(parent) && (typeof spot === 'string' || isStoredPosition(spot))

/** Whether a container of some kind can have a slot. */
export function isSlotOf(kind: Kind | undefined, slot: string): boolean {
  if (kind !== 'map' && kind !== 'set') return kind === 'object' || (kind === 'item' && slot === '')
  try {
    return keyIdIn(slot) !== undefined || slotOfKey(keyOfSlot(slot)) === slot
  } catch {
    return false
  }
}

export function checkSlot(slot: unknown): void {
  check(typeof slot === 'string', 'a key is no string')
  check(slot !== '__proto__', 'it has the key "__proto__"')
}

export function checkValue(value: unknown): asserts value is Value {
  if (typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' || value === null)
    return
  check(Array.isArray(value), 'it holds a value of no known type')
  const link = linkIn(value as unknown as Value)
  if (link === undefined) decode(value as unknown as Value)
  else check(typeof link === 'string' && parseKey(link)?.type === 'link', 'it links to no object')
}

export function checkBase(base: unknown): asserts base is Base {
  check(Array.isArray(base) && Array.isArray(base[1]), 'it is no object of this format')
  const [type, fields] = base as unknown[]
  check(typeof type === 'string' && /^(object|array|map|set|item)(:|$)/.test(type), 'it is of no known kind')
  const kind = kindOfType(type)
  for (const field of fields as unknown[]) {
    check(Array.isArray(field), 'a field is no pair')
    checkSlot(field[0])
    check(isSlotOf(kind, field[0]), 'it has a key that its kind cannot have')
    checkValue(field[1])
  }
  for (const link of base.slice(2)) {
    check(
      Array.isArray(link) && typeof link[0] === 'string' && isPlace(link[1], link[2]),
      'it names no place',
    )
    if (typeof link[2] === 'string') checkSlot(link[2])
  }
}

export function checkMove(move: unknown): asserts move is Move {
  const isMove = Array.isArray(move) && isPlace(move[0], move[1])
  check(isMove && (move.length === 2 || isPlace(move[2], move[3])), 'it names no place')
  for (const spot of [move[1], move[3]]) if (typeof spot === 'string') checkSlot(spot)
}

export const kindOfType = (type: string): Kind => (type.includes(':') ? type.split(':', 1)[0] : type) as Kind
