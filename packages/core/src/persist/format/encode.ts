// Writes format 2. JSON values stand as themselves, and any other value is an array that starts with "$" and its
// type. An object with several places is written once, in the shared table, and each place holds ["$", its slot].

import { isObject } from '../../data/builtins.js'
import type { Part } from './part.js'
import { isLongText, type Repeats } from './repeats.js'

export const CLASS_TAG = 'class:'

/** Any character but printable ASCII, and `"`, `<` and the backslash. */
const MAY_NEED_ESCAPE = /[^ !#-;=-[\]-~]/

/** The result is safe inside a `<script>`. */
export const toJson = (value: unknown): string =>
  JSON.stringify(value).replace(
    /[<\u2028\u2029]/g,
    (sign) => `\\u${sign.charCodeAt(0).toString(16).padStart(4, '0')}`,
  )

const quoted = (text: string): string => (MAY_NEED_ESCAPE.test(text) ? toJson(text) : `"${text}"`)

const tagged = (type: unknown, texts: string[] = []): string => `[${[`"$${type}"`].concat(texts).join()}]`

function encodePrimitive(value: unknown): string {
  if (typeof value === 'string') return quoted(value)
  if (typeof value === 'bigint') return `["$BigInt","${value}"]`
  if (Object.is(value, -0)) return tagged('-0')
  const isJson = value !== undefined && (typeof value !== 'number' || Number.isFinite(value))
  return isJson ? `${value}` : tagged(value)
}

/** What stands in the place of a primitive or a part. */
function encodeValue(value: unknown, repeats: Repeats): string {
  if (isObject(value)) {
    const { slot, text } = value as Part
    return slot < 0 ? text : `["$",${slot}]`
  }
  const number = isLongText(value) ? repeats.numbers.get(value) : undefined
  return number === undefined ? encodePrimitive(value) : `["$text",${number}]`
}

/** The text of a part, given those of the parts within it. */
export function encodePart(part: Part, repeats: Repeats): string {
  const { source, kind, type, keys, values, whole = [] } = part
  const encode = (value: unknown): string => encodeValue(value, repeats)
  const encodeKey = kind === 'map' ? encode : encodePrimitive
  const pairs = (between: string, start = 0, end = keys.length): string[] =>
    keys.slice(start, end).map((key, at) => encodeKey(key) + between + encode(values[start + at]))
  // A join gives a flat string. Concatenation gives a tree, which each save of the whole list would have to walk.
  const fields = (start?: number): string => ['{', pairs(':', start).join(), '}'].join('')
  const withClass = (...texts: string[]): string =>
    type ? tagged(CLASS_TAG + encodeURIComponent(type[0]), texts) : texts[0]

  if (kind === 'map') return tagged('Map', pairs(','))
  if (kind === 'set') return tagged('Set', values.map(encode))
  if (kind === 'object')
    return Object.getPrototypeOf(source) ? withClass(fields()) : tagged('null', pairs(','))
  if (kind === 'array') {
    const length = whole[0] as number
    const count = type ? keys.filter((key) => typeof key === 'number').length : keys.length
    if (count < length)
      return withClass(tagged('Sparse', [`${length}`].concat(pairs(',', 0, count))), fields(count))
    const items = (type ? values.slice(0, count) : values).map(encode)
    const looksTagged = items[0]?.startsWith('"$')
    return withClass(looksTagged ? tagged('Array', items) : `[${items.join()}]`, fields(count))
  }
  const [first, ...details] = whole
  if (details.length > 0) return withClass(tagged(first, details.map(encodePrimitive)), fields())
  return withClass(type && keys.length === 0 ? encodePrimitive(first) : fields())
}

/** The fields of a document that hold the data. */
export function encodeBody(root: unknown, shared: readonly Part[], repeats: Repeats): string {
  const texts = [...repeats.numbers].map(([text, number]) => `"${number}":${quoted(text)}`)
  let body = `"data":${encodeValue(root, repeats)}`
  if (shared.length > 0) body += `,"shared":[${shared.map((part) => part.text).join()}]`
  if (texts.length > 0) body += `,"texts":{${texts.join()}}`
  return body
}
