import type { Recorded } from '../replay/record.js'
import { changesIn } from '../change/observers.js'
import { ref } from '../data/ref.js'
import { lazyPatches, type Patches } from '../patches/to-patches.js'
import type { Change } from '../types.js'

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
  /** The logical time at the end of its first change set. */
  readonly time: number
  readonly earlier?: Run | undefined
}

export function recordsIn(latest: Run): Recorded[] {
  const runs: (readonly Recorded[])[] = []
  for (let run: Run | undefined = latest; run; run = run.earlier) runs.push(run.records)
  return runs.reverse().flat()
}

/** A step never changes: the list of steps is a store, so a rollback can put an older one back. */
export interface Step {
  readonly name: string | undefined
  readonly time: number
  /** Reverting these crosses the step, in whichever direction is next. */
  readonly run: Run
  /** Shows the writes as they were first made. It is made when it is first read. */
  readonly entry: () => HistoryEntry
}

export function createStep(name: string | undefined, time: number, run: Run): Step {
  const getChanges = (): Change[] => changesIn(recordsIn(run))
  let made: HistoryEntry | undefined = undefined
  const entry = (): HistoryEntry => (made ??= ref(Object.assign(lazyPatches(getChanges), { name, time })))
  return ref({ name, time, run, entry })
}
