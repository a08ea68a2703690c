// Operations are writes in a form that can be made again, or taken back, after others have written.

import type { Slot } from '../change/writes.js'
import type { Items } from '../data/items.js'
import type { Change } from '../types.js'
import type { Address } from './address.js'
import type { Hunk } from './hunks.js'

interface Addressed {
  readonly address: Address
  /** What an observer saw of it. Where one write became several operations, the last has them. */
  changes?: readonly Change[]
  /** For an edit that a row got on its way between two places: its snapshot as it left. */
  readonly departure?: object
}

/** Sets or deletes a property, a Map's entry or a Set's member. */
export interface KeyOperation extends Addressed {
  readonly type: 'key'
  readonly key: unknown
  readonly before: Slot
  readonly after: Slot
  readonly rank: number | undefined
  /** Where it begins a list, as `post.comments ??= []` does: a snapshot of that. */
  readonly newList: Items | undefined
}

/** Edits an array's items. An item that is both removed and added is moved. ABSENT stands for one to leave out. */
export interface ListOperation extends Addressed {
  readonly type: 'list'
  readonly hunks: readonly Hunk[]
  /** The array's length before and after. */
  readonly lengths: readonly [number, number]
  /** When it was recorded, by the clock of writes. */
  readonly time: number
  /** The objects in the hunks that the array held at another place too. */
  readonly repeated: ReadonlySet<unknown>
  /** The objects in the hunks that the store also held at another place in an array. */
  readonly shared: ReadonlySet<unknown>
  /** The objects with an id that only come or only go, each with its snapshot of that moment. */
  readonly rows: ReadonlyMap<unknown, object>
}

/**
 * An edited copy that was put in an object's place is an `open`, the operations in which the two differ, and a
 * `close`. All of those have the copy's address.
 */
export interface CopyOperation extends Addressed {
  readonly type: 'open' | 'close'
  /** For an `open` the object that goes, and for a `close` the one that comes. */
  readonly version: Address
  /** The length that it had, if it is an array. */
  readonly length: number | undefined
  /** Set where no id or shared part says that the two are one thing. Then no third object is taken for a version. */
  isGuess?: boolean
}

export type Operation = KeyOperation | ListOperation | CopyOperation

export function invert(operation: Operation): Operation {
  if (operation.type === 'key') return { ...operation, before: operation.after, after: operation.before }
  if (operation.type !== 'list') return { ...operation, type: operation.type === 'open' ? 'close' : 'open' }
  const { hunks, lengths } = operation
  return {
    ...operation,
    hunks: hunks.map((hunk) => ({
      ...hunk,
      from: hunk.index,
      index: hunk.from,
      removed: hunk.added,
      added: hunk.removed,
    })),
    lengths: [lengths[1], lengths[0]],
  }
}
