export const SIZES = [10_000, 100_000]
export const STORES = ['frond', 'valtio', 'mobx', 'vue', 'solid', 'svelte', 'deepsignal', 'legend']

/** Reads the first `rows` rows. Done beforehand, it keeps a lazy library's wrapping out of a steady state. */
export function readAll(library, state, rows) {
  let total = 0
  for (let i = 0; i < rows; i++) total += library.readRow(library.row(state, i))
  return total
}

/**
 * Gives each of `count` items an effect, and records what they saw and how often they ran.
 * @param {(i: number) => unknown} itemAt Runs once, outside the effect.
 * @param {(item: unknown) => unknown} read Runs in the effect.
 * @param {(item: unknown) => object} [subtreeOf] What to subscribe to, for a library that does not track reads.
 */
export function observeEach(library, count, itemAt, read, subtreeOf = (item) => item) {
  const log = { runs: 0, seen: new Array(count).fill(null) }
  library.scope(() => {
    for (let i = 0; i < count; i++) {
      const item = itemAt(i)
      const run = () => {
        log.runs++
        log.seen[i] = read(item)
      }
      library.effect(run, () => subtreeOf(item))
    }
  })
  return log
}

/** One effect, with what it last saw and how often it ran. */
export function observe(library, read, subtree, effect = library.effect) {
  const log = { runs: 0, seen: null }
  const run = () => {
    log.runs++
    log.seen = read()
  }
  library.scope(() => void effect(run, () => subtree))
  return log
}

/**
 * A trial whose every step builds something from new data, on a heap that has just been collected.
 * @param {number} size
 * @param {object} steps
 * @param {(size: number) => unknown} steps.make Makes the data, untimed.
 * @param {(data: unknown, size: number) => unknown} steps.build
 * @param {(built: unknown) => void} steps.check
 */
export function fromScratch(size, { make, build, check }) {
  let data, built
  return {
    // Were every instance collected, V8 would drop their hidden classes and the code optimised for them.
    keepAlive: build(make(10), 10),
    maxBatch: 1,
    prepare() {
      built = undefined
      data = make(size)
      globalThis.gc()
    },
    run: () => void (built = build(data, size)),
    check: () => check(built),
  }
}

/** Returns a function that makes a write and gives the immutable state after it, by snapshot or by draft. */
export function immutableWriter(library, data, { onStore, onDraft }) {
  if (library.snapshot) {
    const state = library.wrap(data)
    library.snapshot(state)
    return (key, value) => {
      onStore(state, key, value)
      return library.snapshot(state)
    }
  }
  let state = library.immutable(data)
  return (key, value) => (state = library.produce(state, (draft) => onDraft(draft, key, value)))
}

export function heapUsed() {
  // What a weak collection held goes only in the second pass.
  globalThis.gc()
  globalThis.gc()
  return process.memoryUsage().heapUsed
}
