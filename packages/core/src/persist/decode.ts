// Turns a parsed table into data, in place. See encode.ts for the format.

import { hasOwn, isObject, isPlainObject, type Properties } from '../data/builtins.js'
import { isScalar } from '../data/kinds.js'
import { append } from './data.js'
import { CLASS_TAG, SPARSE } from './encode.js'
import { check, fault } from './errors.js'
import { makeLeaf, parseScalar, restoreScalar } from './leaves.js'
import { holeCounter, isCount } from './limits.js'
import type { Classes } from './types.js'

/** These have the indices -1, -2 and so on. The second stands for a hole. */
const CONSTANTS = [undefined, undefined, NaN, Infinity, -Infinity, -0]
const HOLE = -2

/** What it gives may hold what cannot be stored, and any error but one of ours means a damaged table. */
export function decode(table: unknown[] | number, classes: Classes = {}): unknown {
  const rows = Array.isArray(table) ? table : []
  const countHoles = holeCounter()
  const made = new Map<unknown, unknown>()
  /** Containers are filled in turn, so that depth takes no stack. */
  const fillings: (() => void)[] = []
  const scalars: [fields: object, model: object][] = []

  function read(index: unknown): unknown {
    if ((index as number) < 0 && (~(index as number)) in CONSTANTS) return CONSTANTS[~(index as number)]
    check(isCount(index) && index in rows)
    const row = rows[index]
    if (!isObject(row)) return row
    if (!made.has(index)) made.set(index, make(row))
    return made.get(index)
  }

  function make(row: object): unknown {
    const [type, ...details] = Array.isArray(row) ? row : []
    const [detail, ...rest] = details
    if (typeof type !== 'string' && type !== SPARSE) {
      const entries = row as Properties
      fillings.push(() => {
        for (const key of Object.keys(entries))
          if (entries[key] === HOLE) delete entries[key]
          else entries[key] = read(entries[key])
      })
      return row
    }
    if (type === SPARSE) {
      check(isCount(detail))
      countHoles(detail - rest.length / 2)
      const array = new Array(detail)
      forEachPair(rest, (index, item) => {
        check(isCount(index) && index < detail)
        array[index] = item
      })
      return array
    }
    if (type === 'Set') {
      const set = new Set()
      fillings.push(() => details.forEach((member) => set.add(read(member))))
      return set
    }
    if (type === 'Map' || type === 'null') {
      const container = type === 'Map' ? new Map() : Object.create(null)
      forEachPair(details, (key, value) => append(container, type === 'Map' ? read(key) : key, value))
      return container
    }
    if (type === 'BigInt') return BigInt(detail)
    if (type.startsWith(CLASS_TAG))
      return makeInstance(decodeURIComponent(type.slice(CLASS_TAG.length)), ...details.map(read))
    return makeLeaf([type, typeof detail === 'number' ? read(detail) : detail, ...rest])
  }

  function forEachPair(pairs: unknown[], put: (key: unknown, value: unknown) => void): void {
    fillings.push(() => pairs.forEach((key, at) => at % 2 || put(key, read(pairs[at + 1]))))
  }

  function makeInstance(name: string, base?: unknown, fields?: unknown): unknown {
    if (!hasOwn(classes, name)) throw fault('unknownClass', name)
    const type = classes[name]
    const isText = !isObject(base) && isScalar(Object.create(type.prototype))
    const instance = isText ? parseScalar(type, base) : base
    const fits = isText || isPlainObject(base) || type.prototype instanceof Object(base).constructor
    check(isObject(instance) && fits)
    if (isText) return instance
    Object.setPrototypeOf(instance, type.prototype)
    if (fields) fillings.push(() => Object.assign(instance, fields))
    // Every date and decimal class can read this text.
    const model = isScalar(instance) && parseScalar(type, '2000')
    if (model) scalars.push([instance, model])
    return instance
  }

  const data = read(rows === table ? 0 : table)
  for (const fill of fillings) fill()
  for (const [fields, model] of scalars) restoreScalar(fields, model)
  return data
}
