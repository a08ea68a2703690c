// A position is a list of triples: a step, the site that made it, and a count. Positions compare number by number.
// Each site goes on counting within its own triple, so runs that two people insert at one place do not interleave.

import type { Position } from './format.js'

export function comparePositions(a: Position, b: Position): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (a[index] !== b[index]) return a[index] - b[index]
  }
  return a.length - b.length
}

/** A position after `left` and before `right`. Either is left out at an end of the list. */
export function positionBetween(site: number, left: Position = [], right: Position = []): Position {
  if (comparePositions(left, right) >= 0) right = []
  for (let depth = 0; ; depth += 3) {
    const [low, high] = [left.slice(depth, depth + 3), right.slice(depth, depth + 3)]
    const triple = tripleBetween(site, low, high)
    if (triple) return [...left.slice(0, depth), ...triple]
    if (comparePositions(low, high) !== 0) right = []
  }
}

function tripleBetween(site: number, low: Position, high: Position): Position | undefined {
  if (low.length === 0) {
    if (high.length === 0) return [0, site, 0]
    return high[1] === site ? [high[0], site, high[2] - 1] : [high[0] - 1, site, 0]
  }
  const next = low[1] === site ? [low[0], site, low[2] + 1] : [low[0] + 1, site, 0]
  return high.length === 0 || comparePositions(next, high) < 0 ? next : undefined
}

export const isPosition = (value: unknown): value is Position =>
  Array.isArray(value) && value.length > 0 && value.length % 3 === 0 && value.every(Number.isSafeInteger)
