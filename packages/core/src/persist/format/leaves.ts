// The objects that are stored whole: Dates, URLs, bytes and the like, and instances of date and decimal classes.

import {
  hasOwn,
  isDate,
  isObject,
  isObjectPrototype,
  isPlainObject,
  type Properties,
} from '../../data/builtins.js'
import { isScalar } from '../../data/kinds.js'
import { missingType, rejectedValue } from '../errors.js'
import type { Class } from '../types.js'

/** A type's name, and what it takes to make the value again. */
export type Description = [type: string, ...details: unknown[]]

const VIEW = /^(DataView|(Big)?(Int|Uint|Float)(8|16|32|64)(Clamped)?Array)$/
const MADE_FROM_TEXT =
  /^(Date|RegExp|URL|URLSearchParams|Temporal\.(Duration|Instant|Plain\w+|ZonedDateTime))$/

const typeOf = (value: object): string => Object.prototype.toString.call(value).slice(8, -1)

export const isViewType = (type: string): boolean => VIEW.test(type)

export const isArrayBuffer = (value: unknown): value is ArrayBuffer =>
  isObject(value) && typeOf(value) === 'ArrayBuffer'

function toBase64(source: ArrayBuffer | ArrayBufferView): string {
  const { buffer = source, byteOffset, byteLength } = source as ArrayBufferView
  const bytes = new Uint8Array(buffer as ArrayBuffer, byteOffset, byteLength)
  let binary = ''
  // Engines limit how many arguments a call takes.
  for (let at = 0; at < byteLength; at += 4096)
    binary += String.fromCharCode(...bytes.subarray(at, at + 4096))
  return btoa(binary)
}

function fromBase64(text: string): ArrayBuffer {
  const binary = atob(text)
  const bytes = new Uint8Array(binary.length)
  for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at)
  return bytes.buffer
}

/** Describes a built-in leaf, or an instance of a subclass as its base. `undefined` for any other object. */
export function describeLeaf(leaf: object): Description | undefined {
  const type = typeOf(leaf)
  if (isDate(leaf)) return [type, new Date(Date.prototype.getTime.call(leaf)).toJSON() ?? '']
  if (type === 'RegExp') return [type, (leaf as RegExp).source, (leaf as RegExp).flags]
  if (MADE_FROM_TEXT.test(type)) return [type, String(leaf)]
  if (type === 'ArrayBuffer' || isViewType(type)) return [type, toBase64(leaf as ArrayBuffer)]
  if (/^(Number|String|Boolean|BigInt)$/.test(type)) return ['Object', leaf.valueOf()]
}

/** The reverse of `describeLeaf`. A view may be given its buffer, offset and length. */
export function makeLeaf([type, detail, ...rest]: Description): object {
  if (type === 'Object' && detail !== undefined && typeof detail !== 'object') return Object(detail)
  if (type === 'ArrayBuffer') return fromBase64(detail as string)
  if (isViewType(type)) {
    const buffer = isArrayBuffer(detail) ? detail : fromBase64(detail as string)
    return Reflect.construct(builtIn(type), [buffer, ...rest])
  }
  if (typeof detail !== 'string' || !MADE_FROM_TEXT.test(type)) throw new Error(`unknown type ${type}`)
  const Type = builtIn(type)
  try {
    return type.startsWith('Temporal.') ? Type.from(detail) : Reflect.construct(Type, [detail, ...rest])
  } catch (cause) {
    throw rejectedValue(type, cause)
  }
}

/** The engine's class for a name such as `URL` or `Temporal.Instant`. */
function builtIn(type: string): Class & { from(text: string): object } {
  const found = type.split('.').reduce<unknown>((scope, name) => Object(scope)[name], globalThis)
  if (typeof found !== 'function') throw missingType(type)
  return found as ReturnType<typeof builtIn>
}

/** Whether a leaf's class is the built-in one, of whatever realm. */
export function isBuiltIn(leaf: object): boolean {
  const prototype: object = Object.getPrototypeOf(leaf)
  // A test's fake clock puts a subclass in Date's place.
  if (prototype === Date.prototype || hasOwn(prototype, 'BYTES_PER_ELEMENT')) return true
  return isObjectPrototype(Object.getPrototypeOf(prototype))
}

/** Leaves can be changed in place, so data never shares one with a store. */
export function copyLeaf(leaf: object): object {
  const description = describeLeaf(leaf)
  const copy = description ? makeLeaf(description) : {}
  if (description && isBuiltIn(leaf)) return copy
  for (const [key, field] of fieldsOf(leaf))
    (copy as Properties)[key] = isDate(field) ? new Date(+field) : field
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(leaf))
}

/** What a class has added to a leaf. */
export const fieldsOf = (leaf: object): [string, unknown][] =>
  ArrayBuffer.isView(leaf) ? [] : Object.entries(leaf)

export function isSameLeaf(a: unknown, b: unknown): boolean {
  if (!isObject(a) || !isObject(b)) return Object.is(a, b)
  const [one, other] = [a, b].map((leaf) => describeLeaf(leaf) ?? (isScalar(leaf) && [JSON.stringify(leaf)]))
  return Boolean(one && other && one.every((detail, at) => Object.is(detail, other[at])))
}

/** Reads what `toJSON` gave, as luxon does, or as moment, dayjs and decimal.js do. */
export function parseScalar(type: Class, text: unknown): object | undefined {
  try {
    const { fromISO } = type as { fromISO?: (text: unknown) => object }
    return fromISO ? fromISO.call(type, text) : Reflect.construct(type, [text])
  } catch {
    return undefined
  }
}

export const scalarText = (scalar: object | undefined): unknown => (scalar as Partial<Date>)?.toJSON?.()

/** Makes stored fields an instance like `model` again: with its class, its functions and the classes within it. */
export function restoreScalar(fields: object, model: object): void {
  Object.setPrototypeOf(fields, Object.getPrototypeOf(model))
  for (const [key, value] of Object.entries(model)) {
    const field = (fields as Properties)[key]
    if (typeof value === 'function' && !hasOwn(fields, key)) (fields as Properties)[key] = value
    else if (isPlainObject(field) && isObject(value) && !isPlainObject(value)) restoreScalar(field, value)
  }
}
