import type { Recorded } from '../replay/record.js'
import { ref } from '../data/ref.js'
import { lazyPatches, type Patches } from '../patches/to-patches.js'

/** One step, as `history.entries` shows it. Its paths start at the history's store. */
export interface HistoryEntry extends Patches {
  /** The name of its group or transaction. */
  readonly name: string | undefined
  /** When it was last added to, as `Date.now()` gives it. */
  readonly time: number
}

/** The change sets of a step, latest first. Joining one more costs nothing, and leaves the earlier list intact. */
export interface Run {
  readonly records: readonly Recorded[]
  readonly earlier: Run | undefined
}

export function recordsIn(latest: Run): Recorded[] {
  const runs: (readonly Recorded[])[] = []
  for (let run: Run | undefined = latest; run; run = run.earlier) runs.push(run.records)
  return runs.reverse().flat()
}

/** A step never changes: the list of steps is a store, so a rollback can put an older one back. */
export class Step {
  readonly name: string | undefined
  readonly time: number
  /** Reverting these crosses the step, in whichever direction is next. */
  readonly run: Run
  /** The writes as they were first made. */
  readonly #made: { readonly run: Run; entry?: HistoryEntry }

  constructor(name: string | undefined, time: number, run: Run, made = { run }) {
    this.name = name
    this.time = time
    this.run = run
    this.#made = made
    ref(this)
  }

  get entry(): HistoryEntry {
    const made = this.#made
    const patches = (): Patches => lazyPatches(() => recordsIn(made.run).flatMap(({ changes }) => changes))
    return (made.entry ??= ref(Object.assign(patches(), { name: this.name, time: this.time })))
  }

  /** The same step after an undo or a redo, which made these writes. */
  crossedBy(records: readonly Recorded[]): Step {
    return new Step(this.name, this.time, { records, earlier: undefined }, this.#made)
  }
}
