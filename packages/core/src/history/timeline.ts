import { recordedSince, type Recorded } from '../replay/record.js'
import type { Observer } from '../change/observers.js'
import { revert } from '../replay/replay.js'
import { atomically } from '../change/transaction.js'
import type { Write } from '../change/writes.js'
import { isAttached, isWithin } from '../parents/parents.js'
import { now } from '../node/clock.js'
import type { Node } from '../node/node.js'
import { ref } from '../data/ref.js'
import { proxy } from '../proxy/proxy.js'
import { findNetChange } from './net-change.js'
import { createStep, recordsIn, type Run, type Step } from './step.js'
import { findStrays, takeBack } from './strays.js'

/** Stands for one run of `startGroup` to `endGroup`. */
export interface Group {
  readonly name: string | undefined
}

/** The latest step, while the next change set may still join it. */
interface OpenStep {
  readonly step: Step
  readonly group: Group | undefined
  /** A write that shows that the step has changed something. */
  readonly witness: Write
}

/** A history's steps, and the place among them. */
interface Timeline {
  /** A store, which makes it reactive, and lets a veto or a failed transaction take an undo back whole. */
  readonly state: { steps: Step[]; index: number }
  /** Adds a change set, as a new step or to the open one. */
  record(records: readonly Recorded[], action: string | undefined, group: Group | undefined): void
  readonly noteIgnored: (write: Write) => void
  /** Undoes or redoes steps until `target` of them are applied. `observer` is the history's. */
  travel(target: number, observer: Observer): void
  readonly clear: () => void
}

export function createTimeline(root: Node, limit: number, mergeWithin: number): Timeline {
  const state = proxy({ steps: [] as Step[], index: 0 })
  let open: OpenStep | undefined
  /** When an ignored write last reached each object. One that was out of the store always comes back as it is. */
  const ignoredAt = new WeakMap<Node, number>()

  function stepToJoin(group: Group | undefined, time: number): OpenStep | undefined {
    if (!open || open.group !== group || limit < 1) return undefined
    const isSoon = mergeWithin > 0 && time - open.step.time <= mergeWithin
    return group || isSoon ? open : undefined
  }

  /** Takes a run back, and returns the run that would take that back in its turn. */
  function cross(run: Run, observer: Observer): Run {
    const records = recordsIn(run)
    // A row that is being moved back is out of the store for a moment, and others may have written in it since.
    const keepsEdits = (node: Node): boolean =>
      ignoredAt.get(node)! > run.time || isWithin(node, root) || isAttached(node)
    return atomically((savepoint) => {
      revert(
        records.map(({ write }) => write),
        (index) => findStrays(records[index].changes, keepsEdits).forEach(takeBack),
      )
      return { records: recordedSince(savepoint, observer), time: now() }
    })
  }

  return {
    state,
    record(records, action, group) {
      const { steps, index } = state
      const time = Date.now()
      const joined = stepToJoin(group, time)
      const name = group?.name ?? joined?.step.name ?? action
      const step = createStep(name, time, {
        records,
        time: joined?.step.run.time ?? now(),
        earlier: joined?.step.run,
      })
      const witness = findNetChange(step.run, joined?.witness ?? records[0].write, root)
      if (!witness && !joined) return
      steps.splice(joined ? index - 1 : index, Infinity, ...(witness ? [step] : []))
      if (steps.length > limit) steps.shift()
      state.index = steps.length
      open = witness && { step, group, witness }
    },
    noteIgnored({ node }) {
      ignoredAt.set(node, isWithin(node, root) ? now() : Infinity)
    },
    travel(target, observer) {
      while (state.index !== target) {
        const isUndo = target < state.index
        const at = isUndo ? state.index - 1 : state.index
        const step = state.steps[at]
        state.steps[at] = ref({ ...step, run: cross(step.run, observer) })
        state.index += isUndo ? -1 : 1
        open = undefined
      }
    },
    clear() {
      state.steps.length = state.index = 0
      open = undefined
    },
  }
}
