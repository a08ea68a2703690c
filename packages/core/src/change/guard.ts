import { requireSyncFunction } from '../arguments.js'
import { last } from '../data/builtins.js'
import { addToGroup } from '../data/group-by.js'
import { misuse, warn } from '../errors/report.js'
import { requireNode } from '../node/identity.js'
import { untracked } from '../signals/trackers.js'
import type { Change } from '../types.js'
import { current, withContext } from './change-set.js'
import { observe } from './observe.js'
import { changesIn, type Notice, type Observer } from './observers.js'
import { withSavepoint } from './rollback.js'

/** How often one guard may run in a change set, in answer to the others' writes. */
const MOST_ROUNDS = 100

let guardCount = 0

/**
 * Runs `check` after each change set that writes to the store, before anyone else is told. It may write, to
 * normalise, or throw, to veto: the whole set is then rolled back, and the writer gets the error. Returns the
 * stop function.
 *
 * @example
 * guard(cart, () => { if (cart.quantity < 0) throw new RangeError('No negative quantities') })
 */
export function guard(store: object, check: (changes: Change[]) => void): () => void {
  const node = requireNode('guard', store)
  requireSyncFunction('guard', check)
  const observer: Observer = {
    role: 'guard',
    isActive: true,
    notify(notices) {
      const changes = changesIn(notices)
      if (changes.length === 0) return
      // What it writes is part of the action that it answers.
      const result = withContext<unknown>(last(changes)!, () => check(changes))
      if (result === false) warn('guardReturnedFalse')
    },
  }
  const stop = observe(node, observer)
  guardCount++
  current.guarded = guarded
  return () => {
    if (observer.isActive && --guardCount === 0) current.guarded = undefined
    stop()
  }
}

function guarded<T>(fn: () => T): T {
  return withSavepoint((savepoint) => {
    try {
      return fn()
    } finally {
      runGuards(savepoint.rollBack)
    }
  })
}

/** Shows each guard every write but its own, until none has more to add. */
function runGuards(rollBack: () => void): void {
  const notices = current.notices!
  const waiting = new Map<Observer, Notice[]>()
  const rounds = new Map<Observer, number>()
  let sorted = 0
  const sortNews = (author?: Observer): void => {
    for (; sorted < notices.length; sorted++) {
      const { observer } = notices[sorted]
      if (observer.role === 'guard' && observer !== author) addToGroup(waiting, observer, notices[sorted])
    }
  }
  try {
    sortNews()
    for (const [observer, news] of waiting) {
      waiting.delete(observer)
      rounds.set(observer, (rounds.get(observer) ?? 0) + 1)
      if (rounds.get(observer)! > MOST_ROUNDS) throw misuse('endlessWrites', 'guards', notices)
      if (observer.isActive) untracked(() => observer.notify(news))
      sortNews(observer)
    }
  } catch (error) {
    rollBack()
    throw error
  }
}
