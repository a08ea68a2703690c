// A change set is the unit that everyone else sees. When the outermost one ends, guards check it, histories
// record it, effects and frameworks run, and listeners hear of it, in that order.

import { batch as batchSignals } from '@preact/signals-core'
import { throwAll } from '../data/attempt.js'
import type { Node } from '../node/node.js'
import type { Ancestor } from '../parents/ancestors.js'
import { countSteps } from '../signals/stack.js'
import type { Context, Notice } from './observers.js'
import type { Touch, Write } from './writes.js'

interface Current {
  isOpen: boolean
  /** Whether histories are being told of the change set. */
  isRecording: boolean
  /** Set while a loop of observers is being stopped. Any write that would prolong it is refused with this. */
  loopError: Error | undefined
  /** Counts the change sets that were no reaction to another. Reactions share the number of their cause. */
  cause: number
  context: Context
  /** The writes so far. Kept only while they might have to be rolled back. */
  journal: Write[] | undefined
  /** What observers will be told. Unset during a rollback, which nobody hears of. */
  notices: Notice[] | undefined
  /** Runs a change set's writes and then the guards. Set while there is a guard. */
  guarded: (<T>(fn: () => T) => T) | undefined
  /** Makes the writes to linked nodes. Set from the first deep observer on. */
  writeLinked: ((write: Write, position: number | undefined) => void) | undefined
  /** Is shown each write before it is made. Set, like the next, by the first history, stage or sync engine. */
  onWrite?: (write: Write) => void
  /** Is called when a change set's writes stand, before recorders hear of them. */
  onWritesEnd?: (errors: unknown[]) => void
  /** Is told when one object comes to stand for another. Set by a sync engine. */
  onCopy?: (original: Node, copy: Node) => void
  /** Is shown each write to a linked node, before it is made. Set by the first `upsert` in an array. */
  updateRowIndexes?: (write: Write) => void
  /** Set by the first observer, as are the next two: see deliver.ts. */
  dispatchNotices?: (errors: unknown[]) => void
  tellListeners?: (errors: unknown[]) => void
  /** Is shown a write to a linked node before it is made, and returns what to call after. */
  prepareNotices?: (
    ancestors: readonly Ancestor[],
    event: Write | Touch,
    position?: number,
  ) => (() => void) | undefined
}

export const current: Current = {
  isOpen: false,
  isRecording: false,
  loopError: undefined,
  cause: 0,
  context: {},
  journal: undefined,
  notices: [],
  guarded: undefined,
  writeLinked: undefined,
}

/** Whether a change set is open, or is being reacted to. */
let isUnderWay = false

/**
 * Makes all of `fn`'s writes one change set, and returns its result. A throw does not roll them back: for that,
 * see `transaction`.
 *
 * @example
 * batch(() => { state.first = 'Ada'; state.last = 'Lovelace' })
 */
export function batch<T>(fn: () => T): T {
  if (current.isOpen) {
    countSteps(4)
    return fn()
  }
  const isOutermost = !isUnderWay
  const errors: unknown[] = []
  let result: T | undefined
  if (isOutermost) current.cause++
  isUnderWay = true
  try {
    batchSignals(() => {
      current.isOpen = true
      try {
        result = current.guarded ? current.guarded(fn) : fn()
      } catch (error) {
        errors.push(error)
      }
      try {
        current.isRecording = true
        current.onWritesEnd?.(errors)
        current.dispatchNotices?.(errors)
      } finally {
        current.isOpen = current.isRecording = false
      }
    })
  } catch (error) {
    errors.push(error)
  }
  try {
    if (isOutermost) current.tellListeners?.(errors)
  } finally {
    isUnderWay = !isOutermost
  }
  throwAll(errors)
  return result as T
}

/** Runs `fn` with its writes credited to `context`. Call it inside a change set, so that reactions are not. */
export function withContext<T>(context: Context, fn: () => T): T {
  const outer = current.context
  current.context = context
  try {
    return fn()
  } finally {
    current.context = outer
  }
}
