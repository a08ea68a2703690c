// The stored text: one JSON document. Every later release must read each format that was ever written.

import { hasOwn, isPlainObject } from '../data/builtins.js'
import type { Capture } from './capture.js'
import { decode } from './decode.js'
import { toJson } from './encode.js'
import * as errors from './errors.js'
import { budget, checkSize, isCount } from './limits.js'
import type { CodecOptions } from './types.js'

const FORMAT = 2

/** For each of the last tabs that saved, by a random id, the time of its last edit that the data contains. */
export type Writers = Readonly<Record<string, number>>

/** The path of a default that the user has deleted. */
export type RemovedPath = readonly (string | number)[]

export interface Header {
  /** The app's version. */
  readonly version: number
  readonly removed?: readonly RemovedPath[] | undefined
  readonly writers?: Writers | undefined
}

export interface StoredDocument extends Header {
  /** 0 for plain JSON. */
  readonly format: number
  readonly data: unknown
  /** The part of the text that holds the data, as a capture would give it. */
  readonly body?: string
}

export function writeDocument(header: Header, { body, holes }: Capture, options: CodecOptions = {}): string {
  const text = `${toJson({ $frond: FORMAT, ...header }).slice(0, -1)},${body}}`
  budget(options)(holes, 0)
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
  writers: (writers = {}) => isPlainObject(writers) && Object.values(writers).every(isCount),
  data: (data) => data !== undefined,
  shared: (table = []) => Array.isArray(table),
}

/** Reads a document. Any other JSON is the data of one at version 0. */
export function readDocument(text: string, options: CodecOptions): StoredDocument {
  const json = parseJson(text, options)
  if (!isPlainObject(json) || !hasOwn(json, '$frond'))
    return { format: 0, version: 0, body: `"data":${text}`, data: decode(0, json, [], options) }
  if (isCount(json.$frond) && json.$frond > FORMAT) throw errors.newerFormat(json.$frond)
  for (const [field, isValid] of Object.entries(FIELD_CHECKS)) {
    if (!isValid(json[field])) throw errors.damaged(`its "${field}" field is missing or invalid`)
  }
  const { $frond: format, data, shared = [] } = json as { $frond: number; data: unknown; shared?: unknown[] }
  const { version, removed, writers } = json as unknown as Header
  const body = text.slice(text.indexOf('"data":'), -1)
  if (format === FORMAT)
    return { format, version, removed, writers, body, data: decode(format, data, shared, options) }
  // Format 1 counted its writers' saves in another way.
  const isTable = Array.isArray(data)
  return { format, version, removed, data: decode(format, isTable ? 0 : data, isTable ? data : [], options) }
}
