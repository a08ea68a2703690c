// A draft is a store over a shallow copy. Its children are copied as they are reached, so the base is never written.

import { isMap, isObject } from '../data/builtins.js'
import { mapEntries } from '../data/entries.js'
import { kindOf, type Kind } from '../data/kinds.js'
import { isCopiedDate } from '../edit/clone.js'
import { createNode } from '../node/create.js'
import { rawValue } from '../node/identity.js'
import { extrasOf, isLinked, nodeOf, type Interceptor, type Node } from '../node/node.js'
import { isLong, makeDetachable } from './long-arrays.js'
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
  /** A Date has none. */
  declare readonly kind: Kind | undefined
  isBaseSimple = false
  wasWritten = false
  wasReshaped = false
  /** The objects that were reached in an array or put into it. Its other items have at most moved. */
  touched: { readonly key?: unknown; readonly item: object }[] | undefined = undefined

  // The rest is filled in by `finish`.
  places: Place[] | undefined = undefined
  isCopySimple = false
  /** Whether its own entries differ from the base's. */
  isEdited = false
  /** What stands for it in the next state. */
  declare next: object

  constructor(draft: Draft, base: object, kind: Kind | undefined, facts: number, scope?: Scope) {
    this.kind = kind
    this.draft = draft
    this.base = this.copy = this.next = base
    this.facts = facts
    this.scope = scope
  }

  reach(key: unknown, value: object): object {
    const item = this.childCopy(value)
    if (item !== value && Array.isArray(this.copy)) (this.touched ??= []).push({ key, item })
    return item
  }

  admit(parent: Node, value: object): object {
    const { draft } = this
    let item = rawValue(value) as object
    if (!nodeOf(item) && factsOf(item)) item = draft.putBack(item)
    // A new object is left uncopied, since a recipe may go on filling it: `(draft.list ??= []).push(item)`.
    else if (nodeOf(item) || parent.isAllReached || isLinked(parent)) item = draft.workingCopy(item)
    if (Array.isArray(this.copy)) (this.touched ??= []).push({ item })
    return item
  }

  recognise(value: object): object {
    const { draft, copy } = this
    if (Array.isArray(copy)) {
      for (let index; !nodeOf(value) && (index = copy.indexOf(value)) >= 0;) {
        if ((copy[index] = this.reach(index, value)) === value) break
      }
    } else {
      const key = this.asKey(value) as object
      if (key === value || (copy as Set<unknown>).has(key)) return key
      draft.mayShare ||= factsOf(value) > 0
      // An original that is added to a Set must come in as it was.
      if (this.kind === 'map' || !draft.gaveOriginal || !factsOf(value)) return key
    }
    for (const item of copy as Set<object>)
      if (isObject(item) && draft.ownPart(item)?.base === value) return item
    return value
  }

  /** A Set's member or a Map's key, as the working copy holds it. */
  asKey(key: unknown): unknown {
    return !isObject(key) || (isMap(this.copy) && isCopiedDate(key)) ? key : this.childCopy(key)
  }

  private childCopy(child: object): object {
    return this.draft.workingCopy(child, this.draft.scopeIn(this, child))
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

  /** An object's part, made on first use. What is stored as a value has none, except for a Date. */
  partOf(value: object, scope: Scope): Part | undefined {
    let base = factsOf(value) ? value : (rawValue(value) as object)
    const node = nodeOf(base)
    if (node) {
      if ((node.interceptor as Part | undefined)?.draft === this) return node.interceptor as Part
      base = this.stateOf(node)
      this.mayShare = true
    }
    // A new object has one part, whatever holds it.
    const first = this.parts.get(base)
    if (first && (scope === this.parts || !first.facts || first.base !== base)) return first
    const facts = factsOf(base)
    if (!facts) scope = this.parts
    let part = scope === this.parts ? undefined : scope.get(base)
    const kind = kindOf(base)
    if (!part && (kind || isCopiedDate(base)))
      scope.set(base, (part = new Part(this, base, kind, facts, facts ? scope : undefined)))
    return part
  }

  /** What the recipe works on in place of an object. */
  workingCopy(value: object, scope = this.parts): object {
    const part = this.partOf(value, scope)
    if (part === undefined) this.protection?.lock(value)
    else if (part.copy === part.base) this.open(part)
    return part?.copy ?? (rawValue(value) as object)
  }

  /** The working copy for an object of an earlier state that the recipe puts in. */
  putBack(base: object): object {
    this.mayShare = true
    return this.workingCopy(base, this.isOldValue(base) ? new Map() : this.parts)
  }

  /** Whether an object is meant as it was. Otherwise it is the same object that the draft has at other places. */
  private isOldValue(base: object): boolean {
    return this.gaveOriginal || this.parts.has(base)
  }

  /** The scope for one of a part's children. */
  scopeIn(holder: Part, child: object): Scope {
    if (holder.facts) return holder.scope!
    if (!factsOf(child)) return this.parts
    this.mayShare = true
    const scope = (holder.scope ??= new Map<object, Part>())
    if (!scope.has(child) && !this.isOldValue(child)) scope.set(child, this.partOf(child, this.parts)!)
    return scope
  }

  private open(part: Part): void {
    const { base, kind, facts } = part
    part.isBaseSimple = (facts & SIMPLE) > 0 || isSimple(base)
    if (facts === IN_STATE && part.isBaseSimple && kind === 'array') addFacts(base, SIMPLE)
    this.mayShare ||= (facts & SHARED) > 0
    const copy = (part.copy = copyOf(base, part.isBaseSimple))
    this.reached.push(part)
    if (kind === undefined) return void this.parts.set(copy, part)
    const node = createNode(copy, kind)
    extrasOf(node).interceptor = part
    if (part.isBaseSimple) return isLong(copy) ? makeDetachable(node) : undefined
    if (kind === 'object') this.protection?.watchFunctions(node, base)
    // Keys and members cannot be swapped one at a time without disturbing their order.
    const asKey = (key: unknown): unknown => part.asKey(key)
    if (kind === 'set') mapEntries(copy, asKey)
    if (kind === 'map') mapEntries(copy, (entry) => entry, asKey)
  }
}
