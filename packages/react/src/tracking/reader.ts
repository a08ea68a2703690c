import { canProxy, snapshot, untracked } from '@frond/core'
import { isSnapshot, readPinned } from '@frond/core/adapter'
import { isPromise, later } from '../builtins.js'
import { development } from '../development/index.js'
import { onChange } from '../on-change.js'
import { exposeOutcome, resultOf } from '../promises.js'
import { CollectionView } from './collection-view.js'
import type { Owner } from './reads.js'
import { View } from './view.js'
import { hasChanged, readAgain } from './walks.js'

/** The first mounted reader of each store. */
const firstReaders = new WeakMap<object, Reader>()

/**
 * One `useSnapshot` call's link between a store and React. Rendering only notes reads; they become a
 * subscription at the commit, so a render that is thrown away leaves nothing behind.
 *
 * A store's only reader, such as a row, mostly reads all of it. So it starts with the one signal for the whole
 * store, and narrows to the signals of its keys for good once a write turns out not to concern it.
 */
export class Reader implements Owner {
  /** What React compares. It grows whenever the component is out of date. */
  version = 0
  commits = 0
  readonly #store: object
  readonly #suspense: boolean
  readonly #sync: boolean
  /** One view for each object, so that a view's identity changes exactly when its content does. */
  readonly #views = new WeakMap<object, View>()
  /** The view and the version that were last committed. There is no view while the component is not mounted. */
  #root: View | undefined
  #shownVersion = 0
  #isNarrow = false
  /** A getter that makes an array makes a new one on each run, so its signal alone does not prove a change. */
  #hasGetterResult = false
  /** Whether the subscription lacks some of the committed reads, until the next commit or microtask. */
  #isBehind = false
  #notify: (() => void) | undefined
  #stop: (() => void) | undefined

  constructor(store: object, suspense: boolean, sync: boolean) {
    this.#store = store
    this.#suspense = suspense
    this.#sync = sync
  }

  /** The view of the store as it is now. */
  latest(): View {
    return this.#viewOf(this.#snapshot())
  }

  /** The view of the store as the server rendered it. */
  pinned(): View {
    return this.#viewOf(untracked(() => readPinned(() => snapshot(this.#store))))
  }

  #snapshot(): object {
    return untracked(() => snapshot(this.#store))
  }

  #viewOf(part: object): View {
    let view = this.#views.get(part)
    if (!view) {
      // Core makes each snapshot of a collection, so it is of this realm.
      view = new (part instanceof Map || part instanceof Set ? CollectionView : View)(part, this)
      this.#views.set(part, view)
      development?.reactionOf(this)?.addHandle(view.proxy)
    }
    return view.take()
  }

  present(value: unknown): unknown {
    if (typeof value !== 'object' || value === null) return value
    const known = this.#views.get(value)
    if (known) return known.take().proxy
    if (canProxy(value) && (isSnapshot(value) || Object.isFrozen(value))) {
      this.#hasGetterResult ||= !isSnapshot(value)
      return this.#viewOf(value).proxy
    }
    // Only its key's signal tells a touch of a Date or a ref from a write beside it.
    this.#isNarrow = true
    return this.#suspense && isPromise(value) ? resultOf(value, this.#store) : exposeOutcome(value)
  }

  readonly subscribe = (notify: () => void): (() => void) => {
    this.#notify = notify
    return () => {
      this.#stop?.()
      this.#root = this.#notify = undefined
      this.#isBehind = false
      if (firstReaders.get(this.#store) === this) firstReaders.delete(this.#store)
    }
  }

  /** The version, after looking for changes since `root` was rendered at version `rendered`. */
  check(root: View, rendered: number): number {
    if (this.version === rendered && root !== this.#root && this.#hasChanged(root, false)) this.version++
    return this.version
  }

  commit(root: View, rendered: number): void {
    const reaction = development?.reactionOf(this)
    if (reaction) reaction.run(() => this.#commit(root, rendered))
    else this.#commit(root, rendered)
  }

  #commit(root: View, rendered: number): void {
    const previous = this.#root
    this.commits++
    this.#root = root
    this.#shownVersion = rendered
    if (!previous) this.#join()
    // After the first commit, the previous subscription has heard of any touch.
    if (!previous || this.#isBehind || (this.#isNarrow && root !== previous)) this.#catchUp(!previous)
  }

  /** Where a store has several readers, a write must not wake them all. */
  #join(): void {
    const first = firstReaders.get(this.#store)
    if (!first) return void firstReaders.set(this.#store, this)
    this.#isNarrow = true
    if (!first.#isNarrow) first.#narrow()
  }

  #catchUp(suspectsTouch: boolean): void {
    this.#isBehind = false
    this.#follow(!this.#isNarrow)
    if (this.#isOutdated(suspectsTouch)) this.#wake()
  }

  #catchUpSoon(): void {
    later(() => this.#isBehind && this.#catchUp(false))
  }

  /** A child rendered on its own, or a handler ran. Neither is followed by a commit of this component. */
  readLate(): void {
    if (this.#isBehind || !this.#root) return
    this.#isBehind = true
    this.#follow(true)
    this.#catchUpSoon()
  }

  readKeys(): void {
    if (this.#root && !this.#isNarrow) this.#narrow()
    if (this.#root) readAgain(this.#root, this.#views)
  }

  /** Subscribes to the whole store, or to what was read. */
  #follow(isWide: boolean): void {
    // The new subscription comes first, so that the signals that both use are kept.
    const stopPrevious = this.#stop
    this.#stop = onChange(
      () => (isWide ? snapshot(this.#store) : readAgain(this.#root!, this.#views)),
      () => this.#hear(isWide),
    )
    stopPrevious?.()
  }

  #narrow(): void {
    this.#isNarrow = true
    this.#follow(false)
  }

  /** Says whether the subscription should go on. */
  #hear(isWide: boolean): boolean {
    if ((isWide || this.#hasGetterResult) && !this.#isOutdated(true)) {
      this.#narrow()
      return false
    }
    // The snapshot has just been taken, so going on costs nothing. In a burst of writes it would, for each.
    const goesOn = isWide && this.version === this.#shownVersion
    // Set first, since React 18's legacy root commits before `#wake` returns.
    this.#isBehind ||= !goesOn
    this.#wake()
    // The render may suspend and never commit, and a later write must still wake the component.
    if (!goesOn) this.#catchUpSoon()
    return goesOn
  }

  #isOutdated(suspectsTouch: boolean): boolean {
    return this.version !== this.#shownVersion || this.#hasChanged(this.#root!, suspectsTouch)
  }

  #hasChanged(root: View, suspectsTouch: boolean): boolean {
    return hasChanged(root, this.#snapshot(), this.#views, suspectsTouch)
  }

  #wake(): void {
    this.version++
    if (this.#sync) this.#notify?.()
    else later(() => this.#notify?.())
  }
}
