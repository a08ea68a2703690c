import { groupBy } from '../data/group-by.js'
import type { Node } from '../node/node.js'
import type { Change } from '../types.js'
import type { Write } from './writes.js'

/** Someone who hears of the writes in a subtree. */
export interface Observer {
  /** Decides when it is told: see deliver.ts. */
  readonly role: 'guard' | 'recorder' | 'listener'
  isActive: boolean
  /** Whether its object may be replaced without a warning. A listener's always may. */
  readonly isQuiet?: boolean
  /** Gets its notices of one change set. */
  notify(notices: readonly Notice[]): void
  /** Is copied to each notice, for an observer that must know later what it was doing at the time. */
  mark?: unknown
  /** The stores that show its own state. A server renders those too. */
  stores?: readonly object[]
}

/** Who is writing. */
export interface Context {
  readonly action?: string | undefined
  readonly origin?: unknown
  readonly meta?: unknown
  /** The name of the outermost action's function. Only DevTools and traces show this and the next. */
  readonly caller?: string | undefined
  /** What tells apart writes of one name: a commit from its revert, or the step that is undone. */
  readonly detail?: string | undefined
}

/** One write, as one observer sees it. */
export interface Notice {
  readonly observer: Observer
  readonly changes: readonly Change[]
  /** A touch has none. */
  readonly write: Write | undefined
  mark: unknown
  readonly context: Context
}

export const observersOf = (node: Node): Set<Observer> | undefined =>
  node.links?.observers as Set<Observer> | undefined

export function noticesByObserver(notices: Notice[]): Iterable<[Observer, Notice[]]> {
  const first = notices[0].observer
  if (notices.every((notice) => notice.observer === first)) return [[first, notices]]
  return groupBy(notices, ({ observer }) => observer)
}

/** The changes in a list of notices, as a new list. */
export function changesIn(notices: readonly Pick<Notice, 'changes'>[]): Change[] {
  const changes: Change[] = []
  for (const notice of notices) for (const change of notice.changes) changes.push(change)
  return changes
}
