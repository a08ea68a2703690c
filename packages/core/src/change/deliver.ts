// Hands a change set's notices to their observers. An app that has no observer does not bundle this.

import { attempt } from '../data/attempt.js'
import { misuse } from '../errors/report.js'
import { untracked } from '../signals/trackers.js'
import { current } from './change-set.js'
import { noticesByObserver, type Notice, type Observer } from './observers.js'

/** More calls than this in reaction to one change set can only be a loop. */
const MOST_REACTIONS = 100_000
/** Recorders may answer one another's writes this often, and with any number of their own. */
const USUAL_ROUNDS = 10

/** Listeners wait here, so that each hears of change sets in their order, even if another one writes. */
let queue: [Observer, Notice[]][] = []

/** Tells recorders, whose own writes join the change set, and queues the listeners. */
export function dispatchNotices(errors: unknown[]): void {
  for (let round = 0, reactions = 0; current.notices!.length > 0; round++) {
    const notices = current.notices!
    if (round > USUAL_ROUNDS && (reactions += notices.length) > MOST_REACTIONS)
      current.loopError ??= misuse('endlessWrites', 'history filters', notices)
    current.notices = []
    for (const delivery of noticesByObserver(notices)) {
      if (delivery[0].role === 'listener') queue.push(delivery)
      else if (delivery[0].role === 'recorder') deliver(delivery, errors)
    }
    current.onWritesEnd?.(errors)
  }
}

/** A loop is ended by refusing its writes, so every listener still hears of all that was written. */
export function tellListeners(errors: unknown[]): void {
  const limit = queue.length + MOST_REACTIONS
  try {
    for (const delivery of queue) {
      if (queue.length > limit) current.loopError ??= misuse('endlessListeners', queue)
      deliver(delivery, errors)
    }
  } finally {
    queue = []
    current.loopError = undefined
  }
}

function deliver([observer, notices]: [Observer, Notice[]], errors: unknown[]): void {
  if (observer.isActive) attempt(errors, () => untracked(() => observer.notify(notices)))
}
