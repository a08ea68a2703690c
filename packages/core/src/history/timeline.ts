import { recordedSince, type Recorded } from '../replay/record.js'
import type { Observer } from '../change/observers.js'
import { revert } from '../replay/replay.js'
import { atomically } from '../change/transaction.js'
import type { Write } from '../change/writes.js'
import { isAttached, isWithin } from '../parents/parents.js'
import type { Node } from '../node/node.js'
import { ref } from '../data/ref.js'
import { proxy } from '../proxy/proxy.js'
import { findNetChange } from './net-change.js'
import { createStep, recordsIn, type Step } from './step.js'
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
  record(records: readonly Recorded[], action: string | undefined, group: Group | undefined): void {
    const { steps, index } = this.state
    const time = Date.now()
    const joined = this.#stepToJoin(group, time)
    const name = group?.name ?? joined?.step.name ?? action
    const step = createStep(name, time, { records, earlier: joined?.step.run })
    const witness = findNetChange(step.run, joined?.witness ?? records[0].write, this.#root)
    if (!witness && !joined) return
    steps.splice(joined ? index - 1 : index, Infinity, ...(witness ? [step] : []))
    if (steps.length > this.#limit) steps.shift()
    this.state.index = steps.length
    this.#open = witness && { step, group, witness }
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
  travel(target: number, observer: Observer): void {
    const { state } = this
    while (state.index !== target) {
      const isUndo = target < state.index
      const at = isUndo ? state.index - 1 : state.index
      const step = state.steps[at]
      state.steps[at] = ref({ ...step, run: { records: this.#revert(recordsIn(step.run), observer) } })
      state.index += isUndo ? -1 : 1
      this.#open = undefined
    }
  }

  #revert(records: readonly Recorded[], observer: Observer): Recorded[] {
    const keepsEdits = (node: Node): boolean =>
      this.#ignoredOutside.has(node) || isWithin(node, this.#root) || isAttached(node)
    return atomically((savepoint) => {
      revert(
        records.map(({ write }) => write),
        (index) => findStrays(records[index].changes, keepsEdits).forEach(takeBack),
      )
      return recordedSince(savepoint, observer)
    })
  }

  clear(): void {
    this.state.steps.length = this.state.index = 0
    this.#open = undefined
  }
}
