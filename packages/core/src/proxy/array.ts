import { splice } from '../change/splice.js'
import { track } from '../signals/cells.js'
import { admit } from '../node/children.js'
import { toIndex } from '../data/entries.js'
import type { Node } from '../node/node.js'
import { arrayReaders } from './array-readers.js'
import { arrayWriters } from './array-writers.js'
import { addStandIns, standInFor } from './methods.js'
import { assignProperty, isOwnWrite, objectHandler } from './object.js'
import { readProperty } from './read-property.js'
import { present, type Traps } from './stores.js'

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

function assign(node: Node, key: string | symbol, value: unknown): boolean {
  const index = toIndex(key)
  if (typeof index === 'number') setItem(node, index, value)
  else if (key === 'length') setLength(node, value)
  else return assignProperty(node, key, value)
  return true
}

/** The `Array.prototype` of each realm whose methods have stand-ins. */
const realms = new WeakSet<object>()

/** Takes any array, and finds its realm's `Array.prototype`: the last array in its chain. */
function learnMethods(array: object): void {
  let prototype = array
  for (let level = array; level; level = Object.getPrototypeOf(level))
    if (Array.isArray(level)) prototype = level
  if (realms.has(prototype)) return
  realms.add(prototype)
  addStandIns(prototype, { ...arrayReaders(), ...arrayWriters() })
}

export function arrayHandler(): Traps {
  learnMethods([])
  return {
    ...objectHandler,

    get(raw, key, receiver) {
      const { node } = this
      const items = raw as unknown[]
      const index = toIndex(key)
      if (typeof index === 'number') {
        const item = present(node, index, items[index])
        track(node, index, items[index])
        return item
      }
      if (key === 'length') {
        track(node, key, items.length)
        return items.length
      }
      if (!(key in Array.prototype)) return readProperty(node, key, receiver)
      if (!(raw instanceof Array)) learnMethods(raw)
      return standInFor(Reflect.get(raw, key, receiver))
    },

    set(raw, key, value, receiver) {
      const { node } = this
      return isOwnWrite(node, receiver) ? assign(node, key, value) : Reflect.set(raw, key, value, receiver)
    },

    defineProperty(raw, key, given) {
      if (key !== 'length' && toIndex(key) === key)
        return objectHandler.defineProperty.call(this, raw, key, given)
      // An item is a value and no more: it cannot be hidden, locked or made a getter.
      const isPlain = 'value' in given && given.writable !== false && given.configurable !== false
      return isPlain && assign(this.node, key, given.value)
    },

    deleteProperty(raw, key) {
      const index = toIndex(key)
      if (typeof index !== 'number') return objectHandler.deleteProperty.call(this, raw, key)
      const count = index in raw ? 1 : 0
      splice(this.node, index, count, new Array<unknown>(count))
      return true
    },
  }
}
