// What is wrong with a link at present. Each problem is reported once, and forgotten when its cause is gone.

import { batch, untracked } from '@frond/core'
import { ABSENT, kindOf } from '@frond/core/sync'
import { guardThrew, unknownClass, unknownValue, unshareable, type Obstacle } from './errors.js'
import { dataAt, isCollection, type Mirror } from './mirror.js'
import type { ShareError, Sharing } from './types.js'

type Writable<T> = { -readonly [Key in keyof T]: T[Key] }

/** A store with a bad value in each row would otherwise report them all, and check them all at each write. */
const MOST_OBSTACLES = 20

interface Stuck {
  readonly container: object
  readonly key: unknown
  readonly value: unknown
  readonly error: ShareError
}

export class Problems {
  /** Why sharing has stopped. */
  refusal: ShareError | undefined = undefined
  /** What a guard said of the last incoming edit. */
  veto: ShareError | undefined = undefined
  private wasWell = true
  private stuck: Stuck[] = []
  /** The kinds of value that the document has and this app lacks. */
  private readonly unknown = new Map<string, ShareError>()
  private readonly reported = new WeakSet<ShareError>()
  private readonly mirror: Mirror
  private readonly onError: (error: ShareError) => void

  constructor(mirror: Mirror, onError: (error: ShareError) => void) {
    this.mirror = mirror
    this.onError = onError
  }

  addVeto(cause: unknown): void {
    this.veto = guardThrew(cause)
  }

  addUnknownClass(name: string): void {
    if (!this.unknown.has(name)) this.unknown.set(name, unknownClass(name))
  }

  addUnknownValue(cause: unknown): void {
    if (!this.unknown.has(String(cause))) this.unknown.set(String(cause), unknownValue(cause))
  }

  addObstacle(obstacle: Obstacle, container: object, key: unknown, value: unknown): void {
    const isKnown = this.stuck.some(
      (old) => old.container === container && old.key === key && old.value === value,
    )
    const [path] = isKnown || this.stuck.length >= MOST_OBSTACLES ? [] : this.mirror.pathsTo(container)
    if (path) this.stuck.push({ container, key, value, error: unshareable(obstacle, [...path, key], value) })
  }

  private isStillStuck({ container, key, value }: Stuck): boolean {
    const kind = kindOf(container)
    const entry = dataAt(container, isCollection(kind) ? kind : 'object', key)
    const isThere =
      typeof key === 'number' && Array.isArray(container)
        ? container.includes(value)
        : entry !== ABSENT && (entry === value || key === value)
    return isThere && this.mirror.isInStore(container)
  }

  show(link: Writable<Sharing>): void {
    if (this.stuck.length > 0) this.stuck = this.stuck.filter((stuck) => this.isStillStuck(stuck))
    const isWell =
      !this.refusal &&
      !this.veto &&
      this.stuck.length + this.unknown.size + this.mirror.table.faults.size === 0
    if (isWell && this.wasWell) return
    this.wasWell = isWell
    const [fault] = this.mirror.table.faults.values()
    const errors = [
      this.refusal,
      fault,
      this.veto,
      ...this.unknown.values(),
      ...this.stuck.map(({ error }) => error),
    ].filter((error) => error !== undefined)
    if (link.error !== errors[0]) {
      batch(() => {
        link.status = errors.length > 0 ? 'error' : 'ready'
        link.error = errors[0]
      })
    }
    for (const error of errors) {
      if (!this.reported.has(error) && this.reported.add(error)) untracked(() => this.onError(error))
    }
  }
}
