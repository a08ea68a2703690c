// Strings that merge by letter.

import diff from 'fast-diff'
import type { Text } from 'yjs'

/** A comparison takes time by the square of what differs, so past this length a change counts as one replacement. */
const LONGEST_COMPARISON = 4000

const isLowSurrogate = (unit: number): boolean => unit >> 10 === 0xdc00 >> 10

/**
 * Only the caret, an index in `after`, tells whether "mmilk" got its "m" in first place or in second. `byWords` joins
 * changes that are a few letters apart, as a person would have made them.
 */
function changesBetween(before: string, after: string, byWords: boolean, caret = after.length): diff.Diff[] {
  const shorter = Math.min(before.length, after.length)
  let [head, tail] = [0, 0]
  const growTail = (most: number): void => {
    while (tail < most && before[before.length - tail - 1] === after[after.length - tail - 1]) tail++
    if (isLowSurrogate(before.charCodeAt(before.length - tail))) tail--
  }
  growTail(Math.min(after.length - caret, shorter))
  while (head + tail < shorter && before[head] === after[head]) head++
  if (head > 0 && isLowSurrogate(before.charCodeAt(head))) head--
  growTail(shorter - head)
  const [removed, added] = [before, after].map((text) => text.slice(head, text.length - tail))
  const middle: diff.Diff[] =
    Math.min(removed.length, added.length) > LONGEST_COMPARISON
      ? [
          [diff.DELETE, removed],
          [diff.INSERT, added],
        ]
      : diff(removed, added, undefined, byWords)
  return [[diff.EQUAL, before.slice(0, head)], ...middle, [diff.EQUAL, before.slice(before.length - tail)]]
}

/** For each letter of `before`, and for its end, the index in `after`, or its complement if it is gone. */
export function indicesIn(before: string, after: string): number[] {
  const indices: number[] = []
  let index = 0
  for (const [type, { length }] of changesBetween(before, after, false)) {
    if (type === diff.INSERT) index += length
    else for (let done = 0; done < length; done++) indices.push(type === diff.EQUAL ? index++ : ~index)
  }
  return [...indices, index]
}

/** Makes the change from `before` to `after` in a text, which others may have changed since it was `before`. */
export function editText(
  text: Pick<Text, 'insert' | 'delete'> & { toString(): string },
  before: string,
  after: string,
  caret?: number,
): void {
  const now = text.toString()
  const indices = now === before ? undefined : indicesIn(before, now)
  let end = before.length
  // From the end, so that no index shifts.
  for (const [type, part] of changesBetween(before, after, true, caret).reverse()) {
    if (type === diff.INSERT) {
      const index = indices?.[end] ?? end
      text.insert(index < 0 ? ~index : index, part)
      continue
    }
    end -= part.length
    if (type === diff.EQUAL) continue
    if (!indices) text.delete(end, part.length)
    else
      for (const [index, length] of runsIn(indices.slice(end, end + part.length)).reverse())
        text.delete(index, length)
  }
}

/** As `editText`, for a string. */
export function mergeText(current: string, before: string, after: string): string {
  const splice = (index: number, length: number, part: string): void => {
    current = current.slice(0, index) + part + current.slice(index + length)
  }
  editText(
    {
      insert: (index, part) => splice(index, 0, part),
      delete: (index, length) => splice(index, length, ''),
      toString: () => current,
    },
    before,
    after,
  )
  return current
}

/** Joins neighbouring indices, so that no deletion parts a surrogate pair. */
function runsIn(indices: number[]): [index: number, length: number][] {
  const runs: [number, number][] = []
  for (const index of indices.filter((index) => index >= 0)) {
    const run = runs[runs.length - 1]
    if (run && run[0] + run[1] === index) run[1]++
    else runs.push([index, 1])
  }
  return runs
}
