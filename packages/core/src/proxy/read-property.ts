import { isEntry } from '../data/entries.js'
import { explainingMethod, explainPrivateAccess, type Method } from '../data/private-fields.js'
import { claimCell, fillCell, findCell, isTracking, readCell, track, type Cell } from '../signals/cells.js'
import { getterFor, isSingleUse, type Getter } from '../signals/getter.js'
import { NODE, storeNode } from '../node/identity.js'
import { hasOwn, isObject, type Properties } from '../data/builtins.js'
import type { Node } from '../node/node.js'
import { frameworks } from '../signals/trackers.js'
import { knownStore, presentFirst, storeOf } from './stores.js'

export type Key = string | symbol

/** Whether a trap's receiver is the store, and not an object that inherits from it. */
export const isThisStore = (node: Node, receiver: unknown): boolean =>
  receiver === node.proxy || storeNode(receiver) === node

/** The `get` trap: tracks a property, runs or reuses its getter, and returns a child as its store. */
export function getProperty(this: Node, raw: object, key: Key, receiver: unknown): unknown {
  if (key === NODE) return receiver === this.proxy ? this : undefined
  const getter = this.extras?.getters?.get(key)
  if (getter !== undefined) return readGetter(this, key, getter, receiver)
  const known = findCell(this, key)
  if (known !== undefined) {
    readCell(known)
    return presentProperty(this, key, (raw as Properties)[key])
  }
  const cell = claimCell()
  if (cell !== undefined) return readFirst(this, key, cell, receiver)
  const value = readPlainly(raw, key, receiver)
  return value === undefined ? frameworkAnswer(this, key) : presentProperty(this, key, value)
}

function readPlainly(raw: object, key: Key, receiver: unknown): unknown {
  try {
    return Reflect.get(raw, key, receiver)
  } catch (error) {
    throw explainPrivateAccess(error, raw)
  }
}

/** A tracked read of a key that has no cell yet. */
function readFirst(node: Node, key: Key, cell: Cell, receiver: unknown): unknown {
  const own = Reflect.getOwnPropertyDescriptor(node.raw, key)
  if (canPresent(own) && !isObject(own!.value)) {
    fillCell(cell, node, key, own!.value)
    return own!.value
  }
  const getter = getterFor(node, key)
  if (getter !== undefined) return readGetter(node, key, getter, receiver)
  const raw = node.raw as Properties
  const answer = raw[key] === undefined ? frameworkAnswer(node, key) : undefined
  if (answer !== undefined) return answer
  // This comes first, because it swaps a frozen child for a copy.
  const value = presentProperty(node, key, raw[key])
  fillCell(cell, node, key, raw[key])
  return value
}

function presentProperty(node: Node, key: Key, value: unknown): unknown {
  if (typeof value === 'function' && !hasOwn(node.raw, key)) return explainingMethod(value as Method, key)
  if (!isObject(value)) return value
  const store = knownStore(node, value)
  if (store !== undefined) return store
  return canPresent(Reflect.getOwnPropertyDescriptor(node.raw, key)) ? presentFirst(node, key, value) : value
}

/** Only an entry becomes a store, and a proxy may not disguise a locked property. */
export const canPresent = (property: PropertyDescriptor | undefined): boolean =>
  isEntry(property) && (property.writable! || property.configurable!)

/** Lets a framework answer a key of its own, which the store lacks. */
export const frameworkAnswer = (node: Node, key: PropertyKey): unknown =>
  key in node.raw ? undefined : frameworks.answer?.(storeOf(node), key, node.raw)

function readGetter(node: Node, key: Key, getter: Getter, receiver: unknown): unknown {
  if (!isThisStore(node, receiver) || !(getter.isObserved || isTracking()))
    return readPlainly(node.raw, key, receiver)
  // The key's own cell wakes the reader if the getter is deleted, redefined or touched.
  track(node, key, getter)
  const result = getter.read(storeOf(node))
  return isSingleUse(result) ? getter.run(storeOf(node)) : result
}
