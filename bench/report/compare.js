import { keyOf } from '../runner/results.js'
import { peersOf } from '../runner/suites.js'

/**
 * @typedef {object} Comparison
 * @property {string} peer
 * @property {number} lead The peer's median divided by Frond's.
 * @property {'win' | 'tie' | 'loss'} outcome A tie where their spreads overlap.
 */

/**
 * Frond against one other library, if both finished.
 * @param {import('../runner/suites.js').Workload} workload
 * @param {number} rows
 * @param {import('../runner/results.js').Results} results
 * @param {string} peer
 * @returns {Comparison | undefined}
 */
export function compareWith(workload, rows, results, peer) {
  const [ours, theirs] = ['frond', peer].map((library) => results[keyOf(workload, rows, library)])
  if (ours?.status !== 'ok' || theirs?.status !== 'ok') return undefined
  const outcome = ours.high < theirs.low ? 'win' : ours.low > theirs.high ? 'loss' : 'tie'
  return { peer, lead: theirs.median / ours.median, outcome }
}

/** Frond against the fastest of the peers that are ranked. */
export const compare = (workload, rows, results) =>
  peersOf(workload)
    .flatMap((peer) => compareWith(workload, rows, results, peer) ?? [])
    .toSorted((a, b) => a.lead - b.lead)[0]
