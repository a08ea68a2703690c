// The stored format. docs/persistence.md describes it, and every later release must read it.

import { stringify, unflatten } from 'devalue-v6'
import { MAX_DEPTH } from './capture.js'
import { isObject, isRecord, type Fields } from './data.js'
import * as errors from './errors.js'
import type { Classes } from './types.js'

const FORMAT = 1
const CLASS_TAG = 'class:'

/** The last revision saved by each of the latest writers. */
export type Writers = Readonly<Record<string, number>>

/** The path of a default that the user has deleted. */
export type RemovedPath = readonly (string | number)[]

export interface StoredDocument {
  readonly version: number
  readonly removed?: readonly RemovedPath[] | undefined
  readonly writers?: Writers | undefined
  readonly data: unknown
}

/** devalue's reducers or revivers, one for each class. It writes their names without escaping them. */
function byClassTag(
  classes: Classes,
  convert: (value: unknown, prototype: object) => unknown,
): Record<string, (value: unknown) => unknown> {
  return Object.fromEntries(
    Object.entries(classes).map(([name, type]) => [
      CLASS_TAG + encodeURIComponent(name),
      (value: unknown) => convert(value, type.prototype),
    ]),
  )
}

/** The text of a document whose data came from `capture`. */
export function writeDocument({ data, ...header }: StoredDocument, classes: Classes = {}): string {
  const reducers = byClassTag(
    classes,
    (value, prototype) => isObject(value) && Object.getPrototypeOf(value) === prototype && { ...value },
  )
  const opening = JSON.stringify({ $frond: FORMAT, ...header }).slice(0, -1)
  return `${opening.replaceAll('<', '\\u003C')},"data":${stringify(data, reducers)}}`
}

function parseJson(text: unknown): unknown {
  if (typeof text !== 'string') throw errors.notText(text)
  // A byte-order mark counts as white space here, though not in JSON.
  const trimmed = text.trim()
  if (trimmed === '') throw errors.emptyText()
  try {
    return JSON.parse(trimmed)
  } catch (cause) {
    throw /\0.\0/s.test(trimmed.slice(0, 16)) ? errors.wrongEncoding() : errors.notJson(cause)
  }
}

function parseData(table: unknown, classes: Classes): unknown {
  // Reviving in place lets an instance be part of a cycle.
  const revivers = byClassTag(classes, (fields, prototype) => {
    if (!isRecord(fields)) throw new Error('an instance has no fields')
    return Object.setPrototypeOf(fields, prototype)
  })
  try {
    return unflatten(table as unknown[], revivers)
  } catch (cause) {
    const { message } = cause as Error
    if (/call stack|too much recursion/i.test(message)) throw errors.tooDeep(MAX_DEPTH)
    const [, className] = message.split(`Unknown type ${CLASS_TAG}`)
    throw className ? errors.unknownClass(className) : errors.damaged(cause)
  }
}

export const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && Number(value) >= 0

const FIELD_CHECKS: Record<string, (value: unknown) => boolean> = {
  $frond: (format) => format === FORMAT,
  version: isCount,
  removed: (paths = []) => Array.isArray(paths) && paths.every(Array.isArray),
  writers: (writers = {}) => isRecord(writers) && Object.values(writers).every(isCount),
  data: (table) => Array.isArray(table) || typeof table === 'number',
}

/** Reads a document. Any other JSON is the data of one at version 0. */
export function readDocument(text: string, classes: Classes = {}): StoredDocument {
  const json = parseJson(text)
  if (!isRecord(json) || !Object.hasOwn(json, '$frond')) return { version: 0, data: json }
  if (isCount(json.$frond) && json.$frond > FORMAT) throw errors.newerFormat(json.$frond)
  for (const [field, isValid] of Object.entries(FIELD_CHECKS)) {
    if (!isValid(json[field])) throw errors.damaged(`its "${field}" field is missing or invalid`)
  }
  const { version, removed, writers, data } = json as Fields & StoredDocument
  return { version, removed, writers, data: parseData(data, classes) }
}
