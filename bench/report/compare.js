import { keyOf } from '../runner/results.js'

/**
 * Frond against the fastest peer that is ranked and finished.
 * @param {import('../runner/suites.js').Workload} workload
 * @param {number} rows
 * @param {import('../runner/results.js').Results} results
 * @returns {{ peer?: string, lead?: number, target?: number, met?: boolean }} `lead` is above 1 where Frond wins.
 */
export function compare(workload, rows, results) {
  const median = (library) => results[keyOf(workload, rows, library)]?.median
  const [peer] = workload.libraries
    .filter((library) => library !== 'frond' && !workload.unranked?.includes(library) && median(library))
    .toSorted((a, b) => median(a) - median(b))
  // In Node the targets are set for the main size. The larger one is there to show growth.
  const target = workload.suite === 'browser' || rows === workload.sizes[0] ? workload.target : undefined
  if (!peer || !median('frond')) return { peer, target }
  const lead = median(peer) / median('frond')
  return { peer, lead, target, met: target === undefined ? undefined : lead >= target }
}
