// A register's value is its last write whose switches are all on. A step and a commit are each a switch.

import { last } from '../data/builtins.js'
import type { Entity } from './entity.js'
import { addMember, assign, onRollback, pop, push } from './undoable.js'

/** A part of the model that is kept only while a switch could still change it. */
export abstract class Held {
  holds = 0

  hold(): void {
    assign(this as Held, 'holds', this.holds + 1)
    if (this.holds === 1) this.onFirstHold()
  }

  letGo(): void {
    assign(this as Held, 'holds', this.holds - 1)
    if (this.holds === 0) this.onLastRelease()
  }

  protected onFirstHold(): void {}

  protected abstract onLastRelease(): void
}

export type Switches = readonly Switch[]

export interface RegisterWrite<T = unknown> {
  readonly register: Register<T>
  readonly before: T
  value: T
  switches: Switches
}

const isFinal = (one: Switch): boolean => one.holds === 0

export const isOn = ({ switches }: RegisterWrite): boolean => switches.every((one) => one.isOn)

/** Whether a write can never count again. */
export const isDead = ({ switches }: RegisterWrite): boolean =>
  switches.some((one) => one.isFinal && !one.isOn)

const isPermanent = ({ switches }: RegisterWrite): boolean => switches.every((one) => one.isFinal && one.isOn)

export const sameSwitches = (a: Switches, b: Switches): boolean =>
  a.length === b.length && a.every((one) => b.includes(one))

export const unionOf = (a: Switches, b: Switches): Switches =>
  b.every((one) => a.includes(one)) ? a : [...new Set([...a, ...b])]

export class Register<T = unknown> {
  /** What the register is a part of. Each write holds it. */
  readonly subject: Held
  /** The value beneath all the writes. */
  base: T
  /** Oldest first. Most registers never get one. */
  writes: RegisterWrite<T>[] | undefined = undefined

  constructor(subject: Held, base: T) {
    this.subject = subject
    this.base = base
  }

  get value(): T {
    const write = this.lastOn()
    return write ? write.value : this.base
  }

  /** All the values that it could come to have. */
  values(): T[] {
    return [this.base, ...(this.writes ?? []).map(({ value }) => value)]
  }

  private lastOn(): RegisterWrite<T> | undefined {
    const { writes } = this
    for (let at = (writes?.length ?? 0) - 1; at >= 0; at--) if (isOn(writes![at])) return writes![at]
    return undefined
  }

  /** A write with no switch is for good. Writes in a row under the same switches become one, or cancel out. */
  write(value: T, switches: Switches): void {
    const top = this.writes && last(this.writes)
    if (switches.length === 0) {
      assign(this as Register<T>, 'base', value)
      assign(this as Register<T>, 'writes', undefined)
    } else if (top && sameSwitches(top.switches, switches)) {
      assign(top, 'value', value)
      if (Object.is(value, top.before)) pop(this.writes!)
    } else {
      this.append(value, switches)
    }
  }

  /** As `write`, except that it always adds one. */
  append(value: T, switches: Switches): RegisterWrite<T> {
    const write = { register: this, before: this.value, value, switches }
    if (this.writes) push(this.writes, write)
    else assign(this as Register<T>, 'writes', [write])
    for (const one of switches) one.own(write)
    return write
  }

  /** Changes the form of the present value, as if it had been written so. */
  restate(value: T): void {
    const write = this.lastOn()
    if (write) assign(write, 'value', value)
    else assign(this as Register<T>, 'base', value)
  }

  /** Keeps only the writes that may yet decide the value, and that `isWanted`. */
  compact(isWanted?: (write: RegisterWrite) => boolean): void {
    const kept: RegisterWrite<T>[] = []
    for (const write of this.writes ?? []) {
      const isSettling = write.switches.some(isFinal)
      if (isSettling && isPermanent(write)) {
        assign(this as Register<T>, 'base', write.value)
        kept.length = 0
      } else if (!(isSettling && isDead(write)) && (!isWanted || isWanted(write))) {
        kept.push(write)
      }
    }
    assign(this as Register<T>, 'writes', kept.length > 0 ? kept : undefined)
  }
}

/** How a row came to a container that someone else created. */
export interface Guest {
  readonly switches: Switches
  /** Whether it was in the store before. */
  readonly hasMoved: boolean
}

/** Whoever makes a switch holds it, until `release`. */
export class Switch extends Held {
  override holds = 1
  /** A register too, since a revert is a write that a later step can undo. */
  readonly state = new Register(this, true)
  writes: RegisterWrite[] = []
  /** What it needs besides the subjects of its writes, such as the objects that it can bring back. */
  kept: Set<Held> | undefined = undefined
  /** The objects that its own writes took out of the store, or put back. */
  crossed: Set<Entity> | undefined = undefined
  /** For each container that it created, the rows that others have added. */
  guests: Map<Entity, WeakMap<Entity, Guest>> | undefined = undefined
  /** Holds what its latest flip wrote so as to lose nothing, until the next flip: see repairs.ts. */
  repair: Switch | undefined = undefined

  get isOn(): boolean {
    return this.state.value
  }

  /** Whether nobody can flip it any more. */
  get isFinal(): boolean {
    return this.holds === 0
  }

  /** The switches that its writes now stand under. */
  get bearers(): Switches {
    return [this]
  }

  own(write: RegisterWrite): void {
    push(this.writes, write)
    write.register.subject.hold()
  }

  keep(part: Held): void {
    if (addMember((this.kept ??= new Set()), part)) part.hold()
  }

  /** Makes its writes depend on other switches too. */
  shareWith(others: Switches, isShared: (write: RegisterWrite) => boolean = () => true): void {
    for (const other of others) {
      for (const write of this.writes) {
        if (write.switches.includes(other) || !isShared(write)) continue
        assign(write, 'switches', [...write.switches, other])
        other.own(write)
      }
      this.kept?.forEach((part) => part !== other && other.keep(part))
    }
  }

  protected onLastRelease(): void {
    settle([this])
  }
}

/** A part of a step that is undone and redone by functions, and has no writes in the model. */
export interface CustomStep {
  readonly name?: string | undefined
  readonly meta?: unknown
  undo(): void
  redo(): void
}

/** The switch of a history's step. */
export class StepSwitch extends Switch {
  customs: readonly CustomStep[] = []
  /** Set once it has taken on edits that were made out of the store, which no history hears of. */
  hasUnheardEdits = false
  /** Is called when a commit among its writes is reverted. */
  onRevert: (() => void) | undefined = undefined
}

/** Gives switches up. The writes of one that is on stay for good, and those of one that is off are forgotten. */
export function release(switches: Switches): void {
  for (const one of switches) assign(one, 'holds', one.holds - 1)
  settle(switches.filter(isFinal))
}

/** Takes the switches together, so that a register which they all wrote is compacted once. */
function settle(switches: Switches): void {
  const registers = new Set<Register>()
  for (const { writes } of switches) for (const { register } of writes) registers.add(register)
  for (const register of registers) register.compact()
  for (const one of switches) {
    const { writes, kept, crossed, guests, repair } = one
    onRollback(() => Object.assign(one, { writes, kept, crossed, guests, repair }))
    one.writes = []
    one.kept = one.crossed = one.guests = one.repair = undefined
    for (const { register } of writes) register.subject.letGo()
    kept?.forEach((part) => part.letGo())
    repair?.letGo()
  }
}
