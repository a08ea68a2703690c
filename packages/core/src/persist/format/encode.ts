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

/** A range of a part's keys, each with its value. */
function encodePairs(
  part: Part,
  repeats: Repeats,
  between: string,
  start = 0,
  end = part.keys.length,
): string[] {
  const { kind, keys, values } = part
  const pairs: string[] = []
  for (let at = start; at < end; at++) {
    const key = kind === 'map' ? encodeValue(keys[at], repeats) : encodePrimitive(keys[at])
    pairs.push(key + between + encodeValue(values[at], repeats))
  }
  return pairs
}

// A join gives a flat string. Concatenation gives a tree, which each save of the whole list would have to walk.
const encodeFields = (part: Part, repeats: Repeats, start?: number): string =>
  ['{', encodePairs(part, repeats, ':', start).join(), '}'].join('')

/** The first `count` entries of an array are its items. */
function encodeItems(part: Part, repeats: Repeats, count: number): string {
  const length = part.whole![0] as number
  if (count < length) return tagged('Sparse', [`${length}`].concat(encodePairs(part, repeats, ',', 0, count)))
  const items = part.values.slice(0, count).map((value) => encodeValue(value, repeats))
  const looksTagged = items[0]?.startsWith('"$')
  return looksTagged ? tagged('Array', items) : `[${items.join()}]`
}

/** The text of a part, given those of the parts within it. */
export function encodePart(part: Part, repeats: Repeats): string {
  const { source, kind, type, keys, values, whole = [] } = part
  if (kind === 'map') return tagged('Map', encodePairs(part, repeats, ','))
  if (kind === 'set')
    return tagged(
      'Set',
      values.map((member) => encodeValue(member, repeats)),
    )
  if (kind === 'object' && !Object.getPrototypeOf(source))
    return tagged('null', encodePairs(part, repeats, ','))

  // An instance of a subclass of a built-in has its fields after its base.
  let base: string
  let fieldsStart: number | undefined
  if (kind === 'array') {
    fieldsStart = type ? keys.filter((key) => typeof key === 'number').length : keys.length
    base = encodeItems(part, repeats, fieldsStart)
  } else if (whole.length > 1) {
    fieldsStart = 0
    base = tagged(whole[0], whole.slice(1).map(encodePrimitive))
  } else {
    const isScalarText = !kind && type && keys.length === 0
    base = isScalarText ? encodePrimitive(whole[0]) : encodeFields(part, repeats)
  }
  if (!type) return base
  const fields = fieldsStart === undefined ? [] : [encodeFields(part, repeats, fieldsStart)]
  return tagged(CLASS_TAG + encodeURIComponent(type[0]), [base, ...fields])
}

/** The fields of a document that hold the data. */
export function encodeBody(root: unknown, shared: readonly Part[], repeats: Repeats): string {
  const texts = [...repeats.numbers].map(([text, number]) => `"${number}":${quoted(text)}`)
  let body = `"data":${encodeValue(root, repeats)}`
  if (shared.length > 0) body += `,"shared":[${shared.map((part) => part.text).join()}]`
  if (texts.length > 0) body += `,"texts":{${texts.join()}}`
  return body
}
