import { describeSplice } from '../change/describe.js'
import type { Notice } from '../change/observers.js'
import { editsBetween } from '../compare/match-items.js'
import { isPlainArray } from '../data/builtins.js'
import { ref } from '../data/ref.js'
import { nodeIn } from '../node/node.js'
import { lazyPatches, type Patches } from '../patches/to-patches.js'
import { entityIn } from '../track/entity.js'
import type { StepSwitch } from '../track/register.js'
import type { Change } from '../types.js'

/** One step, as `history.entries` shows it. Its paths start at the history's store. */
export interface HistoryEntry extends Patches {
  /** The name of its group or transaction. */
  readonly name: string | undefined
  /** When it was last added to, as `Date.now()` gives it. */
  readonly time: number
  /** The `meta` of its group's or transaction's label, if that had one. */
  readonly meta?: unknown
}

export interface Label {
  readonly name?: string | undefined
  readonly meta?: unknown
}

/** The change sets of a step, latest first. Joining one more costs nothing, and leaves the earlier list intact. */
export interface Changes {
  readonly latest: readonly Change[]
  readonly earlier?: Changes | undefined
}

/** A step never changes: the list of steps is a store, so a rollback can put an older one back. */
export interface Step extends Label {
  readonly time: number
  readonly switch: StepSwitch
  readonly changes: Changes
  /** Shows the writes as they were first made. It is made when it is first read. */
  readonly entry: () => HistoryEntry
}

export function createStep(step: Omit<Step, 'entry'>): Step {
  const { name, time, meta, changes } = step
  const getChanges = (): Change[] => {
    const sets: (readonly Change[])[] = []
    for (let set: Changes | undefined = changes; set; set = set.earlier) sets.push(set.latest)
    return sets.reverse().flat()
  }
  let made: HistoryEntry | undefined = undefined
  const entry = (): HistoryEntry =>
    (made ??= ref(Object.assign(lazyPatches(getChanges), { name, time }, meta !== undefined && { meta })))
  return ref({ name, time, meta, changes, switch: step.switch, entry })
}

/** Whether a write has put a copy of an array in its place. The old one is then no longer an entity of its own. */
export const copiesList = (before: unknown, after: unknown): boolean =>
  isPlainArray(after) &&
  [before, after].every((list) => isPlainArray(list) && nodeIn(list)?.links?.irregular === false) &&
  entityIn(before)?.isNew === true &&
  entityIn(after)?.body?.value.pointer.deref() === nodeIn(after)

/** The changes of an assigned list become those of its items, so that a step keeps no copy of the list. */
export function withChangesToKeep(notice: Notice): Pick<Notice, 'changes'> {
  const { write, changes } = notice
  if (write!.type !== 'key' || changes.length !== 1 || !copiesList(write!.before, write!.after)) return notice
  const [{ path, previous, value }] = changes
  const edits = editsBetween(previous as unknown[], value as unknown[])
  const local = edits.flatMap((edit) => describeSplice(edit, (item) => item))
  return { changes: local.map((change) => ({ ...change, path: [...path, ...change.path] })) }
}
