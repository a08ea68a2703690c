// A draft is a store over a shallow copy. Its children are copied as they are reached, so the base is never written.

import { rawForm } from '../graph/adopt.js'
import type { Drafting } from '../graph/children.js'
import { copyItems, shallowCopy } from '../graph/copy.js'
import { mapEntries } from '../graph/entries.js'
import { kindOf } from '../graph/kinds.js'
import { isLinked } from '../graph/links.js'
import { createNode, extrasOf, isObject, nodeOf, type Kind, type Node } from '../graph/node.js'
import { snapshotOf } from '../observe/snapshot.js'
import { prepareStores } from '../proxy/proxy.js'
import { isDate } from './clone.js'

/** As `shallowCopy`, but without the slow search for an array's extra keys. */
export const quickCopy = (source: object): object =>
  Object.getPrototypeOf(source) === Array.prototype ? copyItems(source as unknown[]) : shallowCopy(source)

export class Draft implements Drafting {
  wasWritten = false
  /** The working copy of each object that has been reached. */
  readonly copies = new Map<object, object>()
  /** What each working copy was made from. */
  readonly bases = new Map<object, object>()
  /** The objects that the recipe has put in. */
  readonly incoming: object[] = []
  /** The state that is drafted. For a store, that is its snapshot. */
  readonly base: unknown
  /** The working copy of `base`. */
  readonly root: unknown

  constructor(given: unknown) {
    prepareStores()
    this.root = isObject(given) ? this.workingCopy(given) : given
    this.base = this.bases.get(this.root as object) ?? given
  }

  /** Whether an object is one of this draft's working copies, or the store of one. */
  owns(value: object): boolean {
    return this.bases.has(rawForm(value) as object)
  }

  isForeignStore(value: object): boolean {
    return nodeOf(rawForm(value) as object) !== undefined && !this.owns(value)
  }

  /** An object's working copy if it has been reached, and else the object. Any store counts as reached. */
  current(value: object): object {
    const raw = rawForm(value) as object
    return nodeOf(raw) ? this.workingCopy(raw) : (this.copies.get(raw) ?? raw)
  }

  workingCopy(value: object): object {
    const raw = rawForm(value) as object
    if (this.bases.has(raw)) return raw
    // Another store is live, so what is drafted is its state at this moment.
    const base = nodeOf(raw) ? snapshotOf(nodeOf(raw)!) : raw
    const known = this.copies.get(base)
    if (known) return known
    const kind = kindOf(base)
    if (kind === undefined && !isDate(base)) return base
    const copy = isDate(base) ? new Date(base) : quickCopy(base)
    this.copies.set(base, copy)
    this.bases.set(copy, base)
    if (kind) extrasOf(createNode(copy, kind)).draft = this
    // Keys and members cannot be swapped one at a time without disturbing their order.
    const asKey = (key: unknown): unknown => (isObject(key) ? this.#asKey(kind, key) : key)
    if (kind === 'set') mapEntries(copy, asKey)
    if (kind === 'map') mapEntries(copy, (entry) => entry, asKey)
    return copy
  }

  #asKey(kind: Kind | undefined, key: object): object {
    return kind === 'map' && isDate(key) ? key : this.workingCopy(key)
  }

  admit(parent: Node, value: object): object {
    const raw = rawForm(value) as object
    if (this.bases.has(raw)) return raw
    this.incoming.push(raw)
    // Left uncopied where it can be, since a recipe may go on filling it: `(draft.list ??= []).push(item)`.
    return nodeOf(raw) || parent.settled || isLinked(parent) ? this.workingCopy(raw) : raw
  }

  recognise({ raw, kind }: Node, value: object): object {
    if (!this.bases.has(value) && kind !== 'array') this.incoming.push(value)
    const copy = this.#asKey(kind, value)
    const base = this.bases.get(copy)
    if (base && Array.isArray(raw)) for (let index; (index = raw.indexOf(base)) >= 0;) raw[index] = copy
    return copy
  }
}
