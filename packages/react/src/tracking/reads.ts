import { canProxy, proxyOf, snapshot } from '@frond/core'
import { isSnapshot } from '@frond/core/adapter'
import { onChange } from '../on-change.js'
import { ALL, ask, identityOf, isGetterResult, unfold, valueAt, type Question } from './questions.js'

/** The hook that a set of reads belongs to. */
export interface Owner {
  /** What the component gets for a value read from `parent`'s snapshot. */
  present(value: unknown, parent: Reads): unknown
  /** Called when something that `reads` follows has changed. */
  changed(): void
  /** Called when a view is asked something new after its commit. */
  readLate(): void
}

const snapshotsIn = (part: object): object[] => unfold([part]).filter(isSnapshot)

const latestOf = (part: object): object => snapshot(proxyOf(part))

/**
 * What one hook has read of one object in a snapshot. Reads only add up, for as long as that object is
 * current: a memoised child, or a cached result, still depends on what it read in an earlier render.
 */
export class Reads {
  readonly snapshot: object
  readonly owner: Owner
  /** The properties that were read: the usual question, kept apart to save a Map for each object. */
  #properties: Set<unknown> | undefined
  /** The keys for each other question. */
  #others: Map<Question, Set<unknown>> | undefined
  /** The objects that were taken from this one. */
  children: Set<Reads> | undefined
  /** Whether it was looked into. Libraries probe any object for symbols of their own, which does not count. */
  #isOpened = false
  /** Set for good if it was committed unopened: an event handler's later look must not narrow it. */
  isWhole = false
  /** Whether one of the children is a container that a getter made. */
  hasGetterResult = false
  /** Ends the subscription, while there is one. */
  #stop: (() => void) | undefined
  /** The owner's last walk that reached it. */
  walk = 0

  constructor(snapshot: object, owner: Owner) {
    this.snapshot = snapshot
    this.owner = owner
  }

  get isFollowed(): boolean {
    return this.#stop !== undefined
  }

  note(question: Question, key: unknown): void {
    let keys = question === valueAt ? (this.#properties ??= new Set()) : this.#others?.get(question)
    if (!keys) (this.#others ??= new Map()).set(question, (keys = new Set()))
    if (this.isWhole || keys.has(key)) return
    keys.add(key)
    this.#isOpened ||= question !== valueAt || typeof key !== 'symbol' || key in this.snapshot
    if (!this.#stop) return
    this.unfollow()
    this.owner.readLate()
  }

  #forEach(visit: (question: Question, key: unknown) => void): void {
    this.#properties?.forEach((key) => visit(valueAt, key))
    this.#others?.forEach((keys, question) => keys.forEach((key) => visit(question, key)))
  }

  /** Subscribes to what was read, until the first change to it. */
  follow(): void {
    this.isWhole = !this.#isOpened
    this.#stop = onChange(
      () => this.#readStore(),
      () => {
        this.#stop = undefined
        // A getter that makes an array makes a new one on each run, and only the snapshot can tell if it differs.
        if (this.hasGetterResult && !this.isStale(true)) this.follow()
        else this.owner.changed()
      },
    )
  }

  #readStore(): void {
    if (this.isWhole) return snapshotsIn(this.snapshot).forEach(latestOf)
    // What a getter's result holds changes only with the getter, which the parent follows.
    if (!isSnapshot(this.snapshot)) return
    const store = proxyOf(this.snapshot)
    this.#forEach((question, key) => ask(store, question, identityOf(key)))
  }

  unfollow(): void {
    this.#stop?.()
    this.#stop = undefined
  }

  /**
   * Whether the store would now answer differently. What is inside the children is their own concern. Snapshots
   * do not show a `touch`, so `suspectsTouch` counts a Date or a ref as changed whenever its holder has.
   */
  isStale(suspectsTouch: boolean): boolean {
    if (!this.#isOpened) return snapshotsIn(this.snapshot).some((part) => latestOf(part) !== part)
    const latest = isSnapshot(this.snapshot) ? latestOf(this.snapshot) : this.snapshot
    if (latest === this.snapshot) return false
    const differ = (before: unknown, after: unknown): boolean =>
      isGetterResult(before)
        ? !isGetterResult(after)
        : !Object.is(identityOf(before), identityOf(after)) ||
          (suspectsTouch && typeof before === 'object' && before !== null && !canProxy(before))
    let isStale = false
    this.#forEach((question, key) => {
      const [before, after] = [this.snapshot, latest].map((source) => {
        const answer = ask(source, question, key)
        return unfold(key === ALL ? [...(answer as Iterable<unknown>)] : [answer])
      })
      isStale ||=
        before.length !== after.length || before.some((answer, index) => differ(answer, after[index]))
    })
    return isStale
  }
}
