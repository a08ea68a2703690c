// The first half of `restore`: decides which of the store's objects each object in the data is written into.
// Nothing is written until all is decided, so an object that has moved is found wherever it was.

import { misuse } from '../errors/report.js'
import { rawValue } from '../node/identity.js'
import { reach, reachEntries } from '../adopt/children.js'
import { shallowCopy } from '../data/copy.js'
import { entryAt, forEachEntry, mapEntries } from '../data/entries.js'
import { parentFinder, isAttached, isWithin } from '../parents/parents.js'
import { isPlain, kindOf } from '../data/kinds.js'
import { link } from '../change/linked-writes.js'
import { isMap, isObject, isSet } from '../data/builtins.js'
import { keysOf } from '../data/collections.js'
import { nodeIn, nodeOf, snapshotNode, type Node } from '../node/node.js'
import { toSnapshotOf } from '../data/ref.js'
import { withRefs } from '../snapshot/take.js'
import { deepEqual } from '../compare/deep-equal.js'
import { matchItems } from '../compare/match-items.js'
import { forEachItem, range, type Items } from '../data/items.js'
import { entityId, hasOtherId, pointsAtSibling } from './entities.js'

interface Target {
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
  !node.derivation &&
  (isPlain(data) || Object.getPrototypeOf(data) === Object.getPrototypeOf(node.raw))

/** A shallow copy of an object in the data, with the refs in place of what a snapshot shows for them. */
function entriesOf(source: object): object {
  const entries = shallowCopy(source)
  const raw = withRefs.get(source)
  if (raw) {
    const members = isSet(raw) ? keysOf(raw) : undefined
    const withRef = (shown: unknown, key: unknown): unknown => {
      const value: unknown = members ? members.next().value : entryAt(raw, key)
      return toSnapshotOf(value) ? value : shown
    }
    mapEntries(entries, withRef, (key) => key)
  }
  return entries
}

export class RestorePlan {
  /** By the object in the data. */
  readonly targets = new Map<object, Target>()
  /** The source that each node is taken by. */
  readonly #taken = new Map<Node, object>()
  readonly #queue: Target[] = []
  /** Properties that hold an item with a key. They wait, so that a list gets the item before a selection does. */
  readonly #waiting: [source: object, present: Node][] = []
  readonly #findParents = parentFinder()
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
      for (const target of this.#queue) this.#matchChildren(target)
      this.#queue.length = 0
      for (const [source, present] of this.#waiting.splice(0)) this.#match(source, present)
    }
  }

  #refuseIfLive(source: object): void {
    const node = nodeOf(source)
    if (node && link(this.#root) && isWithin(node, this.#root)) throw misuse('liveData')
  }

  #match(source: object, candidate: Node | undefined): void {
    if (this.targets.has(source)) return
    const rival = candidate && this.#taken.get(candidate)
    if (rival && deepEqual(rival, source, { unwrap: rawValue })) {
      // Data that went through JSON has two equal objects where the store has one at two places.
      this.targets.set(source, { source, node: candidate, entries: undefined })
    } else {
      this.#assign(source, candidate && !rival && fits(candidate, source) ? candidate : undefined)
    }
  }

  #assign(source: object, node: Node | undefined): void {
    const isCurrent = this.#isOwnSnapshot && node?.links?.stale === false && node.links.snapshot === source
    const target = { source, node, entries: isCurrent ? undefined : entriesOf(source) }
    this.targets.set(source, target)
    if (node) this.#taken.set(node, source)
    if (target.entries) this.#queue.push(target)
  }

  /** Matches a snapshot with its origin, unless that now belongs somewhere else. Returns whether it is matched. */
  #matchByOrigin(source: object): boolean {
    const origin = snapshotNode(source)
    if (origin && link(this.#root)) {
      if (isWithin(origin, this.#root)) this.#match(source, origin)
      else if (this.#isOwnSnapshot)
        this.#match(source, isAttached(origin, this.#findParents) ? undefined : origin)
    }
    return this.targets.has(source)
  }

  #matchChildren({ node, entries }: Target): void {
    const unmatched: [source: object, key: unknown][] = []
    forEachEntry(entries!, (value, key) => {
      const source = rawValue(value)
      if (!isObject(source) || !kindOf(source)) return
      this.#refuseIfLive(source)
      if (!this.#matchByOrigin(source)) unmatched.push([source, key])
    })
    if (isMap(entries)) for (const key of keysOf(entries)) if (isObject(key)) this.#matchByOrigin(key)
    if (unmatched.length === 0) return
    if (node?.kind === 'array' || node?.kind === 'set') return this.#matchItems(node, entries!)
    for (const [source, key] of unmatched) {
      const present = node && nodeIn(reach(node, key, entryAt(node.raw, key)))
      if (!present || this.#isAnother(node, present, source)) this.#match(source, undefined)
      else if (entityId(present.raw, this.#key) !== undefined) this.#waiting.push([source, present])
      else this.#match(source, present)
    }
  }

  /** Whether the data is about another object than the one in its place, which must then be left as it is. */
  #isAnother(holder: Node, present: Node, source: object): boolean {
    if (hasOtherId(present.raw, source, this.#key)) return true
    const origin = nodeOf(source) ?? snapshotNode(source)
    return origin !== undefined && pointsAtSibling(holder, present, origin, this.#findParents)
  }

  #matchItems(list: Node, entries: object): void {
    reachEntries(list)
    const [present, data] = [list.raw, entries].map((items) =>
      isSet(items) ? [...keysOf(items)] : range(items as Items),
    )
    forEachItem(
      data,
      (item, at) => (data[at] = this.targets.get(rawValue(item) as object)?.node?.raw ?? rawValue(item)),
    )
    const sources = matchItems(present, data, {
      idOf: (item) => entityId(item, this.#key),
      byPosition: () => true,
    })
    forEachItem(data, (item, at) => {
      const isNew = isObject(item) && kindOf(item) && !this.#taken.has(nodeOf(item)!)
      if (!isNew) return
      const match = nodeIn(present[sources[at]!])
      this.#match(item, match && !this.#isAnother(list, match, item) ? match : undefined)
    })
  }
}
