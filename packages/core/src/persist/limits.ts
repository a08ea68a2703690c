// What a text may ask of its reader. A save is held to the same limits, so that what is saved can be loaded.

import { tooLarge } from './errors.js'
import type { CodecOptions } from './types.js'

export const MAX_DEPTH = 1000
/** The time to read a BigInt grows faster than its length. */
export const MAX_DIGITS = 100_000
const MAX_LENGTH = 32_000_000
const MAX_OBJECTS = 1_000_000

export const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && Number(value) >= 0

/** Gives the function that counts objects and characters, and throws once there are too many. */
export function budget({ maxObjects = MAX_OBJECTS, maxLength = MAX_LENGTH }: CodecOptions) {
  let [allObjects, allCharacters] = [0, 0]
  return (objects: number, characters: number): void => {
    if ((allCharacters += characters) > maxLength) throw tooLarge(maxLength, 'characters', 'maxLength')
    if ((allObjects += objects) > maxObjects)
      throw tooLarge(maxObjects, 'objects and array holes', 'maxObjects')
  }
}

/** Refuses a text before it is parsed. */
export function checkSize(text: string, options: CodecOptions): void {
  const { maxObjects = MAX_OBJECTS } = options
  const spend = budget(options)
  spend(0, text.length)
  if (text.length <= 2 * maxObjects) return
  let brackets = 0
  for (const sign of '{[')
    for (let at = 0; (at = text.indexOf(sign, at) + 1) && brackets <= maxObjects;) brackets++
  // Only now is it worth the time to tell which of them are inside strings.
  for (let at = 0, isQuoted = false; brackets > maxObjects && at < text.length; at++) {
    const sign = text[at]
    if (sign === '\\') at++
    else if (sign === '"') isQuoted = !isQuoted
    else if (!isQuoted && (sign === '{' || sign === '[')) spend(1, 0)
  }
}
