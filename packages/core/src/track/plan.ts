// A stage's recipe is run once, and its writes are kept aside. Each commit makes them again, on top of all others.

import { slotAt } from '../change/writes.js'
import { isObject, later, weakRef, type Weak } from '../data/builtins.js'
import { groupBy } from '../data/group-by.js'
import { itemFor, type Entity } from './entity.js'
import { flipUnrecorded, showChange, flipRecorded } from './flip.js'
import type { Planner } from './intake.js'
import { fieldAt } from './key-edits.js'
import { appended } from './list-edits.js'
import { Membership, type Place } from './membership.js'
import { inMode, mode } from './pending.js'
import { release, Switch, type RegisterWrite, type StepSwitch, type Switches } from './register.js'
import type { Scope } from './scope.js'
import { addMember, assign, deleteMember } from './undoable.js'

export class Plan extends Switch implements Planner {
  /** The commit that stands. */
  commit: Switch | undefined = undefined
  /** The steps that recorded the latest commit. */
  steps: readonly StepSwitch[] = []
  private readonly scope: Scope
  private effective: readonly RegisterWrite[] = []
  private readonly assignments: [owner: Entity, key: unknown, item: Entity][] = []

  constructor(scope: Scope) {
    super()
    this.scope = scope
  }

  override get bearers(): Switches {
    return this.commit ? [this.commit, ...this.steps] : []
  }

  noteAssignment(owner: Entity, key: unknown, item: Entity): void {
    this.assignments.push([owner, key, item])
    // Held, so that it is known whether it is out.
    this.keep(item)
  }

  /** Runs the recipe, and `look` while its writes show. Call it inside a change set. */
  draw<T>(recipe: () => unknown, look: () => T): T {
    inMode({ switches: [this], plan: this, isUnrecorded: true }, recipe)
    const result = look()
    flipUnrecorded([this], false)
    const own = new Set<RegisterWrite>()
    for (const register of new Set(this.writes.map((write) => write.register))) {
      // What has cancelled out is no longer in its register.
      for (const write of register.writes ?? []) if (write.switches.includes(this)) own.add(write)
      register.compact((write) => !own.has(write))
    }
    this.effective = this.writes.filter((write) => own.has(write))
    addMember(this.scope.plans, this as Switch)
    return result
  }

  /** Call it inside a change set, while no commit stands. */
  makeCommit(): Switch {
    const commit = new Switch()
    const steps = showChange(commit, commit, false, () => {
      this.kept?.forEach((part) => commit.keep(part))
      commit.crossed = this.crossed && new Set(this.crossed)
      assign(this as Plan, 'commit', commit)
      this.moveAppendedLast()
      for (const { register, before, value } of this.effective)
        Object.assign(register.append(value, [commit]), typeof before === 'string' && { before })
      this.assignAgain(commit)
      return [...commit.writes]
    })
    // A commit that is made again out of a history's sight, as after a refetch, is still its step.
    const former = steps.length === 0 && mode.isIgnored ? this.steps.filter((step) => !step.isFinal) : []
    commit.shareWith(former.filter((step) => step.isOn))
    assign(this as Plan, 'steps', [...steps, ...former.filter((step) => step.isOn)])
    return commit
  }

  /** Call it inside a change set, while a commit stands. */
  revert(): void {
    const commit = this.commit!
    flipRecorded(commit, false)
    assign(this as Plan, 'commit', undefined)
    release([commit])
    for (const step of this.steps) step.onRevert?.()
  }

  /** What a recipe appends goes after anything that has been added meanwhile. */
  private moveAppendedLast(): void {
    const places = new Set<Place>()
    for (const { register } of this.effective) {
      const own = register.subject instanceof Membership ? register.subject.places : []
      for (const place of own)
        if (place.plan === this && !place.isShown && appended.has(place)) places.add(place)
    }
    groupBy([...places], ({ owner }) => owner).forEach((own, { list }) => list!.moveToEnd(new Set(own)))
  }

  /** A commit overwrites a key that its recipe sets, also where the recipe's value was a copy of the old one. */
  private assignAgain(commit: Switch): void {
    for (const [owner, key, item] of this.assignments) {
      if (!item.isOut || owner.isOut || owner.node.kind === 'set' || item.memberships?.size) continue
      const present = slotAt(owner.node, key)
      // An edit of a list by copy must neither push out the rows that have replaced it, nor bring its own back.
      const lists = [present, item.node.raw]
      if (lists.every(Array.isArray) && lists.some((list) => list.some(isObject))) continue
      fieldAt(owner, key, itemFor(present, owner.scope)).register.write(item, [commit])
    }
  }

  /** Its switches, for one who gives the stage up. */
  abandon(): Switch[] {
    deleteMember(this.scope.plans, this as Switch)
    const switches = this.commit ? [this.commit, this] : [this]
    // The rows that it created still point at it, and must not lead on to all that it touched.
    this.effective = []
    this.assignments.length = 0
    return switches
  }
}

let registry: FinalizationRegistry<Weak<Plan>> | undefined = undefined
const abandoned: Switch[] = []

/** A stage has no end but its collection. Those that go together are released together. */
function onCollected(pointer: Weak<Plan>): void {
  if (abandoned.length === 0) later(() => release(abandoned.splice(0)))
  for (const one of pointer.deref()?.abandon() ?? []) abandoned.push(one)
}

/** Releases a plan, and keeps its commit for good, once nobody holds `handle`. The plan must not lead to that. */
export function releaseWith(handle: object, plan: Plan): void {
  if (typeof FinalizationRegistry === 'function')
    (registry ??= new FinalizationRegistry(onCollected)).register(handle, weakRef(plan))
}
