import { splice } from '../change/splice.js'
import { hasOwn } from '../data/builtins.js'
import { CONTENTS, track, trackWhole } from '../signals/cells.js'
import { admit } from '../adopt/children.js'
import { toIndex } from '../data/items.js'
import type { Node } from '../node/node.js'
import { arrayReaders } from './array-readers.js'
import { arrayWriters } from './array-writers.js'
import { instrument, instrumented } from './methods.js'
import { ObjectNode } from './object.js'
import { getProperty, type Key } from './read-property.js'
import { present } from './stores.js'

const arrayMethods = { ...arrayReaders, ...arrayWriters }

function setItem(node: Node, index: number, value: unknown): void {
  const { length } = node.raw as unknown[]
  const item = admit(node, value)
  if (index < length) return splice(node, index, 1, [item])
  const added: unknown[] = []
  added[index - length] = item
  splice(node, length, 0, added)
}

function setLength(node: Node, value: unknown): void {
  const { length } = node.raw as unknown[]
  // Converted, or refused, as the language does it.
  const { length: next } = Object.assign([], { length: value as number })
  if (next < length) splice(node, next, length - next, [])
  else splice(node, length, 0, new Array<unknown>(next - length))
}

/** The `Array.prototype` of an array's realm, which is the first array among its prototypes. */
function arrayPrototypeOf(array: object): object {
  const prototype: object | null = Object.getPrototypeOf(array)
  return !prototype ? Array.prototype : Array.isArray(prototype) ? prototype : arrayPrototypeOf(prototype)
}

function getItem(this: Node, raw: object, key: Key, receiver: unknown): unknown {
  const items = raw as unknown[]
  const index = toIndex(key)
  if (typeof index === 'number') {
    const item = present(this, index, items[index])
    if (this.extras?.continuesListing?.(index)) trackWhole(this, CONTENTS)
    else track(this, index, items[index])
    return item
  }
  if (key === 'length') {
    track(this, key, items.length)
    return items.length
  }
  if (!(key in Array.prototype) || hasOwn(raw, key)) return getProperty.call(this, raw, key, receiver)
  instrument(arrayPrototypeOf(raw), arrayMethods)
  return instrumented(Reflect.get(raw, key, receiver))
}

export class ArrayNode extends ObjectNode {
  override get = getItem

  protected override assign(key: Key, value: unknown): boolean {
    const index = toIndex(key)
    if (typeof index === 'number') setItem(this, index, value)
    else if (key === 'length') setLength(this, value)
    else return super.assign(key, value)
    return true
  }

  override defineProperty(raw: object, key: Key, given: PropertyDescriptor): boolean {
    if (key !== 'length' && toIndex(key) === key) return super.defineProperty(raw, key, given)
    // An item is a value and no more: it cannot be hidden, locked or made a getter.
    const isPlain = 'value' in given && given.writable !== false && given.configurable !== false
    return isPlain && this.assign(key, given.value)
  }

  override deleteProperty(raw: object, key: Key): boolean {
    const index = toIndex(key)
    if (typeof index !== 'number') return super.deleteProperty(raw, key)
    const count = index in raw ? 1 : 0
    splice(this, index, count, new Array<unknown>(count))
    return true
  }
}
