// How a property, a Map's entry or a Set's member is written. All but `replaceValue`'s shortcut end in `applyKeyWrite`.

import type { Collection, Properties } from '../data/builtins.js'
import { deleteKey, putEntry, sizeOf } from '../data/collections.js'
import { ABSENT } from '../data/entries.js'
import { findProperty } from '../data/properties.js'
import { hooks } from '../node/hooks.js'
import { nodeIn, type Node } from '../node/node.js'
import { addParentHint } from '../node/parent-hints.js'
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
import { current } from './change-set.js'
import { beginWrite } from './begin-write.js'
import { perform } from './perform.js'
import { isRedefinition, Property, sameSlot, slotAt, type KeyWrite, type Slot } from './writes.js'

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
  if (node.links || current.journal || cell?.bindings) return write(node, key, before, after)
  if (cell) beginWrite(node, key)
  ;(node.raw as Properties)[key] = after
  addParentHint(nodeIn(after), node)
  if (cell) setCell(cell, after)
}

export function writeKey(node: Node, key: unknown, after: Slot, place?: Place): void {
  if (node.interceptor) {
    node.interceptor.wasWritten = true
    node.interceptor.isSimple = false
  }
  const before = slotAt(node, key)
  if (!sameSlot(before, after)) write(node, key, before, after, place)
}

function write(node: Node, key: unknown, before: Slot, after: Slot, place?: Place): void {
  perform({ type: 'key', node, key, before, after, rank: place?.rank }, applyKeyWrite, place?.position)
}

/** Makes a write, as far as the node itself and its readers are concerned. */
export function applyKeyWrite(record: KeyWrite): void {
  const { node, key, before, after } = record
  if (after === ABSENT) {
    if (current.journal || node.links) record.rank = hooks.rankOf?.(node, key) ?? record.rank
    node.ranks?.delete(key)
  }
  writeRaw(record)
  if (before === ABSENT) node.ranks?.add(node, key, record.rank)
  current.journal?.push(record)
  node.extras?.getters?.delete(key as PropertyKey)
  if (hasCells(node)) wakeReaders(record)
  addParentHint(nodeIn(after instanceof Property ? after.descriptor.value : after), node)
}

function writeRaw({ node: { raw, kind }, key, before, after }: KeyWrite): void {
  if (kind === 'map' || kind === 'set') {
    if (after === ABSENT) deleteKey(raw as Collection, key)
    else putEntry(raw as Collection, key, after)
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

function wakeReaders(record: KeyWrite): void {
  const { node, key, before, after } = record
  const keysChanged = before === ABSENT || after === ABSENT || isRedefinition(record)
  const value: unknown = after instanceof Property ? after.descriptor.value : after
  wake(node, key, value === ABSENT ? undefined : value, after !== ABSENT)
  if (keysChanged) wakeWhole(node, KEYS)
  if (node.kind === 'map' || node.kind === 'set') {
    wakeWhole(node, CONTENTS)
    wake(node, SIZE, sizeOf(node.raw as Collection), true)
  } else if (keysChanged) {
    // A key's cell vouches that reading it runs no getter.
    const cell = findCell(node, key)
    if (cell && findProperty(node.raw, key as PropertyKey)?.get) dropCell(cell)
  }
}
