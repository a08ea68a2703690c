import { hasOwn } from '../data/builtins.js'
import { explainingMethod } from '../data/private-fields.js'
import { misuse, warn } from '../errors/report.js'
import { batch } from '../change/change-set.js'
import { replaceValue, writeKey } from '../change/write-key.js'
import { slotOf } from '../change/writes.js'
import { KEYS, track, trackWhole } from '../signals/cells.js'
import { admit } from '../adopt/children.js'
import { toIndex } from '../data/items.js'
import { ABSENT, isOrdinary } from '../data/entries.js'
import { Node, nodeIn } from '../node/node.js'
import { findProperty } from '../data/properties.js'
import { frameworks, untracked } from '../signals/trackers.js'
import { canPresent, getProperty, isThisStore, type Key } from './read-property.js'
import { present, storeOf } from './stores.js'

/**
 * The keys that were listed last, and how many of them have been described since. `Object.keys` and its like
 * describe each key in turn, and the one cell for the list covers them all.
 */
let listed: Key[] = []
let described = 0

const ownForm = (node: Node, key: Key): PropertyKey => (node.kind === 'array' ? toIndex(key) : key)

function trackPresence(node: Node, key: Key): void {
  track(node, ownForm(node, key), hasOwn(node.raw, key), true)
}

export function assignProperty(node: Node, key: PropertyKey, value: unknown): boolean {
  const own = Reflect.getOwnPropertyDescriptor(node.raw, key)
  if (own !== undefined && isOrdinary(own)) {
    const raw = admit(node, value)
    const observers = raw !== own.value && nodeIn(own.value)?.links?.observers
    if (observers) warn('replacedObserved', key, observers)
    replaceValue(node, key, own.value, raw)
    return true
  }
  const property = own ?? findProperty(node.raw, key)
  if (property?.set)
    batch(() => untracked(() => explainingMethod(property.set!, key).call(storeOf(node), value)))
  else if (property && !property.writable) return false
  else if (own) writeKey(node, key, slotOf({ ...own, value: own.enumerable ? admit(node, value) : value }))
  else writeKey(node, key, admit(node, value))
  return true
}

/** What a property would be after a definition, or `undefined` if the language refuses that. */
function redefined(raw: object, key: PropertyKey, given: PropertyDescriptor): PropertyDescriptor | undefined {
  const trial: object = Object.create(null)
  const before = Reflect.getOwnPropertyDescriptor(raw, key)
  if (before) Reflect.defineProperty(trial, key, before)
  return Reflect.defineProperty(trial, key, given) ? Reflect.getOwnPropertyDescriptor(trial, key) : undefined
}

export class ObjectNode extends Node implements ProxyHandler<object> {
  /** The engine finds this trap sooner here than on the prototype. */
  get = getProperty

  set(raw: object, key: Key, value: unknown, receiver: unknown): boolean {
    // An object that inherits from a store gets the property itself.
    return isThisStore(this, receiver) ? this.assign(key, value) : Reflect.set(raw, key, value, receiver)
  }

  protected assign(key: Key, value: unknown): boolean {
    return assignProperty(this, key, value)
  }

  defineProperty(raw: object, key: Key, given: PropertyDescriptor): boolean {
    const property = redefined(raw, key, given)
    if (property === undefined) return false
    if (canPresent(property)) property.value = admit(this, property.value)
    writeKey(this, key, slotOf(property))
    return true
  }

  deleteProperty(raw: object, key: Key): boolean {
    if (Reflect.getOwnPropertyDescriptor(raw, key)?.configurable === false) return false
    writeKey(this, key, ABSENT)
    return true
  }

  has(raw: object, key: Key): boolean {
    const isThere = key in raw
    if (!isThere && frameworks.claims?.(key)) return true
    trackPresence(this, key)
    return isThere
  }

  ownKeys(raw: object): Key[] {
    trackWhole(this, KEYS)
    described = 0
    return (listed = Reflect.ownKeys(raw))
  }

  getOwnPropertyDescriptor(raw: object, key: Key): PropertyDescriptor | undefined {
    if (listed[described] === key) {
      if (++described === listed.length) listed = []
      trackWhole(this, KEYS)
    } else {
      trackPresence(this, key)
    }
    const property = Reflect.getOwnPropertyDescriptor(raw, key)
    if (canPresent(property)) property!.value = present(this, ownForm(this, key), property!.value)
    return property
  }

  preventExtensions(): never {
    throw misuse('cannotFreeze')
  }
}
