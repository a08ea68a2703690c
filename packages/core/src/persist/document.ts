// The stored text: one JSON document. Every later release must read each format that was ever written.

import { hasOwn, isPlainObject } from '../data/builtins.js'
import { capture } from './capture.js'
import { decode } from './decode.js'
import { toJson } from './encode.js'
import { check, damaged, fault, isFault, newerFormat, refuse } from './errors.js'
import { isCount } from './limits.js'
import type { Classes } from './types.js'

const FORMAT = 1

/**
 * For each of the last tabs that saved, by a random id, the time of its last edit that the data contains. A tab of
 * the first release gives its save the highest of these plus one, which keeps the same order.
 */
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
  readonly data: unknown
  /** The text, if it is plain JSON. */
  readonly plain?: string
}

/** `table` is what `encode` gave. */
export const writeDocument = (header: Header, table: string): string =>
  `${toJson({ $frond: FORMAT, ...header }).slice(0, -1)},"data":${table}}`

/** Reads a document. Any other JSON is the data of one at version 0. */
export function readDocument(text: string, classes?: Classes): StoredDocument {
  if (typeof text !== 'string' || /^\s*$|^[^]{0,13}\0[^]\0/.test(text)) throw fault('notJsonText', text)
  /** Capturing holds the result to what can be stored again. */
  const checked = (data: unknown): unknown => capture(data, { classes, onUnstorable: refuse }).data
  try {
    // A byte-order mark counts as white space here, though not in JSON.
    const json: unknown = JSON.parse(text.trim())
    if (!isPlainObject(json) || !hasOwn(json, '$frond'))
      return { version: 0, data: checked(json), plain: text }
    const { $frond, version, removed = [], writers = {}, data } = json
    if (isCount($frond) && $frond > FORMAT) throw newerFormat($frond)
    const isValid = {
      $frond: $frond === FORMAT,
      version: isCount(version),
      removed: Array.isArray(removed) && removed.every(Array.isArray),
      writers: isPlainObject(writers) && Object.values(writers).every(isCount),
      data: data !== undefined,
    }
    for (const [field, holds] of Object.entries(isValid)) check(holds, `its "${field}" field`)
    return {
      version,
      removed,
      writers: json.writers,
      data: checked(decode(data as number, classes)),
    } as StoredDocument
  } catch (cause) {
    throw isFault(cause) ? cause : damaged(cause)
  }
}
