// How the model meets histories, without bringing them into a bundle.

import { batch, current } from '../change/change-set.js'
import { observersOf, type Notice, type Observer } from '../change/observers.js'
import type { Write } from '../change/writes.js'
import { groupBy } from '../data/group-by.js'
import { isLinked, type Node } from '../node/node.js'
import { ancestorsOf } from '../parents/ancestors.js'
import { untracked } from '../signals/trackers.js'
import type { CustomStep, StepSwitch } from './register.js'

/** The writes that a history makes a part of a step. */
export interface StepWrites {
  readonly step: StepSwitch
  readonly writes: ReadonlySet<Write>
}

export interface Recorder extends Observer {
  /** Is shown its notices as their writes are taken in, which may be before the change set ends. */
  claim(notices: readonly Notice[]): StepWrites | undefined
  /** Returns the function that takes the step out again. */
  addStep(step: CustomStep): () => void
}

const isRecorder = (observer: Observer): observer is Recorder => observer.isActive && 'claim' in observer

let isAsking = false

/** Whether a history's `filter` is running. */
export const isClaiming = (): boolean => isAsking

/** Asks the histories about the writes since the notice at `start`. An error in a `filter` goes to `errors`. */
export function claimsSince(start: number, errors: unknown[]): StepWrites[] {
  const notices = current.notices!.slice(start).filter(({ observer }) => isRecorder(observer))
  const claims: StepWrites[] = []
  groupBy(notices, ({ observer }) => observer as Recorder).forEach((own, recorder) => {
    // A filter is the user's code, so the limits on writes apply to it.
    const { isRecording } = current
    isAsking = true
    current.isRecording = false
    try {
      const claim = untracked(() => recorder.claim(own))
      if (claim) claims.push(claim)
    } catch (error) {
      errors.push(error)
    } finally {
      isAsking = false
      current.isRecording = isRecording
    }
  })
  return claims
}

/**
 * Adds a part to the step that the running change set makes in each history at or above one of the nodes. Returns the
 * function that takes it out again.
 */
export function addStep(nodes: Iterable<Node>, step: CustomStep): () => void {
  const above = [...nodes].filter(isLinked).flatMap((node) => ancestorsOf(node))
  const observers = new Set(above.flatMap(({ node }) => [...(observersOf(node) ?? [])]))
  const removers = batch(() => [...observers].filter(isRecorder).map((recorder) => recorder.addStep(step)))
  return () => batch(() => removers.forEach((remove) => remove()))
}
