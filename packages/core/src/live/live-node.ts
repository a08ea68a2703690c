// What a live list and live groups have in common: they refuse writes, and snapshots can show them.

import { sameEntries } from '../compare/shallow-equal.js'
import { freeze } from '../data/copy.js'
import { toIndex } from '../data/items.js'
import type { Kind } from '../data/kinds.js'
import { ref } from '../data/ref.js'
import { rawStamp } from '../data/stamps.js'
import { misuse } from '../errors/report.js'
import { derivedNodes, shownValue } from '../node/derived.js'
import { isLinked, markSnapshot, Node, nodeIn, type Derivation } from '../node/node.js'
import { snapshot, snapshotOf } from '../observe/snapshot.js'
import { invalidate } from '../parents/ancestors.js'
import { prepareStores } from '../proxy/proxy.js'
import { frameworks, untracked } from '../signals/trackers.js'
import type { Failure } from './entry.js'
import { Groups } from './groups.js'
import type { Results } from './results.js'

export type Key = string | symbol

/** A live value answers this key with itself, which is how error messages know one. */
const LIVE = Symbol.for('frond.live')

/** Node's console looks past a proxy's traps, and asks its target for this method. */
const INSPECT = Symbol.for('nodejs.util.inspect.custom')

function inspect(this: Iterable<[unknown, unknown]>): object {
  return untracked(() => (Array.isArray(this) ? [...this] : new Map(this)))
}

/** What a snapshot shows for a list whose function has thrown. As with a getter, it is reading that throws. */
function failedSnapshot(empty: object, error: unknown): object {
  const isContent = (key: Key): boolean =>
    toIndex(key) !== key || (key in empty && key !== 'constructor' && key !== Symbol.toStringTag)
  return new Proxy(freeze(empty), {
    get(_, key) {
      if (isContent(key)) throw error
      return Reflect.get(empty, key)
    },
  })
}

/** What stands for a row, a key or a group in a snapshot of its own. */
export function snapshotOrValue(value: unknown): unknown {
  const node = nodeIn(shownValue(value))
  return node ? snapshotOf(node) : value
}

export abstract class LiveNode extends Node implements ProxyHandler<object>, Derivation {
  override readonly derivation = this
  readonly results: Results
  /** The proxy's target, which stays empty. */
  private readonly target: object
  /** The same value without a framework's marks, for one that asks what is behind the proxy. */
  private unmarked: object | undefined
  private failed: (Failure & { readonly snapshot: object }) | undefined

  constructor(kind: Kind, results: Results) {
    super(kind === 'array' ? [] : new Map(), kind)
    prepareStores()
    rawStamp.set(this.raw, this)
    this.results = results
    this.target = Object.defineProperty(this.empty(), INSPECT, { value: inspect, configurable: true })
    this.proxy = this.createProxy()
  }

  /** What a key gives, if it is an item or one of the built-in members. */
  protected abstract read(key: Key): unknown

  /** Makes the raw container and its edges match the groups. Says whether that changed anything. */
  protected abstract mirror(groups: Groups): boolean

  /** A new container, with a snapshot for each entry. */
  protected abstract show(groups: Groups): object

  /** A key that is not the list's own must work nothing out: a store probes it while its source is being made. */
  get(target: object, key: Key, receiver: unknown): unknown {
    if (key in target || toIndex(key) !== key) return this.read(key)
    if (key === LIVE) return receiver
    if (receiver === this.unmarked) return undefined
    return frameworks.answer?.(this.proxy!, key, (this.unmarked ??= this.createProxy()))
  }

  has(target: object, key: Key): boolean {
    return key in target || Boolean(frameworks.claims?.(key))
  }

  ownKeys(_target: object): Key[] {
    return []
  }

  readonly set = (): never => {
    throw misuse('readOnlyLive', this.results.query.operation)
  }
  readonly defineProperty = this.set
  readonly deleteProperty = this.set
  readonly setPrototypeOf = this.set
  readonly preventExtensions = this.set

  refresh(): void {
    if (!isLinked(this)) return
    this.results.refuseCycle()
    let groups: Groups
    try {
      groups = this.results.live()
    } catch (error) {
      return this.showFailure(error)
    }
    if (this.mirror(groups) || this.failed) invalidate(this)
    if (this.failed) this.failed = this.links!.snapshot = undefined
  }

  pinnedSnapshot(): object {
    const pinned = this.show(this.results.pinned())
    const live = untracked(() => snapshotOf(this))
    if (!this.failed && sameEntries(pinned, live)) return live
    markSnapshot(pinned, this)
    return freeze(pinned)
  }

  private showFailure(error: unknown): void {
    const links = this.links!
    if (this.failed === undefined || this.failed.error !== error) {
      this.failed = { error, snapshot: failedSnapshot(this.empty(), error) }
      markSnapshot(this.failed.snapshot, this)
    }
    if (links.snapshot === this.failed.snapshot && links.stale === false) return
    // With no rows, nothing but `refresh` can make it stale.
    this.mirror(new Groups())
    invalidate(this)
    links.snapshot = this.failed.snapshot
    links.stale = false
  }

  private createProxy(): object {
    const proxy = ref(new Proxy(this.target, this), snapshot)
    derivedNodes.set(proxy, this)
    return proxy
  }

  private empty(): object {
    return this.kind === 'array' ? [] : new Map()
  }
}
