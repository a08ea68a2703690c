// The second half of `restore`: makes one object's own entries equal to those of a shallow copy.

import { setEntries } from './set-entries.js'
import { setItems } from './set-items.js'
import { Property, slotAt, slotOf, type Slot } from '../change/writes.js'
import { admit } from '../adopt/children.js'
import { hasOwn, isCollection } from '../data/builtins.js'
import { entryAt, extraKeys, mapEntries } from '../data/entries.js'
import type { Node } from '../node/node.js'
import { findProperty } from '../data/properties.js'
import { isCopiedDate } from './clone.js'
import { sameDate } from '../compare/deep-equal.js'

/** `isOwnPast` says that `entries` is an earlier state of this very node. Call it inside a change set. */
export function overwrite(node: Node, entries: object, isOwnPast: boolean): void {
  const incoming = (value: unknown, key: unknown): unknown => {
    const present = isCopiedDate(value) && entryAt(node.raw, key)
    return sameDate(present, value) ? present : admit(node, value)
  }
  mapEntries(entries, incoming, (key) => key)
  if (isCollection(entries)) return setEntries(node, entries)
  if (Array.isArray(entries)) setItems(node, entries)
  overwriteProperties(node, entries, isOwnPast)
}

const namesIn = (object: object): PropertyKey[] =>
  Array.isArray(object) ? extraKeys(object) : Reflect.ownKeys(object)

function overwriteProperties(node: Node, entries: object, isOwnPast: boolean): void {
  const isMethod = (key: PropertyKey): boolean => typeof entryAt(node.raw, key) === 'function'
  const isFixed = (key: PropertyKey): boolean => {
    const slot = slotAt(node, key)
    const isLocked = slot instanceof Property && !slot.descriptor.configurable
    return isLocked || 'get' in (findProperty(node.raw, key) ?? {})
  }
  const slots = new Map<unknown, Slot>()
  for (const key of namesIn(entries)) {
    const slot = slotOf(Reflect.getOwnPropertyDescriptor(entries, key))
    // Another instance's methods are bound to that instance.
    const stays = isFixed(key) || (!isOwnPast && typeof slot === 'function' && isMethod(key))
    if (!stays) slots.set(key, slot)
    else if (hasOwn(node.raw, key)) slots.set(key, slotAt(node, key))
  }
  const present = namesIn(node.raw).filter((key) => slots.has(key) || !(isMethod(key) || isFixed(key)))
  // Other data that lists the same keys in another order is equal, and so must wake nobody.
  setEntries(node, slots, { present, reorders: isOwnPast })
}
