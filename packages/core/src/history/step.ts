import type { Operation } from '../replay/operation.js'
import { ref } from '../data/ref.js'
import { lazyPatches, type Patches } from '../patches/to-patches.js'
import type { Change } from '../types.js'
import type { CommitLink } from './commit-link.js'

/** One step, as `history.entries` shows it. Its paths start at the history's store. */
export interface HistoryEntry extends Patches {
  /** The name of its group or transaction. */
  readonly name: string | undefined
  /** When it was last added to, as `Date.now()` gives it. */
  readonly time: number
}

/** The change sets of a step, latest first. Joining one more costs nothing, and leaves the earlier list intact. */
export interface Run {
  readonly operations: readonly Operation[]
  readonly earlier?: Run | undefined
}

export function operationsIn(latest: Run): readonly Operation[] {
  if (latest.earlier === undefined) return latest.operations
  const runs: (readonly Operation[])[] = []
  for (let run: Run | undefined = latest; run; run = run.earlier) runs.push(run.operations)
  return runs.reverse().flat()
}

/** A step never changes: the list of steps is a store, so a rollback can put an older one back. */
export interface Step {
  /** Reverting these operations undoes the step, or once it is undone, redoes it. */
  readonly run: Run
  /** Made when it is first read. */
  readonly entry: () => HistoryEntry
  readonly name: string | undefined
  readonly time: number
  /** What refused commits have left to it, last first. Its undo reverts those too, each by itself. */
  readonly inherited: readonly (readonly Operation[])[] | undefined
  /** The stages' commits among its change sets. */
  readonly commits: readonly CommitLink[]
}

export function createStep(name: string | undefined, time: number, run: Run, commits: Step['commits']): Step {
  const getChanges = (): Change[] => operationsIn(run).flatMap(({ changes }) => changes ?? [])
  let made: HistoryEntry | undefined = undefined
  const entry = (): HistoryEntry => (made ??= ref(Object.assign(lazyPatches(getChanges), { name, time })))
  return ref({ run, entry, name, time, commits, inherited: undefined })
}
