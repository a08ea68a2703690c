// Each read of a live list is a question about its groups, with a computed of its own. So a reader wakes only if
// the answer changes.

import { sameList, type Items } from '../data/items.js'
import { hooks } from '../node/hooks.js'
import { isTracking } from '../signals/cells.js'
import { TrackedComputed } from '../signals/signals.js'
import type { Groups } from './groups.js'
import type { LiveNode } from './live-node.js'

type Answer<T> = (groups: Groups) => T

/** Gives the last list again for as long as the new one equals it. */
function keepingEqualLists(answer: Answer<Items>): Answer<Items> {
  let last: Items | undefined
  return (groups) => {
    const next = answer(groups)
    return last && (last === next || sameList(last, next)) ? last : (last = next)
  }
}

export class Questions {
  private readonly node: LiveNode
  /** Only those that are being watched, so that questions about absent keys do not pile up. */
  private readonly watched = new Map<unknown, TrackedComputed<unknown>>()

  constructor(node: LiveNode) {
    this.node = node
  }

  /** `member` is the property that was read. Questions with the same `id` must have the same `answer`. */
  ask<T>(member: string, id: unknown, answer: Answer<T>): T {
    const { results, proxy } = this.node
    results.refuseCycle()
    if (hooks.pins?.takes(proxy!, member)) return answer(results.pinned())
    // What is read before a rollback must not reach other readers, or they would wake for nothing.
    const known = hooks.onRollback ? undefined : this.watched.get(id)
    if (known) return known.value as T
    return isTracking() ? this.create(id, answer).value : answer(results.live())
  }

  /** As `ask`, where the answer is a list, which its reader must not change. */
  askForList(member: string, id: unknown, answer: Answer<Items>): Items {
    return this.ask(member, id, keepingEqualLists(answer))
  }

  private create<T>(id: unknown, answer: Answer<T>): TrackedComputed<T> {
    const { watched, node } = this
    const question: TrackedComputed<T> = new TrackedComputed(() => answer(node.results.live()), {
      watched() {
        if (!watched.has(id)) watched.set(id, question)
      },
      unwatched() {
        if (watched.get(id) === question) watched.delete(id)
      },
    })
    return question
  }
}
