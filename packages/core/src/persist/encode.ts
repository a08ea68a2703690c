// Writes the table of format 1, which is devalue's. Each value has one row, the root's first, and containers hold
// the indices of rows. A row that is an array and starts with a text is a value of that type.

import { isMap, isObject, isSet, type Properties } from '../data/builtins.js'
import { hasHoles, range } from '../data/items.js'
import { isPlain, isScalar, kindOf } from '../data/kinds.js'
import { contentsOf, fieldsIn } from './data.js'
import { describeLeaf, isBuiltIn, makeLeaf, parseScalar, scalarText } from './leaves.js'
import type { Classes } from './types.js'

export const CLASS_TAG = 'class:'
/** Starts the row of an array that is given as its length, and then its indices and items in pairs. */
export const SPARSE = -7

/** The result is safe inside a `<script>`. */
export const toJson = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[<\u2028\u2029]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

/** The JSON of the table for some data. */
export function encode(data: unknown, classes: Classes = {}): string {
  const listed = new Map(Object.entries(classes).map((entry) => [entry[1].prototype, entry]))
  /** These values have no rows, nor has -0. */
  const indices = new Map<unknown, number>([
    [undefined, -1],
    [NaN, -3],
    [Infinity, -4],
    [-Infinity, -5],
  ])
  /** Each value gives way to its row in turn. */
  const rows: unknown[] = []

  function indexOf(value: unknown): number {
    // A Map takes -0 for 0.
    if (Object.is(value, -0)) return -6
    return indices.get(value) ?? indices.set(value, rows.push(value) - 1).get(value)!
  }

  function rowOf(value: unknown): unknown {
    if (!isObject(value)) return typeof value === 'bigint' ? ['BigInt', `${value}`] : value
    const prototype = Object.getPrototypeOf(value)
    const description = kindOf(value) ? undefined : describeLeaf(value)
    const [name, type] = listed.get(prototype) ?? []
    if (type && !(description ? isBuiltIn(value) : isPlain(value))) {
      const text = isScalar(value) && scalarText(value)
      // A subclass of a built-in has its base before its fields. A scalar is its text, if its class reads that back.
      const contents =
        text && scalarText(parseScalar(type, text)) === text
          ? [text]
          : Array.isArray(value)
            ? [range(value), fieldsIn(value)]
            : description
              ? [makeLeaf(description), fieldsIn(value)]
              : [fieldsIn(value)]
      return [CLASS_TAG + encodeURIComponent(name!), ...contents.map(indexOf)]
    }
    if (ArrayBuffer.isView(value)) return [description![0], indexOf(value.buffer)]
    if (description) return description[0] === 'Object' ? ['Object', indexOf(description[1])] : description
    if (isMap(value) || isSet(value)) return [isMap(value) ? 'Map' : 'Set', ...contentsOf(value).map(indexOf)]
    if (Array.isArray(value) && !hasHoles(value)) return value.map(indexOf)
    const fields: Properties = {}
    // A scalar's fields are not data, and may be functions.
    for (const key of Object.keys(value))
      if (typeof (value as Properties)[key] !== 'function') fields[key] = indexOf((value as Properties)[key])
    if (Array.isArray(value)) return [SPARSE, value.length, ...Object.entries(fields).flat().map(Number)]
    return prototype ? fields : ['null', ...Object.entries(fields).flat()]
  }

  const root = indexOf(data)
  for (let at = 0; at < rows.length; at++) rows[at] = rowOf(rows[at])
  return toJson(root < 0 ? root : rows)
}
