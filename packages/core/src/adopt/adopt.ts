// Turns what the user hands over into raw data: objects that are writable, and hold no store at any depth.

import { copyGraph, shallowCopy } from '../data/copy.js'
import { sameList } from '../data/items.js'
import { forEachEntry, mapEntries } from '../data/entries.js'
import { addParentHint } from '../node/parent-hints.js'
import { nodeBehind, rawValue } from '../node/identity.js'
import { isPlain, kindOf, type Kind } from '../data/kinds.js'
import { isMap, isObject, isPromise } from '../data/builtins.js'
import { createNode } from '../node/create.js'
import { nodeIn, nodeOf, snapshotNode } from '../node/node.js'
import { followPromise } from '../signals/promises.js'
import { isRef } from '../data/ref.js'

/** In a lazy adoption, entries past this many are examined when they are first read. */
const EAGER_ENTRIES = 16

/** A container that is new to Frond. */
interface Arrival {
  readonly kind: Kind
  /** The other arrivals that hold it. */
  readonly holders: Arrival[]
  readonly source: object
  /** The object that will be stored: the source, or its copy. */
  target: object
  /** Whether one of its entries must be swapped for another object. */
  rewritten: boolean
}

/** Gives a copy and its source one token, so that a collection still finds a member by the object it was given. */
const families = new WeakMap<object, object>()

function noteCopy(source: object, copy: object): void {
  if (!families.has(source)) families.set(source, {})
  families.set(copy, families.get(source)!)
}

/** The member that was copied from `source` on its way in, or else `source`. */
export function copyAmong(members: Iterable<unknown>, source: object): unknown {
  const family = nodeOf(source) === undefined ? families.get(source) : undefined
  if (family === undefined) return source
  for (const member of members) if (isObject(member) && families.get(member) === family) return member
  return source
}

/** Copies all that a frozen object holds, so that writes to the store never show in it. */
function thaw(frozen: object, copies: Map<object, object>): unknown {
  return copyGraph(
    frozen,
    (value, descend) => {
      const raw = rawValue(value) as object
      if (isPromise(raw)) followPromise(raw)
      return nodeOf(raw) || !kindOf(raw) ? raw : descend(raw)
    },
    copies,
  )
}

/** Finds the new containers in a value, and which of them hold a store or something frozen. */
function findArrivals(
  root: Arrival,
  lazily: boolean,
): [arrivals: Map<object, Arrival>, holdingStores: Arrival[]] {
  const arrivals = new Map([[root.source, root]])
  const holdingStores: Arrival[] = []
  for (const holder of arrivals.values()) {
    let eager = lazily && holder.kind !== 'set' ? EAGER_ENTRIES : Infinity
    const visit = (value: unknown): void => {
      if (!isObject(value) || (eager-- <= 0 && !nodeBehind(value)) || nodeOf(value) || isRef(value)) return
      if (rawValue(value) !== value || snapshotNode(value)) return void holdingStores.push(holder)
      const kind = kindOf(value)
      if (isPromise(value)) followPromise(value)
      if (kind === undefined) return
      if (!Object.isExtensible(value)) return void (holder.rewritten = true)
      if (!arrivals.has(value)) arrivals.set(value, arrive(value, kind))
      arrivals.get(value)!.holders.push(holder)
    }
    const { source } = holder
    forEachEntry(source, visit, lazily && Array.isArray(source) && source.length > EAGER_ENTRIES)
  }
  // A key is not looked into, but it follows an object that is also a value here.
  for (const holder of arrivals.values()) {
    for (const key of isMap(holder.source) ? holder.source.keys() : []) {
      if (isObject(key) && rawValue(key) !== key) holdingStores.push(holder)
      else arrivals.get(key as object)?.holders.push(holder)
    }
  }
  return [arrivals, holdingStores]
}

const arrive = (source: object, kind: Kind): Arrival => ({
  kind,
  holders: [],
  source,
  target: source,
  rewritten: false,
})

/**
 * The raw data for a value that is put into a store. Objects are adopted in place, except that frozen ones are
 * copied, and so are plain containers that hold stores: the caller's container keeps its live items.
 */
export function adopt(input: unknown, lazily = false): unknown {
  const value = rawValue(input)
  if (!isObject(value) || nodeOf(value)) return value
  const kind = kindOf(value)
  if (isPromise(value)) followPromise(value)
  if (kind === undefined) return value

  const thawed = new Map<object, object>()
  const arrivals = Object.isExtensible(value) ? arrivalsIn(value, kind, lazily) : undefined
  const convert = (entry: unknown): unknown => {
    const raw = rawValue(entry)
    if (!isObject(raw) || nodeOf(raw) || !kindOf(raw)) return raw
    return Object.isExtensible(raw) ? (arrivals?.get(raw)?.target ?? raw) : thaw(raw, thawed)
  }
  const result = convert(value)
  const convertKey = (key: unknown): unknown => arrivals?.get(key as object)?.target ?? rawValue(key)
  for (const { target, rewritten } of arrivals?.values() ?? []) {
    if (rewritten) mapEntries(target, convert, convertKey)
  }
  for (const arrival of arrivals?.values() ?? []) {
    // A collection that has a node is not searched again when it is first read.
    if (arrival.kind !== 'object' || arrival.rewritten) createNode(arrival.target, arrival.kind)
  }
  for (const { source, target, rewritten } of arrivals?.values() ?? []) {
    if (source !== target) noteCopy(source, target)
    if (rewritten) forEachEntry(target, (entry) => addParentHint(nodeIn(entry), nodeOf(target)!))
  }
  thawed.forEach((copy, source) => noteCopy(source, copy))
  return result
}

/** The collections that were copied when they were first reached, with the entries that they had then. */
const lateCopies = new WeakMap<object, { readonly copy: unknown; readonly entries: unknown[] }>()

const entriesOf = (collection: object): unknown[] =>
  isMap(collection) ? [...collection].flat() : [...(collection as Iterable<unknown>)]

/** Adopts what a lazy adoption has skipped. The rows that share a collection come to share its copy. */
export function adoptLate(value: object): unknown {
  const known = lateCopies.get(value)
  if (known && sameList(known.entries, entriesOf(value))) return known.copy
  const copy = adopt(value, true)
  // What is frozen is a template, which other stores may be made from too.
  if (copy !== rawValue(value) && Symbol.iterator in value && Object.isExtensible(value)) {
    lateCopies.set(value, { copy, entries: entriesOf(value) })
  }
  return copy
}

/** The new containers in a value, each with the object that will be stored for it. */
function arrivalsIn(value: object, kind: Kind, lazily: boolean): Map<object, Arrival> {
  const [arrivals, holdingStores] = findArrivals(arrive(value, kind), lazily)
  // What was skipped might point back at a container that is about to be copied.
  if (lazily && holdingStores.length > 0) return arrivalsIn(value, kind, false)
  for (const arrival of holdingStores) {
    arrival.rewritten = true
    if (arrival.target !== arrival.source || !isPlain(arrival.source)) continue
    arrival.target = shallowCopy(arrival.source)
    for (const holder of arrival.holders) holdingStores.push(holder)
  }
  return arrivals
}
