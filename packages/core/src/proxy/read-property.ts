import { claimCell, fillCell, findCell, isTracking, readCell, track, type Cell } from '../signals/cells.js'
import { getterFor, type Getter } from '../signals/getter.js'
import { NODE, storeNode } from '../node/identity.js'
import { isObject, type Properties } from '../data/builtins.js'
import type { Node } from '../node/node.js'
import { trackers } from '../signals/trackers.js'
import { knownStore, presentFirst, storeOf } from './stores.js'

/** Reads a property through a store: tracks it, runs or reuses its getter, and returns a child as its store. */
export function readProperty(node: Node, key: string | symbol, receiver: unknown): unknown {
  // An object that merely inherits from a store is not that store.
  if (key === NODE) return receiver === node.proxy ? node : undefined
  const getter = node.getters?.get(key)
  if (getter !== undefined) return readGetter(node, key, getter, receiver)
  const known = findCell(node, key)
  if (known !== undefined) {
    readCell(known)
    return presentProperty(node, key, (node.raw as Properties)[key])
  }
  const cell = claimCell()
  if (cell !== undefined) return readFirst(node, key, cell, receiver)
  const value: unknown = Reflect.get(node.raw, key, receiver)
  return value === undefined ? frameworkAnswer(node, key) : presentProperty(node, key, value)
}

/** A tracked read of a key that has no cell yet. */
function readFirst(node: Node, key: string | symbol, cell: Cell, receiver: unknown): unknown {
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

function presentProperty(node: Node, key: string | symbol, value: unknown): unknown {
  if (!isObject(value)) return value
  const store = knownStore(node, value)
  if (store !== undefined) return store
  return canPresent(Reflect.getOwnPropertyDescriptor(node.raw, key)) ? presentFirst(node, key, value) : value
}

/** What a getter or a prototype gives is not an entry, and a proxy may not disguise a locked property. */
export const canPresent = (property: PropertyDescriptor | undefined): boolean =>
  property !== undefined && 'value' in property && (property.writable! || property.configurable!)

/** Lets a framework answer a key of its own, which the store lacks. */
export function frameworkAnswer(node: Node, key: PropertyKey): unknown {
  if (trackers.length === 0 || key in node.raw) return undefined
  for (const tracker of trackers) {
    const answer = tracker.answer?.(storeOf(node), key)
    if (answer !== undefined) return answer
  }
  return undefined
}

function readGetter(node: Node, key: PropertyKey, getter: Getter, receiver: unknown): unknown {
  const isOwnRead = receiver === node.proxy || storeNode(receiver) === node
  if (!isOwnRead || !(getter.isObserved || isTracking())) return Reflect.get(node.raw, key, receiver)
  // The key's own cell wakes the reader if the getter is deleted, redefined or touched.
  track(node, key, getter)
  return getter.read(storeOf(node))
}
