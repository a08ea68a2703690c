// Values that are no containers, as the document holds them: as JSON where that loses nothing, or else with a tag.

import { serialize } from '@frond/core/persist'
import type { Value } from './format.js'
import { namesType } from './shared-types.js'

/** Yjs sends text as UTF-8, which cannot hold half of a surrogate pair. */
export const isWellFormed = (text: string): boolean => !/\p{Surrogate}/u.test(text)

const tagOf = (value: unknown): string => Object.prototype.toString.call(value).slice(8, -1)

/** Returns `undefined` for what the document cannot hold. */
export function encode(value: unknown): Value | undefined {
  switch (typeof value) {
    case 'boolean':
      return value
    case 'string':
      return isWellFormed(value) ? value : ['string', value.split('').map((unit) => unit.charCodeAt(0))]
    case 'number':
      if (Object.is(value, -0)) return ['number', '-0']
      return Number.isFinite(value) ? value : ['number', String(value)]
    case 'bigint':
      return ['bigint', String(value)]
    case 'undefined':
      return ['undefined']
    case 'object':
      return value === null ? null : encodeBuiltIn(value)
  }
}

function encodeBuiltIn(value: object): Value | undefined {
  switch (tagOf(value)) {
    case 'Date':
      return ['date', String((value as Date).getTime())]
    case 'RegExp':
      return ['regexp', (value as RegExp).source, (value as RegExp).flags]
    case 'URL':
      return ['url', (value as URL).href]
    case 'Object':
      return undefined
  }
  // Bytes, Temporal's dates and the other built-in values. Yjs cannot hold bytes as they are: it freezes its entries.
  try {
    return ['stored', serialize(value)]
  } catch {
    return undefined
  }
}

/** Makes a new object each time. Throws for what `encode` does not make. What needs more than the value is mirror.ts's. */
export function decode(value: Value): unknown {
  if (typeof value !== 'object' || value === null) return value
  const [tag, part, flags] = value as readonly unknown[]
  if (tag === 'undefined') return undefined
  if (namesType(value)) return undefined
  // Only format 1 writes these.
  if (tag === 'bytes' && tagOf(part) === 'Uint8Array') return new Uint8Array(part as Uint8Array)
  if (tag === 'string' && Array.isArray(part)) return part.map((unit) => String.fromCharCode(unit)).join('')
  if (typeof part === 'string') {
    if (tag === 'number') return Number(part)
    if (tag === 'bigint') return BigInt(part)
    if (tag === 'date') return new Date(Number(part))
    if (tag === 'regexp') return new RegExp(part, flags as string)
    if (tag === 'url') return new URL(part)
    if (tag === 'stored') return part
    if (tag === 'instance' && typeof flags === 'string') return flags
  }
  throw new TypeError('it holds a value of no known type')
}

export function sameValue(a: unknown, b: unknown): boolean {
  if (a === b) return true
  if (typeof a !== 'object' || typeof b !== 'object' || a === null || b === null) return false
  const [parts, others] = [a as unknown[], b as unknown[]]
  return parts.length === others.length && parts.every((part, index) => sameValue(part, others[index]))
}

/** `writtenBy` is a client's clock, in the form of an id, by which the object was written. It tells a deleted object from one on its way. */
export const linkValue = (key: string, writtenBy?: string): Value =>
  writtenBy ? ['link', key, writtenBy] : ['link', key]

/** The key of the link that a value stands for, if it does. */
export const linkIn = (value: Value | undefined): string | undefined =>
  Array.isArray(value) && value[0] === 'link' ? (value[1] as string) : undefined

// An object's slots are its keys. A Map's or a Set's slot is the key's value in JSON. A key that is itself an object
// has the slot `key:<id>`, which links to it, and a Map keeps that entry's value at `value:<id>`.

export const keySlot = (id: string): string => `key:${id}`

export const valueSlot = (id: string): string => `value:${id}`

/** The id of the object that is a collection's key, if it is one. */
export const keyIdIn = (slot: string): string | undefined => /^(?:key|value):(.*)/.exec(slot)?.[1]

export function slotOfKey(key: unknown): string | undefined {
  const value = encode(key)
  return value === undefined || (Array.isArray(value) && value[0] === 'stored')
    ? undefined
    : JSON.stringify(value)
}

export const keyOfSlot = (slot: string): unknown => decode(JSON.parse(slot))
