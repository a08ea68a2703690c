import type { Operation } from '../replay/operation.js'
import { record } from '../replay/record.js'
import type { Observer } from '../change/observers.js'
import { revert } from '../replay/replay.js'
import { atomically } from '../change/transaction.js'
import type { Write } from '../change/writes.js'
import { isAttached, isWithin } from '../parents/parents.js'
import type { Node } from '../node/node.js'
import { proxy } from '../proxy/proxy.js'
import { findNetChange } from './net-change.js'
import { operationsIn, Step } from './step.js'
import { findOutsideEdits, takeBack } from './outside-edits.js'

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
export class Timeline {
  /** A store, which makes it reactive, and lets a veto or a failed transaction take an undo back whole. */
  readonly state = proxy({ steps: [] as Step[], index: 0 })
  #open: OpenStep | undefined
  /** The objects that an ignored write reached while they were out of the store. They come back as they are. */
  readonly #ignoredOutside = new WeakSet<Node>()
  readonly #root: Node
  readonly #limit: number
  readonly #mergeWithin: number

  constructor(root: Node, limit: number, mergeWithin: number) {
    this.#root = root
    this.#limit = limit
    this.#mergeWithin = mergeWithin
  }

  /** Adds a change set, as a new step or to the open one. */
  add(operations: readonly Operation[], action: string | undefined, group: Group | undefined): void {
    const { steps, index } = this.state
    const time = Date.now()
    const joined = this.#stepToJoin(group, time)
    const name = group?.name ?? joined?.step.name ?? action
    const step = new Step(name, time, { operations, earlier: joined?.step.run })
    const proof = findNetChange(step.run, joined?.proof ?? operations[0], this.#root)
    if (!proof && !joined) return
    steps.splice(joined ? index - 1 : index, Infinity, ...(proof ? [step] : []))
    if (steps.length > this.#limit) steps.shift()
    this.state.index = steps.length
    this.#open = proof && { step, group, proof }
  }

  #stepToJoin(group: Group | undefined, time: number): OpenStep | undefined {
    const open = this.#open
    if (open === undefined || open.group !== group || this.#limit < 1) return undefined
    const isSoon = this.#mergeWithin > 0 && time - open.step.time <= this.#mergeWithin
    return group || isSoon ? open : undefined
  }

  noteIgnored({ node }: Write): void {
    if (!isWithin(node, this.#root)) this.#ignoredOutside.add(node)
  }

  /** Undoes or redoes steps until `target` of them are applied. `observer` is the history's. */
  travel(target: number, observer: Observer, othersWroteAt: number): void {
    const { state } = this
    while (state.index !== target) {
      const isUndo = target < state.index
      const at = isUndo ? state.index - 1 : state.index
      const step = state.steps[at]
      state.steps[at] = step.crossedBy(this.#revert(operationsIn(step.run), observer, othersWroteAt))
      state.index += isUndo ? -1 : 1
      this.#open = undefined
    }
  }

  #revert(operations: readonly Operation[], observer: Observer, othersWroteAt: number): Operation[] {
    const keepsEdits = (node: Node): boolean =>
      this.#ignoredOutside.has(node) || isWithin(node, this.#root) || isAttached(node)
    return atomically((savepoint) => {
      const prepare = ({ changes }: Operation): void =>
        changes && findOutsideEdits(changes, keepsEdits).forEach(takeBack)
      revert(operations, { othersWroteAt, prepare })
      return record(
        savepoint.notices().filter((notice) => notice.observer === observer),
        this.#root,
      )
    })
  }

  clear(): void {
    this.state.steps.length = this.state.index = 0
    this.#open = undefined
  }
}
