import type { Operation } from '../replay/operation.js'
import { withEditedMoves } from '../replay/edited-moves.js'
import { record } from '../replay/record.js'
import type { Observer } from '../change/observers.js'
import { revert } from '../replay/replay.js'
import { ref } from '../data/ref.js'
import { atomically } from '../change/transaction.js'
import type { Write } from '../change/writes.js'
import type { Node } from '../node/node.js'
import { proxy } from '../proxy/proxy.js'
import type { CommitLink } from './commit-link.js'
import { findNetChange } from './net-change.js'
import { createStep, operationsIn, type Step } from './step.js'
import { OutsideEdits } from './outside-edits.js'
import { rebase } from './rebase.js'

/** Stands for one run of `startGroup` to `endGroup`. */
export interface Group {
  readonly name: string | undefined
}

/** The latest step, while the next change set may still join it. */
interface OpenStep {
  readonly step: Step
  readonly group: Group | undefined
  /** An operation that shows that the step has changed something. */
  readonly proof: Operation
}

/** A history's steps, and the place among them. */
export interface Timeline {
  /** A store, which makes it reactive, and lets a veto or a failed transaction take an undo back whole. */
  readonly state: { steps: Step[]; index: number }
  /** Adds a change set, as a new step or to the open one. Returns the `entry` of a new step, which outlasts undo. */
  add(
    operations: readonly Operation[],
    action: string | undefined,
    group: Group | undefined,
    commit: CommitLink | undefined,
  ): unknown
  /**
   * Forgets the step with this `entry`. One that has been added to since has another. What later steps have written
   * over is left to those, so that undoing them does not bring it back.
   */
  remove(entry: unknown): void
  /** Undoes or redoes steps until `target` of them are applied. `observer` is the history's. */
  travel(target: number, observer: Observer, othersWroteAt: number): void
  noteIgnored(write: Write): void
  clear(): void
}

const runsOf = ({ run, inherited = [] }: Step): (readonly Operation[])[] => [operationsIn(run), ...inherited]

export function createTimeline(root: Node, limit: number, mergeWithin: number): Timeline {
  const state = proxy({ steps: [] as Step[], index: 0 })
  let open: OpenStep | undefined
  const outside = new OutsideEdits(root)
  const update = (at: number, fields: Partial<Step>): void =>
    void (state.steps[at] = ref({ ...state.steps[at], ...fields }))

  return {
    state,
    add(operations, action, group, commit) {
      const { steps, index } = state
      const time = Date.now()
      const isSoon = open && mergeWithin > 0 && time - open.step.time <= mergeWithin
      const joined = open?.group === group && limit >= 1 && (group || isSoon) ? open : undefined
      const name = group?.name ?? joined?.step.name ?? action
      const commits = joined?.step.commits ?? []
      const run = { operations, earlier: joined?.step.run }
      const step = createStep(name, time, run, commit ? [...commits, commit] : commits)
      const proof = findNetChange(run, joined?.proof ?? operations[0], root)
      if (!proof && !joined) return
      steps.splice(joined ? index - 1 : index, Infinity, ...(proof ? [step] : []))
      if (steps.length > limit) steps.shift()
      state.index = steps.length
      open = proof && { step, group, proof }
      return !joined && step.entry
    },
    remove(entry) {
      const at = state.steps.findIndex((step) => step.entry === entry)
      if (at < 0) return
      const [step] = state.steps.splice(at, 1)
      if (at < state.index) state.index--
      for (const operations of runsOf(step)) {
        const later = state.steps.slice(at, state.index)
        if (later.length === 0) break
        const parts = rebase(
          operations,
          later.map((other) => runsOf(other).flat()),
        )
        later.forEach(({ inherited = [] }, offset) => {
          if (parts[offset].length > 0) update(at + offset, { inherited: [...inherited, parts[offset]] })
        })
      }
      open = undefined
    },
    travel(target, observer, othersWroteAt) {
      while (state.index !== target) {
        const at = target < state.index ? --state.index : state.index++
        const step = state.steps[at]
        // Each change set's moves were matched when it was recorded. What is left is those that span two.
        const operations = step.run.earlier ? withEditedMoves(operationsIn(step.run)) : step.run.operations
        const prepare = outside.preparer(othersWroteAt >= 0)
        const notices = atomically((savepoint) => {
          revert(operations, { othersWroteAt, prepare, keepsFilledRows: true })
          for (const part of step.inherited ?? []) revert(part)
          return savepoint.notices().filter((notice) => notice.observer === observer)
        })
        update(at, { run: { operations: record(notices, root) }, inherited: undefined })
        for (const commit of step.commits) commit.setUndone(at === state.index)
        open = undefined
      }
    },
    noteIgnored: ({ node }) => outside.noteIgnored(node),
    clear() {
      state.steps.length = state.index = 0
      open = undefined
    },
  }
}
