// The stored text: one JSON document. Every later release must read each format that was ever written.

import { hasOwn, isPlainObject, type Properties } from '../../data/builtins.js'
import type { Capture } from './capture.js'
import { decode } from './decode.js'
import { toJson } from './encode.js'
import * as errors from '../errors.js'
import { checkHoles, checkSize, isCount } from './limits.js'
import type { CodecOptions } from '../types.js'

export const FORMAT = 2

/**
 * For each of the last tabs that saved, by a random id, the time of its last edit that the data contains. A tab of
 * the first release gives its save the highest of these plus one, which keeps the same order.
 */
export type Writers = Readonly<Record<string, number>>

/** A key or an id that JSON can hold. */
export type Key = string | number

export const isKey = (key: unknown): key is Key => typeof key === 'string' || Number.isFinite(key)

/** The path of a default that the user has deleted. */
export type RemovedPath = readonly Key[]

/** An item's id has changed, at a time in milliseconds. */
export type Rename = readonly [from: Key, to: Key, time: number]

const isRename = (value: unknown): boolean => Array.isArray(value) && value.length === 3 && value.every(isKey)

export interface Header {
  /** The app's version. */
  readonly version: number
  readonly removed?: readonly RemovedPath[] | undefined
  readonly renamed?: readonly Rename[] | undefined
  readonly writers?: Writers | undefined
}

export interface StoredDocument extends Header {
  /** 0 for plain JSON. */
  readonly format: number
  readonly data: unknown
  /** The part of the text that holds the data, as a capture would give it. */
  readonly body?: string
}

/** A document whose fields have been checked. */
interface Fields extends Header {
  readonly $frond: number
  readonly data: unknown
  readonly shared?: unknown[]
  readonly texts?: Properties
}

/** An empty list is left out of the text. */
const unlessEmpty = <T>(list: readonly T[] = []): readonly T[] | undefined =>
  list.length > 0 ? list : undefined

export function writeDocument(
  { version, removed, renamed, writers }: Header,
  { body, holes }: Capture,
  options: CodecOptions = {},
): string {
  const header = {
    $frond: FORMAT,
    version,
    removed: unlessEmpty(removed),
    renamed: unlessEmpty(renamed),
    writers,
  }
  const text = `${toJson(header).slice(0, -1)},${body}}`
  checkHoles(holes, options)
  checkSize(text, options)
  return text
}

function parseJson(text: unknown, options: CodecOptions): unknown {
  if (typeof text !== 'string') throw errors.notText(text)
  checkSize(text, options)
  // A byte-order mark counts as white space here, though not in JSON.
  const trimmed = text.trim()
  if (trimmed === '') throw errors.emptyText()
  try {
    return JSON.parse(trimmed)
  } catch (cause) {
    throw /\0[^]\0/.test(trimmed.slice(0, 16)) ? errors.wrongEncoding() : errors.notJson(cause)
  }
}

const FIELD_CHECKS: Record<string, (value: unknown) => boolean> = {
  $frond: (format) => format === 1 || format === FORMAT,
  version: isCount,
  removed: (paths = []) => Array.isArray(paths) && paths.every(Array.isArray),
  renamed: (renames = []) => Array.isArray(renames) && renames.every(isRename),
  writers: (writers = {}) => isPlainObject(writers) && Object.values(writers).every(isCount),
  data: (data) => data !== undefined,
  shared: (table = []) => Array.isArray(table),
  texts: (texts = {}) => isPlainObject(texts),
}

/** Reads a document. Any other JSON is the data of one at version 0. */
export function readDocument(text: string, options: CodecOptions): StoredDocument {
  const json = parseJson(text, options)
  if (!isPlainObject(json) || !hasOwn(json, '$frond'))
    return { format: 0, version: 0, body: `"data":${text}`, data: decode({ format: 0, root: json }, options) }
  if (isCount(json.$frond) && json.$frond > FORMAT) throw errors.newerFormat(json.$frond)
  for (const [field, isValid] of Object.entries(FIELD_CHECKS)) {
    if (!isValid(json[field])) throw errors.damaged(`its "${field}" field is missing or invalid`)
  }
  const {
    $frond: format,
    version,
    removed,
    renamed,
    writers,
    data,
    shared,
    texts,
  } = json as unknown as Fields
  const header = { format, version, removed, renamed, writers }
  if (format === 1) {
    // The root is the table's first row, unless it is a constant.
    const encoded = Array.isArray(data) ? { format, root: 0, table: data } : { format, root: data }
    return { ...header, data: decode(encoded, options) }
  }
  const body = text.slice(text.indexOf('"data":'), -1)
  return { ...header, body, data: decode({ format, root: data, table: shared, texts }, options) }
}
