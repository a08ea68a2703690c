import { later, weakRef, type Weak } from '../data/builtins.js'
import { misuse } from '../errors/report.js'
import { now } from '../node/clock.js'
import { hooks } from '../node/hooks.js'
import { Groups, Place } from './groups.js'
import type { Query } from './query.js'
import { listPlainly } from './source.js'
import { Upkeep } from './upkeep.js'

/** Works a query out from scratch, as a getter would. */
function evaluate(query: Query): Groups {
  const { items, rowAt } = listPlainly(query.operation, query.readSource())
  const groups = new Groups()
  for (let position = 0; position < items.length; position++) {
    const row = rowAt(position)
    const verdict = query.judge(row)
    if (verdict) groups.add(new Place({ row, position }, verdict))
  }
  groups.settle(query.readOrder())
  return groups
}

/** One query's results, for the live state and for the state that a server rendered. */
export class Results {
  readonly query: Query
  /** Its readers hold it. With none it is only a cache, and must not keep alive the rows that have left the source. */
  private upkeep: Weak<Upkeep> | undefined
  private lastPinned: { readonly groups: Groups; readonly pins: object; readonly time: number } | undefined

  constructor(query: Query) {
    this.query = query
  }

  /** The present groups. It subscribes the running effect or computed, and no framework. */
  live(): Groups {
    let upkeep = this.upkeep?.deref()
    if (upkeep === undefined) {
      upkeep = new Upkeep(this.query)
      this.upkeep = weakRef(upkeep)
    }
    return upkeep.read()
  }

  /** The groups for a computation that is hydrating. It will read them many times, and then run again. */
  pinned(): Groups {
    const { lastPinned: last } = this
    if (last && last.pins === hooks.pins && last.time === now()) return last.groups
    const groups = evaluate(this.query)
    this.lastPinned = { groups, pins: hooks.pins!, time: now() }
    later(() => (this.lastPinned = undefined))
    return groups
  }

  /** Call this before a read, which would otherwise leave its reader with an error that never clears. */
  refuseCycle(): void {
    if (this.query.isRunning) throw misuse('liveCycle', this.query.operation)
  }
}
