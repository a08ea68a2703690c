// The first half of `restore`: decides which of the store's objects each object in the data is written into.
// Nothing is written until all is decided, so an object that has moved is found wherever it was.

import { misuse } from '../errors/report.js'
import { rawValue } from '../node/identity.js'
import { reach } from '../adopt/children.js'
import { shallowCopy } from '../data/copy.js'
import { ABSENT, entryAt, forEachEntry, mapEntries } from '../data/entries.js'
import { parentFinder, isAttached, isWithin } from '../parents/parents.js'
import { isPlain, kindOf } from '../data/kinds.js'
import { link } from '../change/linked-writes.js'
import { isObject } from '../data/builtins.js'
import { nodeIn, nodeOf, snapshotNode, type Node } from '../node/node.js'
import { toSnapshotOf } from '../data/ref.js'
import { withRefs } from '../snapshot/take.js'
import { deepEqual } from '../compare/deep-equal.js'
import { idOf, itemFinder } from './items.js'

interface Pair {
  /** The object in the data. */
  readonly source: object
  /** Where it is written. Without one, `entries` becomes a new object in the store. */
  readonly node: Node | undefined
  /** A shallow copy of the source. Unset where there is nothing to write. */
  readonly entries: object | undefined
}

/** Whether data can be written into a node. Plain data suits an instance of any class. */
export const fits = (node: Node, data: object): boolean =>
  node.kind === kindOf(data) &&
  (isPlain(data) || Object.getPrototypeOf(data) === Object.getPrototypeOf(node.raw))

/** A shallow copy of an object in the data, with the refs that a snapshot shows by stand-ins. */
function entriesOf(source: object): object {
  const entries = shallowCopy(source)
  const raw = withRefs.get(source)
  if (raw) {
    const members = raw instanceof Set ? raw.values() : undefined
    const withRef = (shown: unknown, key: unknown): unknown => {
      const value: unknown = members ? members.next().value : entryAt(raw, key)
      return toSnapshotOf(value) ? value : shown
    }
    mapEntries(entries, withRef, (key) => key)
  }
  return entries
}

export class Pairing {
  /** By the object in the data. */
  readonly pairs = new Map<object, Pair>()
  /** The source that each node is taken by. */
  readonly #taken = new Map<Node, object>()
  readonly #queue: Pair[] = []
  /** Properties that hold an item with a key. They wait, so that a list gets the item before a selection does. */
  readonly #waiting: [source: object, present: Node][] = []
  readonly #findHolders = parentFinder()
  readonly #root: Node
  readonly #key: PropertyKey
  /** Whether the data is a snapshot of the store itself, so that each part's origin is the only match for it. */
  readonly #isOwnSnapshot: boolean

  constructor(root: Node, data: object, key: PropertyKey) {
    this.#root = root
    this.#key = key
    this.#isOwnSnapshot = snapshotNode(data) === root
    this.#refuseIfLive(data)
    this.#assign(data, root)
    while (this.#queue.length > 0 || this.#waiting.length > 0) {
      for (const pair of this.#queue) this.#pairChildren(pair)
      this.#queue.length = 0
      for (const [source, present] of this.#waiting.splice(0)) this.#pair(source, present)
    }
  }

  #refuseIfLive(source: object): void {
    const node = nodeOf(source)
    if (node && link(this.#root) && isWithin(node, this.#root)) throw misuse('liveData')
  }

  #pair(source: object, candidate: Node | undefined): void {
    if (this.pairs.has(source)) return
    const rival = candidate && this.#taken.get(candidate)
    if (rival && deepEqual(rival, source, { unwrap: rawValue })) {
      // Data that went through JSON has two equal objects where the store has one at two places.
      this.pairs.set(source, { source, node: candidate, entries: undefined })
    } else {
      this.#assign(source, candidate && !rival && fits(candidate, source) ? candidate : undefined)
    }
  }

  #assign(source: object, node: Node | undefined): void {
    const isCurrent = this.#isOwnSnapshot && node?.links?.stale === false && node.links.snapshot === source
    const pair = { source, node, entries: isCurrent ? undefined : entriesOf(source) }
    this.pairs.set(source, pair)
    if (node) this.#taken.set(node, source)
    if (pair.entries) this.#queue.push(pair)
  }

  /** Pairs a snapshot with its origin, unless that now belongs somewhere else. Returns whether it is paired. */
  #pairByOrigin(source: object): boolean {
    const origin = snapshotNode(source)
    if (origin && link(this.#root)) {
      if (isWithin(origin, this.#root)) this.#pair(source, origin)
      else if (this.#isOwnSnapshot)
        this.#pair(source, isAttached(origin, this.#findHolders) ? undefined : origin)
    }
    return this.pairs.has(source)
  }

  #pairChildren({ node, entries }: Pair): void {
    const unpaired: [source: object, key: unknown][] = []
    const used = new Set<Node | undefined>()
    let position = 0
    forEachEntry(entries!, (value, key) => {
      const place = entries instanceof Set ? position++ : key
      const source = rawValue(value)
      if (!isObject(source) || !kindOf(source)) return
      this.#refuseIfLive(source)
      if (this.#pairByOrigin(source)) used.add(this.pairs.get(source)!.node)
      else unpaired.push([source, place])
    })
    if (entries instanceof Map) for (const key of entries.keys()) if (isObject(key)) this.#pairByOrigin(key)
    if (unpaired.length === 0) return
    if (node?.kind === 'array' || node?.kind === 'set') {
      const findItem = itemFinder(node, this.#key, used)
      for (const [source, position] of unpaired) this.#pair(source, findItem(source, position))
      return
    }
    for (const [source, key] of unpaired) {
      const present = node && nodeIn(reach(node, key, entryAt(node.raw, key)))
      if (present && idOf(present.raw, this.#key) !== ABSENT) this.#waiting.push([source, present])
      else this.#pair(source, present)
    }
  }
}
