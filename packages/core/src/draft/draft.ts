// A draft is a store over a shallow copy. Its children are copied as they are reached, so the base is never written.
// An object is "old" if it has been in a state (states.ts), and "new" if the recipe has made it. A "leaf" is a Date or
// a RegExp (leaves.ts), and a "simple" object has only plain properties (quick-copy.ts).

import { isCollection, isMap, isObject, isSet } from '../data/builtins.js'
import { indexOfItem } from '../data/items.js'
import { hasKey } from '../data/collections.js'
import { mapEntries } from '../data/entries.js'
import { kindOf } from '../data/kinds.js'
import { createNode } from '../node/create.js'
import { rawValue } from '../node/identity.js'
import { extrasOf, isLinked, nodeOf, type Interceptor, type Node } from '../node/node.js'
import { storeOrValue } from '../proxy/stores.js'
import { isLeaf } from './leaves.js'
import { isLong, makeDetachable } from './long-arrays.js'
import type { Protection } from './protection.js'
import { isSimple, quickCopy } from './quick-copy.js'
import { factsOf, isOld, OLD, setFacts, SHARED, SIMPLE } from './states.js'

/**
 * Parts by their bases. Within a scope, an object that is at two places has one part, and so changes at both. An
 * old value that the recipe puts back gets a scope of its own, which keeps the recipe's other writes out of it.
 */
export type Scope = Map<object, Part>

export interface Draft {
  /** The scope of the base's objects and the new ones. A leaf's working copy, which has no node, is a key here too. */
  readonly parts: Scope
  /** The parts that have working copies. */
  readonly reached: Part[]
  /** Gives what to draft in place of a store, or of another recipe's draft. */
  readonly stateOf: (node: Node, reader: Draft) => object
  readonly protection: Protection | undefined
  /** Whether an object that the recipe has reached may also be somewhere that it has not been. */
  mayShare: boolean
  /** Whether the recipe has called `original`. */
  gaveOriginal: boolean
  /** Whether its recipe is running. */
  isRunning: boolean
  /** The draft of a running recipe that this one has taken objects from. */
  outer: Draft | undefined
}

/** One object of a draft. */
export class Part implements Interceptor {
  declare readonly draft: Draft
  declare readonly base: object
  /** What was known of the base when the draft first met it. */
  declare readonly facts: number
  /** The working copy. Until the recipe reaches the object, it is the base. */
  declare copy: object
  /** Where an old object's children have their parts. A new object has none. */
  declare readonly scope: Scope | undefined
  /** The scope for the old objects that are reached in a new one, and for originals that are added to a Set. */
  insertedScope: Scope | undefined
  /** Whether the base is simple, and the working copy still is. An object then has the same keys as its base. */
  isSimple = false
  wasWritten = false
  /** The objects that were reached in an array or put into it. Its other items have at most moved. */
  touched: { readonly item: object; readonly index?: unknown }[] | undefined = undefined

  // The rest is filled in by `finish`.
  /** The list of parts that it was last found for. A nested recipe finishes a draft early. */
  foundIn: Part[] | undefined = undefined
  /** One for each of its places. The root's place has no holder. */
  holders: (Part | undefined)[] | undefined = undefined
  /** In a Map or Set, whose keys are swapped too, a place is known by what it holds. */
  children: [place: unknown, child: Part][] | undefined = undefined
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
    const item = this.scope
      ? workingCopy(this.draft, value, this.scope)
      : putIn(this.draft, value, (this.insertedScope ??= new Map()))
    if (item !== value && Array.isArray(this.copy)) (this.touched ??= []).push({ item, index: key })
    return item
  }

  admit(parent: Node, value: object): object {
    const raw = rawValue(value) as object
    // A new object is left uncopied, since a recipe may go on filling it: `(draft.list ??= []).push(item)`.
    const isCopied = isOld(raw) || nodeOf(raw) || parent.isAllReached || isLinked(parent)
    const item = isCopied ? putIn(this.draft, raw, new Map()) : raw
    if (Array.isArray(this.copy)) (this.touched ??= []).push({ item })
    return item
  }

  recognise(value: object): object {
    const { draft, copy } = this
    if (Array.isArray(copy)) {
      let found = value
      for (let index = -1; (index = indexOfItem(copy, value, index + 1)) >= 0;)
        found = copy[index] = this.reach(index, value)
      if (nodeOf(found)) return workingCopy(draft, found)
      return (
        Array.prototype.find.call(copy, (item) => isObject(item) && ownPart(draft, item)?.base === value) ??
        value
      )
    }
    const key = asKey(this, value) as object
    if (hasKey(copy as Set<unknown>, key) || !isOld(value)) return key
    draft.mayShare = true
    // An original that is added to a Set must come in as it was.
    return isSet(copy) && draft.gaveOriginal ? putIn(draft, value, (this.insertedScope ??= new Map())) : key
  }

  /** A key is an identity, so it comes out as it went in, unless the recipe has been given a draft of it. */
  presentKey(key: object): unknown {
    const part = ownPart(this.draft, key)
    if (!part || nodeOf(key)?.proxy) return storeOrValue(key)
    this.draft.protection?.watchKey(part.base)
    return part.base
  }
}

/** The part whose working copy this is. */
export function ownPart(draft: Draft, raw: object): Part | undefined {
  const part = (nodeOf(raw)?.interceptor as Part | undefined) ?? draft.parts.get(raw)
  return part?.draft === draft && part.copy === raw ? part : undefined
}

/** An object's part, made on first use. What is stored as a value has none, except for a leaf. */
export function partOf(draft: Draft, value: object, scope = draft.parts): Part | undefined {
  let facts = factsOf(value)
  let base = facts ? value : (rawValue(value) as object)
  const node = nodeOf(base)
  if (node) {
    const part = node.interceptor as Part | undefined
    if (part?.draft === draft) return part
    base = draft.stateOf(node, draft)
    draft.mayShare = true
  }
  if (base !== value) facts = factsOf(base)
  // A new object has one part, whatever holds it.
  if (!facts) scope = draft.parts
  let part = scope.get(base)
  if (!part && (kindOf(base) || isLeaf(base)))
    scope.set(base, (part = new Part(draft, base, facts, facts ? scope : undefined)))
  return part
}

/** What the recipe works on in place of an object. */
export function workingCopy(draft: Draft, value: object, scope?: Scope): object {
  const part = partOf(draft, value, scope)
  if (!part) draft.protection?.lock(value)
  else if (part.copy === part.base) open(part)
  return part?.copy ?? (rawValue(value) as object)
}

/**
 * The working copy for an object that comes from outside. An old one is meant as it was, and goes in `scope`, once
 * the recipe has reached it or asked for an original. Until then it is the one that the draft has at other places.
 */
function putIn(draft: Draft, value: object, scope: Scope): object {
  if (!isOld(value)) return workingCopy(draft, value)
  draft.mayShare = true
  if (!draft.gaveOriginal && !draft.parts.has(value)) scope.set(value, partOf(draft, value)!)
  return workingCopy(draft, value, scope)
}

/**
 * A draft's result as its caller gets it. A nested one shares objects with the outer base, and the outer recipe may go
 * on to write them, so it is a part of the outer draft.
 */
export const handOver = ({ outer }: Draft, next: unknown): unknown =>
  outer && isObject(next) ? storeOrValue(putIn(outer, next, new Map())) : next

/** A Set's member or a Map's key, as the working copy holds it. */
const asKey = (holder: Part, key: unknown): unknown =>
  !isObject(key) || (isMap(holder.copy) && isLeaf(key)) ? key : holder.reach(key, key)

function open(part: Part): void {
  const { draft, base, facts } = part
  const kind = kindOf(base)
  part.isSimple = (facts & SIMPLE) > 0 || isSimple(base)
  // Listing an array's keys costs many times more than copying it.
  if (part.isSimple && facts === OLD && kind === 'array') setFacts(base, factsOf(base) | SIMPLE)
  const copy = (part.copy = quickCopy(base, part.isSimple))
  draft.mayShare ||= (facts & SHARED) > 0
  draft.reached.push(part)
  if (!kind) {
    draft.parts.set(copy, part)
    return
  }
  const node = createNode(copy, kind)
  extrasOf(node).interceptor = part
  if (part.isSimple) {
    if (isLong(copy)) makeDetachable(node)
    return
  }
  if (kind === 'object') draft.protection?.watchFunctions(node, base)
  // Keys and members cannot be swapped one at a time without disturbing their order.
  if (isCollection(copy))
    mapEntries(
      copy,
      (value) => (isSet(copy) ? asKey(part, value) : value),
      (key) => asKey(part, key),
    )
}
