// Writes format 2. JSON values stand as themselves, and any other value is an array that starts with "$" and its
// type. An object with several places is written once, in the shared table, and each place holds ["$", its slot].

import { isObject } from '../data/builtins.js'
import type { Part } from './part.js'

export const CLASS_TAG = 'class:'

/** The result is safe inside a `<script>`. */
export const toJson = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[<\u2028\u2029]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

const tagged = (type: unknown, texts: string[] = []): string => `[${[`"$${type}"`].concat(texts).join()}]`

function encode(value: unknown): string {
  if (isObject(value))
    return (value as Part).slot < 0 ? (value as Part).text : `["$",${(value as Part).slot}]`
  if (typeof value === 'string') return /[^ !#-;=-[\]-~]/.test(value) ? toJson(value) : `"${value}"`
  if (typeof value === 'bigint') return `["$BigInt","${value}"]`
  if (Object.is(value, -0)) return tagged('-0')
  return value === undefined || (typeof value === 'number' && !Number.isFinite(value))
    ? tagged(value)
    : `${value}`
}

const pairs = ({ keys, values }: Part, between: string, start = 0, end = keys.length): string[] =>
  keys.slice(start, end).map((key, at) => encode(key) + between + encode(values[start + at]))

/** The text of a part, given those of the parts within it. */
export function encodePart(part: Part): string {
  const { source, kind, type, keys, values, whole = [] } = part
  const fields = (start?: number): string => `{${pairs(part, ':', start).join()}}`
  const withClass = (...texts: string[]): string =>
    type ? tagged(CLASS_TAG + encodeURIComponent(type[0]), texts) : texts[0]

  if (kind === 'map') return tagged('Map', pairs(part, ','))
  if (kind === 'set') return tagged('Set', values.map(encode))
  if (kind === 'object')
    return Object.getPrototypeOf(source) ? withClass(fields()) : tagged('null', pairs(part, ','))
  if (kind === 'array') {
    const count = type ? keys.filter((key) => typeof key === 'number').length : keys.length
    if (count < (whole[0] as number))
      return withClass(tagged('Sparse', [`${whole[0]}`].concat(pairs(part, ',', 0, count))), fields(count))
    const items = (type ? values.slice(0, count) : values).map(encode)
    return withClass(
      typeof values[0] === 'string' && values[0][0] === '$' ? tagged('Array', items) : `[${items.join()}]`,
      fields(count),
    )
  }
  const [first, ...details] = whole
  if (details.length > 0) return withClass(tagged(first, details.map(encode)), fields())
  return withClass(type && keys.length === 0 ? encode(first) : fields())
}

export const encodeBody = (root: unknown, shared: readonly Part[]): string =>
  `"data":${encode(root)}${shared.length > 0 ? `,"shared":[${shared.map((part) => part.text).join()}]` : ''}`
