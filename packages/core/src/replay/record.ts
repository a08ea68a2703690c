import type { Change } from '../types.js'
import { current } from '../change/change-set.js'
import type { Observer } from '../change/observers.js'
import type { Savepoint } from '../change/rollback.js'
import type { Write } from '../change/writes.js'

/** A write, with the changes that one observer sees in it. There are none if it is outside that one's subtree. */
export interface Recorded {
  readonly write: Write
  readonly changes: readonly Change[]
}

/** All the writes since a savepoint, in every store. */
export function recordedSince(savepoint: Savepoint, observer: Observer): Recorded[] {
  const seen = new Map<Write | undefined, readonly Change[]>()
  for (const notice of savepoint.notices())
    if (notice.observer === observer) seen.set(notice.write, notice.changes)
  return savepoint.writes().map((write) => ({ write, changes: seen.get(write) ?? [] }))
}

/** Runs `fn`, over any number of change sets, and then shows `visit` each of its writes, observed or not. */
export function withJournal<T>(fn: () => T, visit: (write: Write) => void): T {
  const outer = current.journal
  const journal = (current.journal ??= [])
  const start = journal.length
  try {
    return fn()
  } finally {
    current.journal = outer
    journal.slice(start).forEach(visit)
  }
}
