// A draft is a store over a shallow copy. Its children are copied as they are reached, so the base is never written.

import { isMap, isObject } from '../data/builtins.js'
import { mapEntries } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { isDate } from '../edit/clone.js'
import { createNode } from '../node/create.js'
import { rawValue } from '../node/identity.js'
import { extrasOf, isLinked, nodeOf, type Interceptor, type Node } from '../node/node.js'
import { createProtection } from './protection.js'
import { addFacts, copyOf, factsOf, IN_STATE, isSimple, SHARED, SIMPLE } from './states.js'

/**
 * Parts by their bases. Within a scope, an object that is at two places has one part, and so changes at both. An
 * old value that the recipe puts back gets a scope of its own, which keeps the recipe's other writes out of it.
 */
export type Scope = Map<object, Part>

/** Where a part is held. The root has no holder. */
export interface Place {
  readonly holder: Part | undefined
  readonly key: unknown
}

/** One object of a draft. */
export class Part implements Interceptor {
  declare readonly draft: Draft
  declare readonly base: object
  /** What was known of the base when the draft first met it. */
  declare readonly facts: number
  /** The working copy. Until the recipe reaches the object, it is the base. */
  declare copy: object
  /** Where its children have their parts. A new object has none until an old one is reached in it. */
  declare scope: Scope | undefined
  isBaseSimple = false
  wasWritten = false
  hasNewKeys = false
  /** The objects that were reached in an array or put into it. Its other items have at most moved. */
  touched: { readonly key?: unknown; readonly item: object }[] | undefined = undefined

  // The rest is filled in by `finish`.
  places: Place[] | undefined = undefined
  isCopySimple = false
  /** Whether its own entries differ from the base's. */
  isEdited = false
  /** What stands for it in the next state. */
  declare next: object

  constructor(draft: Draft, base: object, facts: number, scope: Scope | undefined) {
    this.draft = draft
    this.base = this.copy = this.next = base
    this.facts = facts
    this.scope = scope
  }

  reach(key: unknown, value: object): object {
    const item = this.draft.workingCopy(value, this)
    if (item !== value && Array.isArray(this.copy)) (this.touched ??= []).push({ key, item })
    return item
  }

  admit(parent: Node, value: object): object {
    const { draft } = this
    let item = rawValue(value) as object
    if (factsOf(item) && !nodeOf(item)) item = draft.putBack(item)
    // A new object is left uncopied, since a recipe may go on filling it: `(draft.list ??= []).push(item)`.
    else if (nodeOf(item) || parent.settled || isLinked(parent)) item = draft.workingCopy(item, this)
    if (Array.isArray(this.copy)) (this.touched ??= []).push({ item })
    return item
  }

  recognise(value: object): object {
    const { draft, copy } = this
    if (Array.isArray(copy)) {
      for (let index; !nodeOf(value) && (index = copy.indexOf(value)) >= 0;) {
        if ((copy[index] = this.reach(index, value)) === value) break
      }
      return copy.find((item) => isObject(item) && draft.ownPart(item)?.base === value) ?? value
    }
    const key = this.asKey(value) as object
    if (key !== value && !(copy as Set<unknown>).has(key)) draft.mayShare ||= factsOf(value) > 0
    return key
  }

  /** A Set's member or a Map's key, as the working copy holds it. */
  asKey(key: unknown): unknown {
    return !isObject(key) || (isMap(this.copy) && isDate(key)) ? key : this.draft.workingCopy(key, this)
  }
}

export class Draft {
  /** The base's objects, the new ones, and the copies of Dates, which have no node to lead to their parts. */
  readonly parts: Scope = new Map()
  /** The parts that have working copies. */
  readonly reached: Part[] = []
  /** The parts that `finish` found last. A nested recipe finishes a draft early. */
  finished: Part[] = []
  readonly protection = createProtection()
  /** Whether an object that the recipe has reached may also be somewhere that it has not been. */
  mayShare = false
  /** Whether the recipe has called `original`. */
  gaveOriginal = false

  /** `stateOf` gives what to draft in place of a store, or of another recipe's draft. */
  constructor(private readonly stateOf: (node: Node) => object) {}

  /** The part whose working copy this is. */
  ownPart(raw: object): Part | undefined {
    const part = (nodeOf(raw)?.interceptor as Part | undefined) ?? this.parts.get(raw)
    return part?.draft === this && part.copy === raw ? part : undefined
  }

  /** The part for an object in `holder`, made on first use. What is stored as a value has none, except for a Date. */
  partOf(value: object, scopeFor: (base: object) => Scope): Part | undefined {
    let base = rawValue(value) as object
    const node = nodeOf(base)
    if ((node?.interceptor as Part | undefined)?.draft === this) return node!.interceptor as Part
    if (node) base = this.stateOf(node)
    const facts = factsOf(base)
    const known = this.parts.get(base)
    if (known && !(facts && known.facts)) return known
    if (!kindOf(base) && !isDate(base)) return undefined
    const scope = facts ? scopeFor(base) : this.parts
    let part = scope === this.parts ? known : scope.get(base)
    if (!part) scope.set(base, (part = new Part(this, base, facts, facts ? scope : undefined)))
    return part
  }

  /** What the recipe works on in place of an object in `holder`. */
  workingCopy(value: object, holder?: Part, scope = this.parts): object {
    const part = this.partOf(value, (base) => (holder ? this.scopeIn(holder, base) : scope))
    if (part === undefined) {
      this.protection?.lock(value)
      return rawValue(value) as object
    }
    if (part.copy === part.base) this.open(part)
    return part.copy
  }

  /** The working copy for an object of an earlier state that the recipe puts in. */
  putBack(base: object): object {
    this.mayShare = true
    return this.workingCopy(base, undefined, this.isOldValue(base) ? new Map() : this.parts)
  }

  /** Whether an object is meant as it was. Otherwise it is the same object that the draft has at other places. */
  private isOldValue(base: object): boolean {
    return this.gaveOriginal || this.parts.has(base)
  }

  private scopeIn(holder: Part, base: object): Scope {
    if (holder.facts) return holder.scope!
    this.mayShare = true
    const scope = (holder.scope ??= new Map<object, Part>())
    if (!scope.has(base) && !this.isOldValue(base))
      scope.set(
        base,
        this.partOf(base, () => this.parts)!,
      )
    return scope
  }

  private open(part: Part): void {
    const { base, facts } = part
    const kind = kindOf(base)
    part.isBaseSimple = (facts & SIMPLE) > 0 || isSimple(base)
    if (facts === IN_STATE && part.isBaseSimple && kind === 'array') addFacts(base, SIMPLE)
    this.mayShare ||= (facts & SHARED) > 0
    const copy = (part.copy = copyOf(base, part.isBaseSimple))
    this.reached.push(part)
    if (kind === undefined) return void this.parts.set(copy, part)
    const node = createNode(copy, kind)
    extrasOf(node).interceptor = part
    if (kind === 'object' && !part.isBaseSimple) this.protection?.watchFunctions(node, base)
    // Keys and members cannot be swapped one at a time without disturbing their order.
    const asKey = (key: unknown): unknown => part.asKey(key)
    if (kind === 'set') mapEntries(copy, asKey)
    if (kind === 'map') mapEntries(copy, (entry) => entry, asKey)
  }
}
