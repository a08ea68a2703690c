/**
 * One workload, set up for one library.
 * @typedef {object} Trial
 * @property {(step: number) => Promise<void> | void} run The timed operation. Steps count up from 0.
 * @property {(steps: number) => void} check Throws unless the result is right after that many steps.
 * @property {(batch: number) => Promise<void> | void} [prepare] Untimed work before each batch of steps.
 * @property {(steps: number) => void} [checkBatch] An untimed check, made the moment that each batch ends.
 * @property {number} [maxBatch] The most steps that may follow one `prepare`.
 *
 * @typedef {object} Budget In milliseconds, but for the counts.
 * @property {number} warmUp How long the steps must have stopped getting faster before sampling starts.
 * @property {number} measure
 * @property {number} minSamples
 * @property {number} patience The longest that the warm-up, and then the sampling, go on for a slow library.
 * @property {boolean} [cpu] Whether the clock is the host's `cpuTime`.
 * @property {number} timeout After this long, its process is ended.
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

/**
 * Warms a trial up, times it in batches and checks its result.
 * @param {Trial} trial
 * @param {Budget} budget
 * @param {() => unknown} [onWarm] Called between the warm-up and the first sample.
 * @returns {Promise<Summary>} Nanoseconds a step.
 */
export async function sample(trial, budget, onWarm) {
  const { run, maxBatch = Infinity } = trial
  const batchMs = budget.cpu ? CPU_BATCH_MS : BATCH_MS
  let giveUp = performance.now() + budget.patience
  let steps = 0
  let batch = 1

  async function timeBatch() {
    // As between an app's events, the task ends: until then the engine keeps all that a WeakRef has pointed to.
    await nextTask()
    await trial.prepare?.(batch)
    const start = budget.cpu ? await globalThis.cpuTime() : performance.now()
    const pending = timedSteps(run, steps, steps + batch)
    if (pending) await pending
    const elapsed = (budget.cpu ? await globalThis.cpuTime() : performance.now()) - start
    steps += batch
    trial.checkBatch?.(steps)
    return elapsed
  }

  /** Whether to go on with a phase that wants to last until `end` and to have `wanted` batches. */
  function wantsMore(end, done, wanted) {
    const now = performance.now()
    return done === 0 || now < end || (done < wanted && now < giveUp)
  }

  // The warm-up lasts for as long as the steps keep getting faster: some libraries take far longer to optimise.
  let warm = performance.now() + budget.warmUp
  let best = Infinity
  for (let done = 0; wantsMore(warm, done, WARM_UP_BATCHES); done++) {
    const elapsed = await timeBatch()
    if (elapsed / batch < best * STILL_IMPROVING) {
      best = elapsed / batch
      warm = Math.min(performance.now() + budget.warmUp, giveUp)
    }
    if (elapsed < batchMs) batch = Math.min(batch * 2, maxBatch)
  }
  await onWarm?.()

  const times = []
  giveUp = performance.now() + budget.patience
  const end = performance.now() + budget.measure
  while (wantsMore(end, times.length, budget.minSamples)) times.push(((await timeBatch()) * 1e6) / batch)
  trial.check(steps)
  return summarize(times)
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
