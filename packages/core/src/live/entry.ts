import { Computed } from '@preact/signals-core'
import { isFrameworkTracking, withoutFrameworks } from '../signals/trackers.js'
import { Place, type Positioned } from './groups.js'
import { sameKeys } from './order.js'
import type { Query } from './query.js'
import type { Leaf } from './signal-tree.js'

export interface Failure {
  readonly error: unknown
}

/** A row has a place, or is left out, or has made a function throw. */
export type Outcome = Place | Failure | undefined

/** One row of the source, as a computed of what `where`, `sortBy` and `by` give for it. */
export class Entry extends Computed<Outcome> implements Positioned, Leaf {
  readonly row: unknown
  position = -1
  slot = -1
  /** The outcome that the groups have been told of. */
  applied: Outcome = undefined

  constructor(row: unknown, query: Query) {
    // An entry may be brought up to date inside a framework's computation, which must not depend on each row.
    super(() => (isFrameworkTracking() ? withoutFrameworks(() => this.judge(query)) : this.judge(query)))
    this.row = row
  }

  private judge(query: Query): Outcome {
    try {
      const verdict = query.judge(this.row)
      if (verdict === undefined) return undefined
      const last = this.applied
      const stays = last instanceof Place && last.group === verdict.group && sameKeys(last.keys, verdict.keys)
      return stays ? last : new Place(this, verdict)
    } catch (error) {
      return { error }
    }
  }
}
