// A machine's speed drifts from second to second, and two processes of one program can differ for as long as they
// live. So the libraries take short turns in processes that stay open, and that is repeated with new processes.

import { availableParallelism } from 'node:os'
import { summarize } from '../shared/sample.js'

const OVERFLOW = /call stack size|out of memory|page crashed|target crashed/i

/** A library that is this many times slower than the fastest peer has no bearing on the lead, and stops early. */
const FAR_BEHIND = 1.5
const TURNS = { least: 3, most: 8 }
/** Past these times, a set gets only its least turns, and a line only its least sets. */
const SLOW_TURNS_MS = 500
const SLOW_LINE_MS = 2500

/**
 * One library's process.
 * @typedef {object} Worker
 * @property {() => Promise<void>} warmUp
 * @property {() => Promise<number>} turn
 * @property {() => Promise<void>} check Rejects if the library's result is wrong.
 * @property {() => Promise<void>} close
 *
 * One library on one line.
 * @typedef {{ library: string, isPeer: boolean, start(): Promise<Worker> }} Run
 *
 * @typedef {object} Outcome
 * @property {'ok' | 'timeout' | 'overflow' | 'failed'} status
 * @property {number[][]} sets For each set of processes, the figure of each turn.
 * @property {number} [median] That of the sets' medians.
 * @property {string} [error]
 */

const median = (numbers) => summarize(numbers).median

class Timeout extends Error {}

/** A run, with what it has measured so far. After its first failure it does nothing more. */
class Entrant {
  /** @type {number[][]} */
  sets = []
  /** @type {Pick<Outcome, 'status' | 'error'> | undefined} */
  failure
  /** @type {Worker | undefined} */
  #worker

  /**
   * @param {Run} run
   * @param {number} timeout
   */
  constructor(run, timeout) {
    this.run = run
    this.timeout = timeout
  }

  get median() {
    return this.failure ? Infinity : median(this.sets.map(median))
  }

  async begin() {
    this.sets.push([])
    await this.#attempt(async () => (this.#worker = await this.run.start()).warmUp())
  }

  async turn() {
    await this.#attempt(async () => this.sets.at(-1).push(await this.#worker.turn()))
  }

  async end() {
    await this.#attempt(() => this.#worker.check())
    await this.#worker?.close()
  }

  async #attempt(work) {
    if (this.failure) return
    let timer
    const late = new Promise((_, reject) => (timer = setTimeout(reject, this.timeout, new Timeout())))
    try {
      await Promise.race([work(), late])
    } catch (error) {
      const status =
        error instanceof Timeout ? 'timeout' : OVERFLOW.test(error.message) ? 'overflow' : 'failed'
      this.failure = { status, error: error.message }
      // It may still be busy, and would slow the others.
      await this.#worker?.close()
    } finally {
      clearTimeout(timer)
    }
  }
}

/** Work that is not timed may use every core. */
async function onAllCores(items, work) {
  const queue = items.values()
  const drain = async () => {
    for (const item of queue) await work(item)
  }
  await Promise.all(Array.from({ length: availableParallelism() }, drain))
}

/** Frond, its other versions, and whatever is near the fastest peer. */
function contenders(entrants) {
  const best = Math.min(...entrants.filter(({ run }) => run.isPeer).map(({ median }) => median))
  const isFrond = ({ library }) => library.split('@')[0] === 'frond'
  return entrants.filter(
    ({ run, failure, median }) => !failure && (isFrond(run) || median <= FAR_BEHIND * best),
  )
}

/** Measures one set of processes. The order rotates, so that no library always follows the same one. */
async function measureSet(entrants, isFirst = false) {
  await onAllCores(entrants, (entrant) => entrant.begin())
  const deadline = performance.now() + SLOW_TURNS_MS
  let playing = entrants
  for (let turn = 0; turn < TURNS.least || (turn < TURNS.most && performance.now() < deadline); turn++) {
    if (turn === TURNS.least && isFirst) playing = contenders(playing)
    for (const index of playing.keys()) await playing[(index + turn) % playing.length].turn()
  }
  await onAllCores(entrants, (entrant) => entrant.end())
}

/**
 * Measures one line.
 * @param {Run[]} runs
 * @param {{ least: number, most: number }} sets
 * @param {number} timeout In milliseconds, for each answer of a process.
 * @returns {Promise<Outcome[]>}
 */
export async function takeTurns(runs, { least, most }, timeout) {
  const entrants = runs.map((run) => new Entrant(run, timeout))
  const deadline = performance.now() + SLOW_LINE_MS
  await measureSet(entrants, true)
  const finalists = contenders(entrants)
  for (let set = 1; set < least || (set < most && performance.now() < deadline); set++)
    await measureSet(finalists.filter(({ failure }) => !failure))
  return entrants.map(({ failure, sets, median }) =>
    failure ? { ...failure, sets: [] } : { status: 'ok', sets, median },
  )
}
