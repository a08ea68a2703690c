import { summarize } from '../shared/sample.js'

const OVERFLOW = /call stack size|out of memory|page crashed/i

/** A peer that is this many times slower than both Frond and the best peer gets one round only. */
const FAR_BEHIND = 2.5
/** This keeps the whole benchmark within a quarter of an hour. */
const SLOW_LINE_MS = 8000

/**
 * One library on one line, and how to measure it once. That gives nothing if time runs out.
 * @typedef {{ library: string, isPeer: boolean, once(): Promise<import('../shared/sample.js').Summary | undefined> }} Run
 */

async function outcomeOf(run) {
  try {
    const summary = await run.once()
    return summary ? { status: 'ok', ...summary } : { status: 'timeout' }
  } catch ({ message }) {
    return { status: OVERFLOW.test(message) ? 'overflow' : 'failed', error: message }
  }
}

/**
 * The median of a run's rounds, and their spread from `low` to `high`. A busy machine only ever adds time, so of
 * four rounds or more the slowest is no part of the spread. A single round has its samples' quartiles.
 */
export function combine(outcomes) {
  const broken = outcomes.find(({ status }) => status !== 'ok')
  if (broken || outcomes.length === 1) return { ...(broken ?? outcomes[0]), rounds: outcomes.length }
  const medians = outcomes.map(({ median }) => median).toSorted((a, b) => a - b)
  return {
    status: 'ok',
    median: summarize(medians).median,
    low: medians[0],
    high: medians.at(medians.length >= 4 ? -2 : -1),
    rounds: medians.length,
  }
}

function isFarBehind(run, outcomes) {
  const first = (other) => outcomes.get(other)[0].median ?? Infinity
  const runs = [...outcomes.keys()]
  const bestPeer = Math.min(...runs.filter(({ isPeer }) => isPeer).map(first))
  return (
    run.library !== 'frond' &&
    !run.library.startsWith('frond@') &&
    first(run) > FAR_BEHIND * Math.max(first(runs[0]), bestPeer)
  )
}

/**
 * Measures the runs in turn, round after round. Each round starts with another of them, so that neither a slow
 * spell of the machine nor a place in the order falls on one library alone.
 * @param {Run[]} runs Frond's first.
 * @param {{ least: number, most: number }} rounds Those past the least are left out of a line that is slow.
 */
export async function interleave(runs, { least, most }) {
  const deadline = performance.now() + SLOW_LINE_MS
  const outcomes = new Map(runs.map((run) => [run, []]))
  let remaining = runs
  for (let round = 0; round < least || (round < most && performance.now() < deadline); round++) {
    for (const index of remaining.keys()) {
      const run = remaining[(index + round) % remaining.length]
      outcomes.get(run).push(await outcomeOf(run))
    }
    remaining = remaining.filter(
      (run) => outcomes.get(run).at(-1).status === 'ok' && !isFarBehind(run, outcomes),
    )
  }
  return runs.map((run) => combine(outcomes.get(run)))
}
