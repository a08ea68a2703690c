// What a text may ask of its reader. A save is held to the same limits, so that what is saved can be loaded.

import { fault } from './errors.js'
import type { CodecOptions } from './types.js'

export const MAX_DEPTH = 1000
const MAX_LENGTH = 32_000_000
/** A few characters can stand for billions of holes, and each takes time. */
const MAX_HOLES = 10_000_000

export const isCount = (value: unknown): value is number => Number.isSafeInteger(value) && Number(value) >= 0

/** Gives the text back, unless it is too long. */
export function withinLimit(text: string, { maxLength = MAX_LENGTH }: CodecOptions): string {
  if (text?.length > maxLength) throw fault('tooLong', maxLength)
  return text
}

/** Gives the function that adds up the holes in arrays, and throws once there are too many. */
export function holeCounter(): (holes: number) => void {
  let total = 0
  return (holes) => {
    if (holes > 0 && (total += holes) > MAX_HOLES) throw fault('tooSparse', MAX_HOLES)
  }
}
