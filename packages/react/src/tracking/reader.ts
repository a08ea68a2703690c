import { canProxy, snapshot, untracked } from '@frond/core'
import { isSnapshot } from '@frond/core/adapter'
import { onChange } from '../on-change.js'
import { exposeOutcome, resultOf } from '../promises.js'
import { CollectionView } from './collection-view.js'
import { isGetterResult } from './questions.js'
import type { Owner, Reads } from './reads.js'
import { View } from './view.js'

let walks = 0

/**
 * One `useSnapshot` call's link between a store and React. Rendering only notes reads; they become
 * subscriptions at the commit, so a render that is thrown away leaves nothing behind.
 */
export class Reader implements Owner {
  /** What React compares. It grows whenever the component is out of date. */
  version = 0
  readonly #store: object
  readonly #suspense: boolean
  readonly #sync: boolean
  /** One view for each object, so that a view's identity changes exactly when its content does. */
  readonly #views = new WeakMap<object, View>()
  /** The committed view and all that was reached from it. Empty while the component is not mounted. */
  #followed: Reads[] = []
  #notify: (() => void) | undefined
  /** Whether some committed reads have no subscription, until the next commit or microtask. */
  #isBehind = false
  /** Ends the subscription to the whole store that covers late reads meanwhile. */
  #stopCovering: (() => void) | undefined

  constructor(store: object, suspense: boolean, sync: boolean) {
    this.#store = store
    this.#suspense = suspense
    this.#sync = sync
  }

  /** The view of the store as it is now. */
  latest(): View {
    return this.#viewOf(untracked(() => snapshot(this.#store)))
  }

  #viewOf(part: object): View {
    let view = this.#views.get(part)
    if (!view) {
      view = new (part instanceof Map || part instanceof Set ? CollectionView : View)(part, this)
      this.#views.set(part, view)
    }
    return view
  }

  present(value: unknown, parent: Reads): unknown {
    if (typeof value !== 'object' || value === null) return value
    if (value instanceof Promise) return this.#suspense ? resultOf(value, this.#store) : exposeOutcome(value)
    if (isGetterResult(value)) parent.hasGetterResult = true
    // A snapshot that was stored as a ref is a value like any other.
    else if (!isSnapshot(value) || !canProxy(value)) return value
    const view = this.#viewOf(value)
    ;(parent.children ??= new Set()).add(view)
    return view.proxy
  }

  readonly subscribe = (notify: () => void): (() => void) => {
    this.#notify = notify
    return () => {
      for (const reads of this.#followed) reads.unfollow()
      this.#followed = []
      this.#notify = undefined
      this.#caughtUp()
    }
  }

  /** The version, after looking for changes that no subscription has seen since `root` was rendered. */
  check(root: Reads, rendered: number): number {
    if (this.version === rendered && this.#hasMissed(root, false)) this.version++
    return this.version
  }

  #hasMissed(root: Reads, suspectsTouch: boolean): boolean {
    return untracked(
      () =>
        snapshot(this.#store) !== root.snapshot &&
        reachedFrom(root).some((reads) => !reads.isFollowed && reads.isStale(suspectsTouch)),
    )
  }

  /** Follows what was read from `root`, and nothing else. Objects that did not change keep their subscription. */
  commit(root: Reads): void {
    // After the first commit, the previous one's subscriptions hear of a touch.
    const hasMissed = this.#hasMissed(root, this.#followed.length === 0)
    const reached = reachedFrom(root)
    for (const reads of reached) if (!reads.isFollowed) reads.follow()
    for (const reads of this.#followed) if (reads.walk !== root.walk) reads.unfollow()
    this.#followed = reached
    this.#caughtUp()
    if (hasMissed) this.#wake()
  }

  #wake(): void {
    this.version++
    if (this.#sync) this.#notify?.()
    else queueMicrotask(() => this.#notify?.())
  }

  changed(): void {
    this.#isBehind = true
    this.#wake()
    // The render may suspend and never commit, and a later write must still wake the component.
    queueMicrotask(() => this.#catchUp())
  }

  /** A child rendered on its own, or a handler ran. Neither is followed by a commit of this component. */
  readLate(): void {
    if (this.#stopCovering) return
    this.#isBehind = true
    this.#stopCovering = onChange(
      () => snapshot(this.#store),
      () => this.#catchUp(),
    )
    queueMicrotask(() => this.#catchUp())
  }

  #catchUp(): void {
    if (this.#isBehind) this.commit(this.#followed[0])
  }

  #caughtUp(): void {
    this.#stopCovering?.()
    this.#stopCovering = undefined
    this.#isBehind = false
  }
}

function reachedFrom(root: Reads): Reads[] {
  const reached = [root]
  const walk = (root.walk = ++walks)
  const visit = (reads: Reads): void => {
    if (reads.walk === walk) return
    reads.walk = walk
    reached.push(reads)
  }
  for (const reads of reached) if (!reads.isWhole) reads.children?.forEach(visit)
  return reached
}
