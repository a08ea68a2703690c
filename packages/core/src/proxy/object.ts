import { misuse } from '../errors/report.js'
import { batch } from '../change/change-set.js'
import { replaceValue, writeKey } from '../change/write-key.js'
import { slotOf } from '../change/writes.js'
import { KEYS, track, trackWhole } from '../signals/cells.js'
import { admit } from '../node/children.js'
import { ABSENT, isOrdinary, toIndex } from '../data/entries.js'
import { storeNode } from '../node/identity.js'
import type { Node } from '../node/node.js'
import { findProperty } from '../data/properties.js'
import { trackers, untracked } from '../signals/trackers.js'
import { canPresent, readProperty } from './read-property.js'
import { present, storeOf, type Traps } from './stores.js'

/**
 * The keys that were listed last, and how many of them have been described since. `Object.keys` and its like
 * describe each key in turn, and the one cell for the list covers them all.
 */
let listed: (string | symbol)[] = []
let described = 0

const ownForm = (node: Node, key: string | symbol): PropertyKey =>
  node.kind === 'array' ? toIndex(key) : key

function trackPresence(node: Node, key: string | symbol): void {
  track(node, ownForm(node, key), Object.hasOwn(node.raw, key), true)
}

/** Whether an assignment is to the store, and not to an object that inherits from it. */
export const isOwnWrite = (node: Node, receiver: unknown): boolean =>
  receiver === node.proxy || storeNode(receiver) === node

export function assignProperty(node: Node, key: PropertyKey, value: unknown): boolean {
  const own = Reflect.getOwnPropertyDescriptor(node.raw, key)
  if (own !== undefined && isOrdinary(own)) {
    replaceValue(node, key, own.value, admit(node, value))
    return true
  }
  const property = own ?? findProperty(node.raw, key)
  if (property?.set) batch(() => untracked(() => property.set!.call(storeOf(node), value)))
  else if (property && !property.writable) return false
  else writeKey(node, key, own ? slotOf({ ...own, value: admit(node, value) }) : admit(node, value))
  return true
}

/** What a property would be after a definition, or `undefined` if the language refuses that. */
export function redefined(
  raw: object,
  key: PropertyKey,
  given: PropertyDescriptor,
): PropertyDescriptor | undefined {
  const trial: object = Object.create(null)
  const before = Reflect.getOwnPropertyDescriptor(raw, key)
  if (before) Reflect.defineProperty(trial, key, before)
  return Reflect.defineProperty(trial, key, given) ? Reflect.getOwnPropertyDescriptor(trial, key) : undefined
}

export const objectHandler = {
  get(_raw, key, receiver) {
    return readProperty(this.node, key, receiver)
  },

  set(raw, key, value, receiver) {
    const { node } = this
    return isOwnWrite(node, receiver)
      ? assignProperty(node, key, value)
      : Reflect.set(raw, key, value, receiver)
  },

  defineProperty(raw, key, given) {
    const { node } = this
    const property = redefined(raw, key, given)
    if (property === undefined) return false
    if (canPresent(property)) property.value = admit(node, property.value)
    writeKey(node, key, slotOf(property))
    return true
  },

  deleteProperty(raw, key) {
    if (Reflect.getOwnPropertyDescriptor(raw, key)?.configurable === false) return false
    writeKey(this.node, key, ABSENT)
    return true
  },

  has(raw, key) {
    const isThere = key in raw
    if (!isThere && trackers.some((tracker) => tracker.claims?.(key))) return true
    trackPresence(this.node, key)
    return isThere
  },

  ownKeys(raw) {
    trackWhole(this.node, KEYS)
    described = 0
    return (listed = Reflect.ownKeys(raw))
  },

  getOwnPropertyDescriptor(raw, key) {
    const { node } = this
    if (listed[described] === key) {
      if (++described === listed.length) listed = []
      trackWhole(node, KEYS)
    } else {
      trackPresence(node, key)
    }
    const property = Reflect.getOwnPropertyDescriptor(raw, key)
    if (canPresent(property)) property!.value = present(node, ownForm(node, key), property!.value)
    return property
  },

  preventExtensions() {
    throw misuse('cannotFreeze')
  },
} satisfies Traps
