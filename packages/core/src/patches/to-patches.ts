import { misuse } from '../errors/report.js'
import { last } from '../data/builtins.js'
import { toSnapshotOf } from '../data/ref.js'
import type { Change, Patch } from '../types.js'

/** The patches that repeat an edit, and those that take it back. */
export interface Patches {
  readonly patches: Patch[]
  /** Take the state back, applied in this order. */
  readonly inversePatches: Patch[]
}

/** The patches that replace or remove a value which JSON leaves out, so that the JSON form has no such key. */
export const overUnseen = new WeakSet<Patch>()

const INVERSE = { add: 'remove', replace: 'replace', remove: 'add' } as const

export const isUnseenByJson = (value: unknown): boolean =>
  ['undefined', 'function', 'symbol'].includes(typeof value) && !toSnapshotOf(value)

function patchOf(op: Patch['op'], { path, alias }: Change, value: unknown, previous: unknown): Patch {
  const patch: Patch = { op, path: [...path] as Patch['path'] }
  if (op !== 'remove') patch.value = value
  if (alias) patch.alias = true
  if (op !== 'add' && isUnseenByJson(previous)) overUnseen.add(patch)
  return patch
}

/**
 * Turns changes into patches that repeat them, and patches that take them back.
 *
 * @example
 * subscribe(state, (changes) => applyPatches(replica, toPatches(changes).patches))
 */
export function toPatches(changes: readonly Change[]): Patches {
  if (!Array.isArray(changes)) throw misuse('notAList', 'toPatches', 'changes', changes)
  const patches: Patch[] = []
  /** A write's inverse at all of its places. The groups are reversed, but an alias stays after its original. */
  const groups: Patch[][] = []
  for (const change of changes as readonly Change[]) {
    const { op, path, value, previous } = change
    if (op === 'touch') continue
    if (path.some((step) => typeof step !== 'string' && typeof step !== 'number'))
      throw misuse('pathlessKey', path)
    patches.push(patchOf(op, change, value, previous))
    if (!change.alias || groups.length === 0) groups.push([])
    last(groups)!.push(patchOf(INVERSE[op], change, previous, value))
  }
  // Several times faster than `flat`.
  const inversePatches: Patch[] = []
  for (const group of groups.reverse()) for (const patch of group) inversePatches.push(patch)
  return { patches, inversePatches }
}

/** As `toPatches`, but on first use: most steps' patches are never read, and not every change can be one. */
export function lazyPatches(getChanges: () => readonly Change[]): Patches {
  let known: Patches | undefined
  return {
    get patches() {
      return (known ??= toPatches(getChanges())).patches
    },
    get inversePatches() {
      return (known ??= toPatches(getChanges())).inversePatches
    },
  }
}
