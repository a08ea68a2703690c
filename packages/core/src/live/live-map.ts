import { weakRef, type Weak } from '../data/builtins.js'
import { sameList, type Items } from '../data/items.js'
import { SweptMap } from '../data/swept-map.js'
import { rawValue } from '../node/identity.js'
import { KEYLESS, linkEntry, unlinkEntry } from '../parents/links.js'
import type { Method } from '../proxy/methods.js'
import { acceptStoresAsKeys } from '../snapshot/lookups.js'
import type { Groups } from './groups.js'
import { LiveArray } from './live-array.js'
import { LiveNode, snapshotOrValue, type Key } from './live-node.js'
import { toGroupKey } from './query.js'
import { Questions } from './questions.js'
import type { Results } from './results.js'

const WRITERS: readonly Key[] = ['set', 'delete', 'clear', 'getOrInsert', 'getOrInsertComputed']
const ITERATORS: readonly Key[] = ['keys', 'values', 'entries', Symbol.iterator]

/** A query's groups, as a Map. */
export class LiveMap extends LiveNode {
  private readonly aboutAll = new Questions(this)
  private readonly aboutKeys = new Questions(this)
  /** A key has the same list for as long as anyone holds that, even if its group empties meanwhile. */
  private readonly lists = new SweptMap<unknown, Weak<object>>()
  /** The keys that the raw Map stands for. */
  private mirrored: Items = []

  constructor(results: Results) {
    super('map', results)
  }

  protected read(key: Key): unknown {
    if (key === 'size') return this.aboutAll.ask(key, key, (groups) => groups.size)
    if (key === 'get') return (group: unknown) => this.listIfPresent(key, toGroupKey(group))
    if (key === 'has') return (group: unknown) => this.listIfPresent(key, toGroupKey(group)) !== undefined
    if (key === 'forEach') return (callback: Method, self: unknown) => this.forEach(callback, self)
    const member: unknown = Reflect.get(Map.prototype, key)
    if (ITERATORS.includes(key)) return () => (member as Method).call(this.copy())
    return WRITERS.includes(key) ? this.set : member
  }

  private listIfPresent(member: string, key: unknown): object | undefined {
    return this.aboutKeys.ask(member, key, (groups) =>
      groups.lengthOf(key) > 0 ? this.listFor(key) : undefined,
    )
  }

  private listFor(key: unknown): object {
    const { lists } = this
    let list = lists.get(key)?.deref()
    if (list === undefined) {
      lists.sweepIfDue((weak, other) => weak.deref() || lists.delete(other))
      list = new LiveArray(this.results, key).proxy!
      lists.set(key, weakRef(list))
    }
    return list
  }

  private copy(): Map<unknown, object> {
    const keys = this.aboutAll.askForList('keys', 'keys', (groups) => groups.keys())
    return new Map(keys.map((key) => [key, this.listFor(key)]))
  }

  private forEach(callback: Method, self: unknown): void {
    this.copy().forEach((list, key) => callback.call(self, list, key, this.proxy))
  }

  protected mirror(groups: Groups): boolean {
    const keys = groups.keys()
    if (sameList(keys, this.mirrored)) return false
    const raw = this.raw as Map<unknown, object>
    const leaving = [...raw].flat()
    raw.clear()
    for (const key of keys) raw.set(rawValue(key), this.listFor(key))
    this.mirrored = keys
    for (const keyOrList of [...raw].flat()) linkEntry(this, KEYLESS, keyOrList)
    for (const keyOrList of leaving) unlinkEntry(this, KEYLESS, keyOrList)
    return true
  }

  protected show(groups: Groups): object {
    const shown = new Map(
      groups.keys().map((key) => [snapshotOrValue(key), snapshotOrValue(this.listFor(key))]),
    )
    acceptStoresAsKeys(shown)
    return shown
  }
}
