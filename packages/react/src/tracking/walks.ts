// The two walks over what a hook has read: one subscribes to it, and one asks whether it has changed.

import { canProxy, proxyOf, snapshot } from '@frond/core'
import { isSnapshot } from '@frond/core/adapter'
import { ask } from './questions.js'
import type { Reads } from './reads.js'

/** The reads of each object that was taken. Any other value has none. */
type Taken = { get(value: unknown): Reads | undefined }

/** The store behind a snapshot. A container that a getter made has none, so its prototype stands for it. */
const identityOf = (value: unknown): unknown =>
  isSnapshot(value) ? proxyOf(value) : value && Object.getPrototypeOf(value)

/** Makes the reads on the live stores, which subscribes the running effect to their signals. */
export function readAgain(root: Reads, taken: Taken): void {
  const reached = new Set([root])
  for (const reads of reached) {
    const store = isSnapshot(reads.snapshot) && proxyOf(reads.snapshot)
    if (reads.isWhole) {
      // What a getter made has no signal of its own, but the root's snapshot changes with it.
      snapshot(store || proxyOf(root.snapshot))
      continue
    }
    reads.isFollowed = true
    for (let read = reads.last; store && read; read = read.next) {
      ask(store, read.question, isSnapshot(read.key) ? proxyOf(read.key) : read.key)
    }
    for (const answer of reads.answersFrom(reads.snapshot)) {
      const child = taken.get(answer)
      if (child) reached.add(child)
    }
  }
}

/**
 * Whether any read would give something else in the `latest` snapshot. An object that was replaced has changed
 * even if it reads the same, since `proxyOf` would lead to the old one. Snapshots do not show a `touch`, so
 * `suspectsTouch` counts a Date or a ref as changed whenever its holder has.
 */
export function hasChanged(root: Reads, latest: object, taken: Taken, suspectsTouch: boolean): boolean {
  if (latest === root.snapshot) return false
  const pairs = new Map<unknown, unknown>().set(root.snapshot, latest)
  for (const [before, after] of pairs) {
    const reads = taken.get(before)
    if (!reads || reads.isWhole || identityOf(before) !== identityOf(after)) return true
    const old = reads.answersFrom(reads.snapshot)
    const fresh = reads.answersFrom(after as object)
    if (old.length !== fresh.length) return true
    for (let index = 0; index < old.length; index++) {
      const answer = old[index]
      const other = fresh[index]
      // An object that was read at two paths may have been replaced at just one.
      if (pairs.has(answer) && pairs.get(answer) !== other) return true
      if (!Object.is(answer, other)) pairs.set(answer, other)
      else if (suspectsTouch && typeof answer === 'object' && answer && !canProxy(answer)) return true
    }
  }
  return false
}
