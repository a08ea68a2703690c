// What a text may ask of its reader. A save is held to the same limits, so that what is saved can be loaded.
// The defaults leave room for what earlier releases could store.

import { tooDeep, tooLarge, tooSparse } from '../errors.js'
import type { CodecOptions } from '../types.js'

export const MAX_DEPTH = 1000
/** The document and its tags have brackets too. The exact depth is checked when the text is decoded. */
const MAX_BRACKET_DEPTH = 2 * MAX_DEPTH
/** The time to read a BigInt grows faster than its length. Firefox and Safari cannot hold one of this size. */
export const MAX_DIGITS = 1_000_000
const MAX_LENGTH = 32_000_000
const MAX_OBJECTS = 1_000_000
/** A few characters can stand for billions of holes, and each takes time. */
const MAX_HOLES = 10_000_000
/** A long text may hold more objects than `MAX_OBJECTS`, if they are no denser than this. Format 1 never is. */
const CHARACTERS_PER_OBJECT = 8

export const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && Number(value) >= 0

export function checkLength(length: number, { maxLength = MAX_LENGTH }: CodecOptions): void {
  if (length > maxLength) throw tooLarge(maxLength, 'characters', 'maxLength')
}

export function checkHoles(holes: number, { maxObjects = 0 }: CodecOptions): void {
  const limit = Math.max(maxObjects, MAX_HOLES)
  if (holes > limit) throw tooSparse(limit)
}

/** Refuses a text before it is parsed. */
export function checkSize(text: string, options: CodecOptions): void {
  checkLength(text.length, options)
  const { maxObjects = Math.max(MAX_OBJECTS, Math.ceil(text.length / CHARACTERS_PER_OBJECT)) } = options
  // Telling which brackets are inside strings is slow, and a text with few of them is cheap to parse at any depth.
  const few = Math.min(maxObjects, MAX_OBJECTS)
  if (text.length > few && occurrences('{', text, few) + occurrences('[', text, few) > few)
    checkBrackets(text, maxObjects)
}

function checkBrackets(json: string, maxObjects: number): void {
  let objects = 0
  let depth = 0
  let isQuoted = false
  for (let at = 0; at < json.length; at++) {
    const sign = json[at]
    if (sign === '\\') at++
    else if (sign === '"') isQuoted = !isQuoted
    else if (isQuoted) continue
    else if (sign === '}' || sign === ']') depth--
    else if (sign === '{' || sign === '[') {
      if (++depth > MAX_BRACKET_DEPTH) throw tooDeep(MAX_DEPTH)
      if (++objects > maxObjects) throw tooLarge(maxObjects, 'objects and arrays', 'maxObjects')
    }
  }
}

/** Stops counting once it is past `limit`. */
function occurrences(sign: string, text: string, limit: number): number {
  let count = 0
  for (let at = text.indexOf(sign); at >= 0 && count <= limit; at = text.indexOf(sign, at + 1)) count++
  return count
}
