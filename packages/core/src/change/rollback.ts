import { now } from '../node/clock.js'
import { hooks } from '../node/hooks.js'
import { keepKeyOrder } from '../node/order.js'
import { countSteps } from '../signals/stack.js'
import { current } from './change-set.js'
import type { Notice } from './observers.js'
import { sortKeys } from './sort-keys.js'
import { splice } from './splice.js'
import { writeKey } from './write-key.js'
import type { Write } from './writes.js'

/** A moment in an open change set. */
export interface Savepoint {
  /** The writes made since. */
  writes(): Write[]
  /** What observers are due to be told of them. */
  notices(): Notice[]
  /** Undoes them, so that nobody hears of them. */
  rollBack(): void
}

/** What puts the caches back, for the writes since the outermost savepoint. */
const restorers: ((time: number) => void)[] = []

const keepRestorer = (restore: (time: number) => void): void => void restorers.push(restore)

/** Runs `fn` with the journal on. Call it inside a change set. */
export function withSavepoint<T>(fn: (savepoint: Savepoint) => T): T {
  countSteps(8)
  const isFirst = hooks.onRollback === undefined
  const outer = current.journal
  const journal = (current.journal = isFirst ? [] : outer!)
  hooks.onRollback = keepRestorer
  keepKeyOrder()
  const notices = current.notices!
  const time = now()
  const writeCount = journal.length
  const restorerCount = restorers.length
  const noticeCount = notices.length
  const writes = (): Write[] => journal.slice(writeCount)
  const rollBack = (): void => {
    current.notices = undefined
    try {
      writes().reverse().forEach(undo)
      sortKeys()
      while (restorers.length > restorerCount) restorers.pop()!(time)
    } finally {
      current.notices = notices
    }
    // If the stack ran out above, the journal is still true, and an outer savepoint can undo it all.
    journal.length = writeCount
    notices.length = noticeCount
  }
  try {
    return fn({ writes, notices: () => notices.slice(noticeCount), rollBack })
  } finally {
    if (isFirst) {
      if (outer) for (const write of journal) outer.push(write)
      current.journal = outer
      hooks.onRollback = undefined
      restorers.length = 0
    }
  }
}

function undo(write: Write): void {
  if (write.type === 'key') writeKey(write.node, write.key, write.before, write)
  else splice(write.node, write.index, write.added.length, write.removed)
}
