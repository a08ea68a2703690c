// The one way in which a property, a Map's entry or a Set's member is written.

import {
  CONTENTS,
  dropCell,
  findCell,
  hasCells,
  KEYS,
  setCell,
  SIZE,
  wake,
  wakeWhole,
} from '../signals/cells.js'
import { tick } from '../node/clock.js'
import { ABSENT, toIndex } from '../data/entries.js'
import { addParentHint } from '../node/parent-hints.js'
import { isLinked, linkEntry, noteShape, unlinkEntry } from '../parents/links.js'
import type { Properties } from '../data/builtins.js'
import { nodeIn, type Node } from '../node/node.js'
import { positionOf, rankKey, ranksOf, unsorted } from '../node/order.js'
import { findProperty } from '../data/properties.js'
import { frozenData } from '../snapshot/data.js'
import { invalidateAncestors, hasRecorder, notify, type Audience, type LocalChange } from './propagate.js'
import { batch, current } from './change-set.js'
import { Property, sameSlot, slotAt, valueIn, type KeyWrite, type Slot } from './writes.js'

export interface Place {
  /** Where an added key goes among the others, if not last. Follow with `sortKeys`. */
  readonly rank?: number | undefined
  /** A Set member's position, if the caller knows it. */
  readonly position?: number
}

/** Replaces the value of an object's ordinary property. Where only its readers care, that takes no change set. */
export function replaceValue(node: Node, key: PropertyKey, before: unknown, after: unknown): void {
  if (node.interceptor) node.interceptor.wasWritten = true
  if (Object.is(before, after)) return
  const cell = findCell(node, key)
  if (isLinked(node) || current.journal || cell?.ties) return writeInSet(node, key, before, after)
  ;(node.raw as Properties)[key] = after
  noteHolder(node, after)
  if (cell) setCell(cell, after)
}

export function writeKey(node: Node, key: unknown, after: Slot, place?: Place): void {
  if (node.interceptor) node.interceptor.wasWritten = true
  const before = slotAt(node, key)
  if (!sameSlot(before, after)) writeInSet(node, key, before, after, place)
}

function writeInSet(node: Node, key: unknown, before: Slot, after: Slot, place?: Place): void {
  if (current.isOpen) write(node, key, before, after, place)
  else batch(() => write(node, key, before, after, place))
}

export function noteHolder(parent: Node, value: unknown): void {
  const child = nodeIn(value)
  if (child) addParentHint(child, parent)
}

function write(node: Node, key: unknown, before: Slot, after: Slot, place: Place | undefined): void {
  tick()
  const linked = isLinked(node)
  const audience = linked ? invalidateAncestors(node) : undefined
  let step = key
  let rank = place?.rank
  if (after === ABSENT) {
    if (audience && node.kind === 'set') step = place?.position ?? positionOf(node, key)
    if (hasPlace(node, key) && (current.journal || (audience && hasRecorder(audience))))
      rank = ranksOf(node).get(key)
    node.ranks?.delete(key)
  }
  store(node, key, before, after)
  if (before === ABSENT) {
    if (node.ranks) rankKey(node, node.ranks, key, place?.rank)
    if (audience && node.raw instanceof Set)
      step = place?.position ?? (unsorted.has(node) ? positionOf(node, key) : node.raw.size - 1)
  }
  const record: KeyWrite = { type: 'key', node, key, before, after, rank }
  current.journal?.push(record)
  node.getters?.delete(key as PropertyKey)
  if (hasCells(node)) wakeReaders(record)
  if (linked) relink(record, step, audience)
  noteHolder(node, valueIn(after))
}

/** An object lists its integer keys in numeric order, whenever they were added. */
const hasPlace = (node: Node, key: unknown): boolean => node.kind !== 'object' || toIndex(key) === key

function store({ raw }: Node, key: unknown, before: Slot, after: Slot): void {
  if (raw instanceof Map || raw instanceof Set) {
    if (after === ABSENT) raw.delete(key)
    else if (raw instanceof Map) raw.set(key, after)
    else raw.add(key)
  } else if (after === ABSENT) {
    Reflect.deleteProperty(raw, key as PropertyKey)
  } else if (after instanceof Property) {
    Reflect.defineProperty(raw, key as PropertyKey, after.descriptor)
  } else if (before instanceof Property || (before === ABSENT && (key as PropertyKey) in raw)) {
    // An assignment could run a setter, `__proto__`'s among them.
    const ordinary = { value: after, writable: true, enumerable: true, configurable: true }
    Reflect.defineProperty(raw, key as PropertyKey, ordinary)
  } else {
    ;(raw as Properties)[key as PropertyKey] = after
  }
}

const isRedefinition = ({ before, after }: KeyWrite): boolean =>
  before instanceof Property || after instanceof Property

function wakeReaders(record: KeyWrite): void {
  const { node, key, before, after } = record
  const { raw } = node
  const value = valueIn(after)
  const keysChanged = before === ABSENT || after === ABSENT || isRedefinition(record)
  wake(node, key, value === ABSENT ? undefined : value, after !== ABSENT)
  if (keysChanged) wakeWhole(node, KEYS)
  if (raw instanceof Map || raw instanceof Set) {
    wakeWhole(node, CONTENTS)
    const size = findCell(node, SIZE)
    if (size) setCell(size, raw.size)
  } else if (keysChanged) {
    // A key's cell vouches that reading it runs no getter.
    const cell = findCell(node, key)
    if (cell && findProperty(raw, key as PropertyKey)?.get) dropCell(cell)
  }
}

/** What left is unlinked last, so that it can still be described, and is not linked afresh if it only moved. */
function relink(record: KeyWrite, step: unknown, audience: Audience | undefined): void {
  const { node, key } = record
  const before = valueIn(record.before)
  const after = valueIn(record.after)
  const isMap = node.kind === 'map'
  if (
    isRedefinition(record) ||
    node.kind === 'array' ||
    (node.kind === 'object' && typeof key === 'symbol')
  ) {
    noteShape(node)
  }
  linkEntry(node, key, after)
  if (isMap && before === ABSENT) linkEntry(node, CONTENTS, key)
  if (audience) {
    const op = before === ABSENT ? 'add' : after === ABSENT ? 'remove' : 'replace'
    const change: LocalChange = { op, path: [step], value: frozenData(after), previous: frozenData(before) }
    notify(audience, Object.is(before, after) ? [] : [change], record)
  }
  unlinkEntry(node, before)
  if (isMap && after === ABSENT) unlinkEntry(node, key)
}
