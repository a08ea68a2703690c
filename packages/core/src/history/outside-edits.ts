// An object can be written while it is out of the store, where no history sees it. The change that removed it
// carries its state at that moment, so an undo can still bring it back as it was.

import { sortKeys } from '../change/sort-keys.js'
import { writeKey } from '../change/write-key.js'
import { overwrite } from '../edit/overwrite.js'
import { shallowCopy } from '../data/copy.js'
import { ABSENT, entryAt, forEachEntry, keysIn, mapEntries } from '../data/entries.js'
import { copyItems, type Items } from '../data/items.js'
import { isObject } from '../data/builtins.js'
import { snapshotNode, type Node } from '../node/node.js'
import { unsorted } from '../node/order.js'
import { sameEntries, sameItems } from '../compare/shallow-equal.js'
import { isAttached, isWithin } from '../parents/parents.js'
import type { Operation } from '../replay/operation.js'

const ITEMS = Symbol()

/** An object whose entries are no longer what they were, with the raw entries that it had. */
type Edited = [node: Node, entries: object]

/** Which objects have been edited since these snapshots of them. `isExempt` rules out a node and all below it. */
export function editsSince(snapshots: readonly unknown[], isExempt?: (node: Node) => boolean): Edited[] {
  const edits: Edited[] = []
  const parts = new Set<object>()
  const consider = (part: unknown): unknown => isObject(part) && snapshotNode(part) && parts.add(part)
  snapshots.forEach(consider)
  for (const part of parts) {
    const node = snapshotNode(part)!
    if (node.links!.stale === false && node.links!.snapshot === part) continue
    if (unsorted.has(node)) sortKeys()
    const entries = shallowCopy(part)
    mapEntries(entries, (value) => (isObject(value) && snapshotNode(value)?.raw) || value)
    if (!sameData(entries, node.raw)) {
      if (isExempt?.(node)) continue
      edits.push([node, entries])
    }
    forEachEntry(part, consider, true)
  }
  return edits
}

/** A change's values leave getters out. */
function sameData(entries: object, raw: object): boolean {
  if (sameEntries(entries, raw)) return true
  const data = shallowCopy(raw)
  for (const key of keysIn(raw))
    if (entryAt(raw, key) === ABSENT) Reflect.deleteProperty(data, key as PropertyKey)
  return sameEntries(entries, data)
}

/** Takes back, for one history, the edits that it did not see. Those of other people stay. */
export class OutsideEdits {
  readonly #root: Node
  /** The objects that an ignored write reached while they were out of the store. They come back as they are. */
  readonly #ignored = new WeakSet<Node>()
  /** What others had written to an object when an undo took it out, as that of a move does: by key, or its items. */
  readonly #theirs = new WeakMap<Node, Map<unknown, unknown>>()

  constructor(root: Node) {
    this.#root = root
  }

  noteIgnored(node: Node): void {
    if (!isWithin(node, this.#root)) this.#ignored.add(node)
  }

  /** Returns what one undo or redo is to call before each operation, inside its change set. */
  preparer(haveOthersWritten: boolean): (operation: Operation) => void {
    let last: Operation | undefined
    const keepsEdits = (node: Node): boolean =>
      this.#ignored.has(node) || isWithin(node, this.#root) || isAttached(node)
    return (operation) => {
      // A part of a moved row has just got the entries of the copy that was moved in its stead.
      if (last?.type === 'close' && last.departure)
        for (const edited of editsSince([last.departure]))
          if (edited[0] === last.version.node.deref()) this.#keep(edited)
      last = operation
      const { changes = [] } = operation
      const removed = new Set(changes.map(({ previous }) => previous))
      const arrived = haveOthersWritten
        ? changes.map(({ value }) => value).filter((value) => !removed.has(value))
        : []
      // The later operations have been taken back, so what differs from this one's result is someone else's.
      for (const edited of editsSince(arrived)) if (isWithin(edited[0], this.#root)) this.#keep(edited)
      for (const edited of editsSince([...removed], keepsEdits)) this.#takeBack(edited)
    }
  }

  #keep([node, entries]: Edited): void {
    const { raw } = node
    const theirs = this.#theirs.get(node) ?? new Map()
    this.#theirs.set(node, theirs)
    if (Array.isArray(raw)) return void theirs.set(ITEMS, copyItems(raw))
    for (const key of [entries, raw].flatMap(keysIn))
      if (!Object.is(entryAt(entries, key), entryAt(raw, key))) theirs.set(key, entryAt(raw, key))
  }

  #takeBack([node, entries]: Edited): void {
    const theirs = this.#theirs.get(node) ?? new Map()
    if (theirs.has(ITEMS) && sameItems(theirs.get(ITEMS), node.raw as Items)) return
    const kept = [...theirs].filter(([key, value]) => Object.is(entryAt(node.raw, key), value))
    overwrite(node, entries, true)
    for (const [key, value] of kept) writeKey(node, key, value)
  }
}
