// A position is a list of triples: a step, the site that made it, and a count. Positions compare number by number.
// Each site goes on counting within its own triple, so runs that two people insert at one place do not interleave.
//
// Where inserts keep closing in on one point, any such list must grow. Its start then becomes a prefix, which the
// document holds once, and positions name it in place of its numbers.

import { derivedId, type StoredPosition } from './format.js'

/** How many numbers a position may have besides its prefix. */
const LONGEST = 9

export interface Position {
  readonly prefix: Prefix | undefined
  readonly numbers: readonly number[]
}

export interface Prefix extends Position {
  readonly id: string
  /** How many numbers it stands for, with those of its own prefix. */
  readonly length: number
}

const lengthOf = (prefix: Prefix | undefined): number => prefix?.length ?? 0

export const toPrefix = (id: string, { prefix, numbers }: Position): Prefix => ({
  prefix,
  numbers,
  id,
  length: lengthOf(prefix) + numbers.length,
})

export const storePosition = ({ prefix, numbers }: Position): StoredPosition =>
  prefix ? [prefix.id, ...numbers] : numbers

export const prefixIdIn = (spot: unknown): string | undefined =>
  Array.isArray(spot) && typeof spot[0] === 'string' ? spot[0] : undefined

export function isStoredPosition(value: unknown): value is StoredPosition {
  const numbers: unknown = prefixIdIn(value) === undefined ? value : (value as unknown[]).slice(1)
  return (
    Array.isArray(numbers) && numbers.length > 0 && numbers.length % 3 === 0 && numbers.every(Number.isFinite)
  )
}

function commonPrefix(a: Prefix | undefined, b: Prefix | undefined): Prefix | undefined {
  while (a !== b) {
    if (lengthOf(a) >= lengthOf(b)) a = a!.prefix
    else b = b!.prefix
  }
  return a
}

/** A position's numbers from the end of one of its prefixes. */
function numbersAfter(start: Prefix | undefined, position: Position): readonly number[] {
  if (position.prefix === start) return position.numbers
  const parts = [position.numbers]
  for (let { prefix } = position; prefix !== start; prefix = prefix!.prefix) parts.push(prefix!.numbers)
  return parts.reverse().flat()
}

function compareNumbers(a: readonly number[], b: readonly number[]): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (a[index] !== b[index]) return a[index] - b[index]
  }
  return a.length - b.length
}

export function comparePositions(a: Position, b: Position): number {
  const common = commonPrefix(a.prefix, b.prefix)
  return compareNumbers(numbersAfter(common, a), numbersAfter(common, b))
}

const NOWHERE: Position = { prefix: undefined, numbers: [] }

/**
 * A position after `left` and before `right`. Either is left out at an end of the list. `keep` gets a prefix that the
 * position needs, and returns the one that the document has under its id.
 */
export function positionBetween(
  site: number,
  keep: (prefix: Prefix) => Prefix,
  left = NOWHERE,
  right = NOWHERE,
): Position {
  const common = commonPrefix(left.prefix, right.prefix)
  const all = numbersBetween(site, numbersAfter(common, left), numbersAfter(common, right))
  // All but its last triple is the start of `left`.
  let { prefix } = left
  while (lengthOf(prefix) >= lengthOf(common) + all.length) prefix = prefix!.prefix
  const numbers = all.slice(lengthOf(prefix) - lengthOf(common))
  if (numbers.length <= LONGEST) return { prefix, numbers }
  const start = { prefix, numbers: numbers.slice(0, -3) }
  return { prefix: keep(toPrefix(derivedId(storePosition(start)), start)), numbers: numbers.slice(-3) }
}

function numbersBetween(site: number, left: readonly number[], right: readonly number[]): number[] {
  if (compareNumbers(left, right) >= 0) right = []
  for (let depth = 0; ; depth += 3) {
    const [low, high] = [left.slice(depth, depth + 3), right.slice(depth, depth + 3)]
    const triple = triplesFor(site, low, high).find(
      (triple) => compareNumbers(low, triple) < 0 && (high.length === 0 || compareNumbers(triple, high) < 0),
    )
    if (triple) return [...left.slice(0, depth), ...triple]
    if (compareNumbers(low, high) !== 0) right = []
  }
}

/** The triples that may fit between two others, best first. Whole numbers are the shortest to store. */
function triplesFor(site: number, low: readonly number[], high: readonly number[]): number[][] {
  const [[lowStep, lowSite, lowCount], [highStep, highSite, highCount]] = [low, high]
  const triples: number[][] = []
  if (lowSite === site) triples.push([lowStep, site, lowCount + 1])
  if (highSite === site) triples.push([highStep, site, highCount - 1])
  if (low.length === 0) triples.push([high.length === 0 ? 0 : highStep - 1, site, 0])
  else if (lowStep !== highStep) triples.push([lowStep + 1, site, 0])
  if (lowStep < highStep) triples.push([(lowStep + highStep) / 2, site, 0])
  else if (lowSite === site && highSite === site) triples.push([lowStep, site, (lowCount + highCount) / 2])
  return triples
}
