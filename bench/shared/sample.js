/**
 * One workload, set up for one library.
 * @typedef {object} Trial
 * @property {(step: number) => Promise<void> | void} run The timed operation. Steps count up from 0.
 * @property {(steps: number) => void} check Throws unless the result is right after that many steps.
 * @property {(batch: number) => Promise<void> | void} [prepare] Untimed work before each batch of steps.
 * @property {(steps: number) => void} [checkBatch] An untimed check, made the moment that each batch ends.
 * @property {number} [maxBatch] The most steps that may follow one `prepare`.
 *
 * @typedef {object} Budget In milliseconds.
 * @property {number} warmUp How long the steps must have stopped getting faster before they are timed.
 * @property {number} patience The longest that the warm-up goes on for a slow library.
 * @property {number} turn How long a library is timed before the next one has its turn.
 * @property {number} timeout A process that takes this long to answer is ended.
 * @property {boolean} [cpu] Whether steps are timed by the host's `cpuTime`.
 *
 * @typedef {{ median: number, low: number, high: number, samples: number }} Summary With its quartiles.
 */

/** Long enough that the timer's resolution (5 µs in an isolated page) is lost in it. */
const BATCH_MS = 2
/** A page has to ask the browser for its CPU time, which itself takes some. */
const CPU_BATCH_MS = 10
const WARM_UP_BATCHES = 3
const STILL_IMPROVING = 0.85

/** A message is not clamped to a millisecond or more, as a timer is. */
function nextTask() {
  const { port1, port2 } = new MessageChannel()
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close())
    port2.postMessage(null)
  })
}

/** Stays synchronous unless the steps are not, since an `await` costs more than the fastest of them. */
function timedSteps(run, from, to) {
  for (let step = from; step < to; step++) {
    const pending = run(step)
    if (pending) return finishSteps(run, pending, step + 1, to)
  }
}

async function finishSteps(run, pending, from, to) {
  await pending
  for (let step = from; step < to; step++) await run(step)
}

/** Times a trial in batches of steps. The runner calls `warmUp`, then `turn` as often as it likes, then `check`. */
export class Sampler {
  #trial
  #budget
  #steps = 0
  #batch = 1

  /**
   * @param {Trial} trial
   * @param {Budget} budget
   */
  constructor(trial, budget) {
    this.#trial = trial
    this.#budget = budget
  }

  /** Lasts for as long as the steps keep getting faster: some libraries take far longer to optimise. */
  async warmUp() {
    const { warmUp, patience, cpu } = this.#budget
    const { maxBatch = Infinity } = this.#trial
    // By CPU time, since the processes warm up side by side.
    let now = await globalThis.cpuTime()
    const giveUp = now + patience
    let warm = now + warmUp
    let best = Infinity
    for (let done = 0; now < giveUp && (now < warm || done < WARM_UP_BATCHES); done++) {
      const stepMs = await this.#timeBatch()
      now = await globalThis.cpuTime()
      if (stepMs < best * STILL_IMPROVING) [best, warm] = [stepMs, now + warmUp]
      const isShort = stepMs * this.#batch < (cpu ? CPU_BATCH_MS : BATCH_MS)
      if (isShort) this.#batch = Math.min(this.#batch * 2, maxBatch)
    }
  }

  /** @returns {Promise<number>} Nanoseconds a step, in the median batch of this turn. */
  async turn() {
    const end = (await this.#now()) + this.#budget.turn
    const times = []
    do times.push((await this.#timeBatch()) * 1e6)
    while ((await this.#now()) < end)
    return summarize(times).median
  }

  check() {
    this.#trial.check(this.#steps)
  }

  /** Makes so many steps, whatever time they take, for a count of instructions. */
  async runSteps(count) {
    while (this.#steps < count) {
      this.#batch = Math.min(count - this.#steps, this.#trial.maxBatch ?? Infinity)
      await this.#timeBatch()
    }
  }

  #now() {
    return this.#budget.cpu ? globalThis.cpuTime() : performance.now()
  }

  /** Milliseconds a step. */
  async #timeBatch() {
    const trial = this.#trial
    // As between an app's events, the task ends: until then the engine keeps all that a WeakRef has pointed to.
    await nextTask()
    await trial.prepare?.(this.#batch)
    const start = await this.#now()
    await timedSteps(trial.run, this.#steps, this.#steps + this.#batch)
    const elapsed = (await this.#now()) - start
    this.#steps += this.#batch
    trial.checkBatch?.(this.#steps)
    return elapsed / this.#batch
  }
}

/** @returns {Summary} */
export function summarize(values) {
  const sorted = values.toSorted((a, b) => a - b)
  const quantile = (share) => {
    const at = (sorted.length - 1) * share
    return (sorted[Math.floor(at)] + sorted[Math.ceil(at)]) / 2
  }
  return { median: quantile(0.5), low: quantile(0.25), high: quantile(0.75), samples: sorted.length }
}
