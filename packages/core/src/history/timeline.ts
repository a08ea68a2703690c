// A history's steps, and the place among them. Call its methods inside a change set.

import { changesIn, type Notice } from '../change/observers.js'
import type { Write } from '../change/writes.js'
import type { Node } from '../node/node.js'
import { proxy } from '../proxy/proxy.js'
import { flipUnrecorded, flipRecorded } from '../track/flip.js'
import { isDead, release, StepSwitch, type CustomStep } from '../track/register.js'
import { assign } from '../track/undoable.js'
import { findNetChange, type Run } from './net-change.js'
import { createStep, withChangesToKeep, type HistoryEntry, type Label, type Step } from './step.js'

/** The latest step, while the next change set may still join it. */
interface OpenStep {
  readonly step: Step
  readonly group: Label | undefined
  readonly run: Run
  /** A write that shows that the step has changed something. */
  readonly proof: Write | undefined
}

/** The step that the running change set is writing to. */
interface PendingStep {
  readonly switch: StepSwitch
  readonly group: Label | undefined
  readonly joined: OpenStep | undefined
}

export class Timeline {
  /** A store, which makes it reactive, and lets a veto or a failed transaction take an undo back whole. */
  readonly state = proxy({ steps: [] as Step[], index: 0 })
  open: OpenStep | undefined = undefined
  pending: PendingStep | undefined = undefined
  /** Holds writes that came to nothing, such as an equal list. They join the next step, or the next undo drops them. */
  spare: StepSwitch | undefined = undefined
  /** The steps in which a commit has been reverted. */
  private readonly reverted = new Set<StepSwitch>()
  private readonly root: Node
  private readonly limit: number
  private readonly mergeWithin: number

  constructor(root: Node, limit: number, mergeWithin: number) {
    this.root = root
    this.limit = limit
    this.mergeWithin = mergeWithin
  }

  private set<Key extends 'open' | 'pending' | 'spare'>(key: Key, value: Timeline[Key]): void {
    assign(this as Timeline, key, value)
  }

  /** The switch for the running change set's writes. */
  switchFor(group: Label | undefined): StepSwitch {
    if (this.pending) return this.pending.switch
    const { open } = this
    const joins = open && open.group === group && (group || Date.now() - open.step.time <= this.mergeWithin)
    const joined = joins ? open : undefined
    const own = joined?.step.switch ?? this.spare ?? new StepSwitch()
    own.onRevert ??= () => this.reverted.add(own)
    if (!joined) this.set('spare', undefined)
    this.set('pending', { switch: own, group, joined })
    return own
  }

  /** Ends the change set: it makes a new step, joins the open one, or has come to nothing. */
  record(notices: readonly Notice[]): void {
    const { pending, state } = this
    if (pending === undefined) return
    this.pending = undefined
    const { switch: own, group, joined } = pending
    const kept = notices.filter(({ mark }) => mark === own)
    const run = { writes: kept.map(({ write }) => write!), earlier: joined?.run }
    const hint = joined?.proof ?? run.writes[0]
    const isSure = own.hasUnheardEdits || own.customs.length > 0
    const proof = isSure ? hint : hint && findNetChange(run, hint, this.root)
    if (!isSure && proof === undefined) {
      if (joined) state.steps.splice(--state.index, 1)
      if (joined) this.open = undefined
      this.spare?.shareWith([own])
      if (this.spare) release([this.spare])
      this.spare = own
      return
    }
    const contexts = kept.map(({ context }) => context)
    const step = createStep({
      name:
        group?.name ??
        joined?.step.name ??
        contexts.find(({ action }) => action)?.action ??
        own.customs[0]?.name,
      meta:
        group?.meta ??
        joined?.step.meta ??
        contexts.find(({ meta }) => meta !== undefined)?.meta ??
        own.customs[0]?.meta,
      time: Date.now(),
      switch: own,
      changes: { latest: changesIn(kept.map(withChangesToKeep)), earlier: joined?.step.changes },
    })
    if (joined) state.steps[state.index - 1] = step
    else this.add(step)
    const staysOpen = group || (this.mergeWithin > 0 && own.customs.length === 0)
    this.open = staysOpen && this.limit >= 1 ? { step, group, run, proof } : undefined
  }

  private add(step: Step): void {
    const { steps, index } = this.state
    const dropped = index < steps.length ? steps.splice(index) : []
    steps.push(step)
    if (steps.length > this.limit) dropped.push(steps.shift()!)
    this.state.index = steps.length
    if (dropped.length > 0) release(dropped.map((one) => one.switch))
  }

  /** Returns the function that takes the part out again, and the step with it if that was all. */
  addCustom(custom: CustomStep, group: Label | undefined): () => void {
    if (!group) this.set('open', undefined)
    const own = this.switchFor(group)
    assign(own, 'customs', [...own.customs, custom])
    return () => {
      assign(
        own,
        'customs',
        own.customs.filter((other) => other !== custom),
      )
      if (own.customs.length + own.writes.length === 0) this.remove(own)
    }
  }

  private remove(own: StepSwitch): void {
    const { state } = this
    const at = state.steps.findIndex((step) => step.switch === own)
    if (at < 0) return
    if (this.open?.step.switch === own) this.close()
    state.steps.splice(at, 1)
    if (at < state.index) state.index--
    release([own])
  }

  get hasReverts(): boolean {
    return this.reverted.size > 0
  }

  /** A step is no more if all that it held were commits which have been reverted for good. */
  dropRefusedSteps(): void {
    for (const own of this.reverted)
      if (own.customs.length === 0 && own.writes.every(isDead)) this.remove(own)
    this.reverted.clear()
  }

  /** Lets nothing more join the latest step. */
  private close(): void {
    this.set('open', undefined)
    if (this.pending?.joined) this.set('pending', undefined)
  }

  /** Undoes or redoes steps until `wanted` of them are applied, and returns the entry of the last. */
  travel(wanted: number): HistoryEntry | undefined {
    const { state, spare } = this
    const target = Math.max(0, Math.min(wanted, state.steps.length))
    if (spare) {
      flipUnrecorded([spare], false)
      release([spare])
      this.set('spare', undefined)
    }
    let step: Step | undefined
    for (let count = Math.abs(target - state.index), isRedo = target > state.index; count > 0; count--) {
      this.close()
      step = state.steps[isRedo ? state.index++ : --state.index]
      const { customs } = step.switch
      if (!isRedo) for (const custom of [...customs].reverse()) custom.undo()
      flipRecorded(step.switch, isRedo)
      if (isRedo) for (const custom of customs) custom.redo()
    }
    return step?.entry()
  }

  clear(): void {
    const { state, pending, spare } = this
    const switches = new Set([...state.steps.map((step) => step.switch), pending?.switch, spare])
    state.steps.length = state.index = 0
    for (const key of ['open', 'pending', 'spare'] as const) this.set(key, undefined)
    this.reverted.clear()
    release([...switches].filter((own) => own !== undefined))
  }
}
