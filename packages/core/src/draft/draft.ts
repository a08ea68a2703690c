// A draft is a store over a shallow copy. Its children are copied as they are reached, so the base is never written.

import { rawValue } from '../node/identity.js'
import { mapEntries } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { isObject } from '../data/builtins.js'
import { createNode } from '../node/create.js'
import { extrasOf, isLinked, nodeOf, type Interceptor, type Node } from '../node/node.js'
import { snapshotOf } from '../observe/snapshot.js'
import { prepareStores } from '../proxy/proxy.js'
import { isDate } from '../edit/clone.js'
import { isRecord, quickCopy } from './quick-copy.js'

/** One object of a draft. */
export class Part implements Interceptor {
  readonly draft: Draft
  readonly base: object
  /** The working copy. For an object that the recipe has not reached, it is the base. */
  readonly now: object
  readonly isBaseRecord: boolean
  wasWritten = false
  /** The keys at which a child has been swapped for its working copy. */
  readonly reached: unknown[] = []

  constructor(draft: Draft, base: object, now: object, isBaseRecord = false) {
    this.draft = draft
    this.base = base
    this.now = now
    this.isBaseRecord = isBaseRecord
  }

  reach(key: unknown, value: object): object {
    const copy = this.draft.workingCopy(value)
    if (copy !== value) this.reached.push(key)
    return copy
  }

  admit(parent: Node, value: object): object {
    const raw = rawValue(value) as object
    if (this.draft.owns(raw)) return raw
    this.draft.incoming.add(raw)
    // Left uncopied where it can be, since a recipe may go on filling it: `(draft.list ??= []).push(item)`.
    return nodeOf(raw) || parent.settled || isLinked(parent) ? this.draft.workingCopy(raw) : raw
  }

  recognise(value: object): object {
    const { draft, now } = this
    if (!Array.isArray(now)) {
      if (!draft.owns(value)) draft.incoming.add(value)
      return this.asKey(value) as object
    }
    const part = draft.reachPart(value)
    for (let index; part && (index = now.indexOf(part.base)) >= 0;) now[index] = this.reach(index, part.base)
    return part?.now ?? value
  }

  /** A Set's member or a Map's key, as the working copy holds it. */
  asKey(key: unknown): unknown {
    return !isObject(key) || (this.now instanceof Map && isDate(key)) ? key : this.draft.workingCopy(key)
  }
}

export class Draft {
  /** The reached objects, by their bases. A Date's copy has no node to lead here, so it is a key too. */
  readonly parts = new Map<object, Part>()
  /** The objects that the recipe has put in. */
  readonly incoming = new Set<unknown>()
  /** The state that is drafted. For a store, that is its snapshot. */
  readonly base: unknown
  /** The working copy of `base`. */
  readonly root: unknown

  constructor(given: unknown) {
    prepareStores()
    const part = isObject(given) ? this.reachPart(given) : undefined
    this.base = part?.base ?? given
    this.root = part?.now ?? given
  }

  /** Whether a raw object is one of this draft's working copies. */
  owns(raw: object): boolean {
    return (nodeOf(raw)?.interceptor as Part | undefined)?.draft === this
  }

  /** An object's part, if it has been reached. Any store counts as reached. */
  partOf(value: object): Part | undefined {
    const raw = rawValue(value) as object
    const node = nodeOf(raw)
    if (node === undefined) return this.parts.get(raw)
    // Another store is live, so what is drafted is its state at this moment.
    return this.owns(raw) ? (node.interceptor as Part) : this.reachPart(snapshotOf(node))
  }

  /** An object's part, made on first use. What is stored as a value has none, except for a Date. */
  reachPart(value: object): Part | undefined {
    return this.partOf(value) ?? this.#copy(rawValue(value) as object)
  }

  workingCopy(value: object): object {
    return this.reachPart(value)?.now ?? (rawValue(value) as object)
  }

  #copy(base: object): Part | undefined {
    const kind = kindOf(base)
    if (kind === undefined && !isDate(base)) return undefined
    const isBaseRecord = isRecord(base)
    const part = new Part(this, base, quickCopy(base, isBaseRecord), isBaseRecord)
    const { now } = part
    this.parts.set(base, part)
    if (kind) extrasOf(createNode(now, kind)).interceptor = part
    else this.parts.set(now, part)
    // Keys and members cannot be swapped one at a time without disturbing their order.
    if (kind === 'set') mapEntries(now, (member) => part.asKey(member))
    if (kind === 'map')
      mapEntries(
        now,
        (entry) => entry,
        (key) => part.asKey(key),
      )
    return part
  }
}
