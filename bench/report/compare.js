import { keyOf } from '../runner/results.js'
import { peersOf } from '../runner/suites.js'
import { summarize } from '../shared/sample.js'

/** A lead within this factor of 1 is within the benchmark's own error. */
const TIE = 1.1

/**
 * @typedef {object} Comparison
 * @property {string} peer
 * @property {number} lead The peer's time divided by Frond's, in the median set of processes.
 * @property {number} low The least lead in any set.
 * @property {number} high
 * @property {'win' | 'tie' | 'loss'} outcome A tie unless the lead is clear, and all sets agree on it.
 */

/** The lead in one set of processes. Turns that followed each other met the same machine, so they are paired. */
const pairedLead = (ours, theirs) =>
  summarize(theirs.slice(0, ours.length).map((time, turn) => time / ours[turn])).median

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
  const leads = theirs.sets.slice(0, ours.sets.length).map((turns, set) => pairedLead(ours.sets[set], turns))
  const [lead, low, high] = [summarize(leads).median, Math.min(...leads), Math.max(...leads)]
  const outcome = lead > TIE && low > 1 ? 'win' : lead < 1 / TIE && high < 1 ? 'loss' : 'tie'
  return { peer, lead, low, high, outcome }
}

/** Frond against the fastest of the peers that are ranked. */
export const compare = (workload, rows, results) =>
  peersOf(workload)
    .flatMap((peer) => compareWith(workload, rows, results, peer) ?? [])
    .toSorted((a, b) => a.lead - b.lead)[0]
