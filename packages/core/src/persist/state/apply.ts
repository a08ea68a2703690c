// Writes data into a store. This is not `restore`, because data is only the stored part: whatever a capture
// left out must stay where it is, also inside items that move.

import {
  hasOwn,
  isMap,
  isObject,
  isPlainArray,
  isSet,
  type Collection,
  type Properties,
} from '../../data/builtins.js'
import { getValue, hasKey } from '../../data/collections.js'
import { entryAt, extraKeys } from '../../data/entries.js'
import { range, sameItem } from '../../data/items.js'
import { proxy } from '../../index.js'
import type { Capture } from '../format/capture.js'
import { containersIn } from '../format/data.js'
import type { Part } from '../format/part.js'
import { pair } from '../tabs/pairing.js'
import { NO_RENAMES } from '../tabs/renames.js'
import { createCopier, type Copier } from './copier.js'

/** Engines limit how many arguments a call takes. */
const SPLICE_LIMIT = 10_000

/** An instance of a subclass of Array has fields too. */
const fieldsIn = (container: object): Properties =>
  Array.isArray(container)
    ? Object.fromEntries(extraKeys(container).map((key) => [key, entryAt(container, key)]))
    : (container as Properties)

function writeFields(raw: Properties, captured: Properties, next: Properties, toLive: Copier): void {
  const isLeftOut = (key: string): boolean =>
    !hasOwn(captured, key) && (hasOwn(raw, key) || (key in raw && !(key in Object.prototype)))
  for (const key of Object.keys(captured)) if (!hasOwn(next, key)) delete proxy(raw)[key]
  for (const key of Object.keys(next)) {
    if (isLeftOut(key)) continue
    const value = toLive(next[key], raw, raw[key])
    if (!hasOwn(raw, key) || !Object.is(value, raw[key])) proxy(raw)[key] = value
  }
}

function writeItems(raw: unknown[], gaps: readonly number[], next: unknown[], toLive: Copier): void {
  // The array may have a `splice` of its own.
  const { splice } = proxy<unknown[]>([])
  const items = range(next).map((item, index) => toLive(item, raw, raw[index]))
  for (const index of gaps) items.splice(index, 0, raw[index])
  const isSame = (at: number, index: number): boolean => sameItem(raw, at, items, index)

  // One splice makes up the difference in length, after the tail that both have.
  let [end, itemsEnd] = [raw.length, items.length]
  while (end > 0 && itemsEnd > 0 && isSame(end - 1, itemsEnd - 1)) [end, itemsEnd] = [end - 1, itemsEnd - 1]
  if (end > itemsEnd) splice.call(proxy(raw), itemsEnd, end - itemsEnd)
  for (; end < itemsEnd; end += SPLICE_LIMIT) {
    splice.call(proxy(raw), end, 0, ...items.slice(end, Math.min(itemsEnd, end + SPLICE_LIMIT)))
  }
  for (let index = 0; index < itemsEnd; index++) {
    if (isSame(index, index)) continue
    if (index in items) proxy(raw)[index] = items[index]
    else delete proxy(raw)[index]
  }
}

function writeCollection(raw: Collection, storedKeys: Set<unknown>, next: Collection, toLive: Copier): void {
  // An empty collection's methods are the built-in ones, which a property of this one may hide.
  const writers = proxy(new (Object.getPrototypeOf(raw).constructor)()) as Map<unknown, unknown> &
    Set<unknown>
  const entries = new Map<unknown, unknown>()
  next.forEach((value, key) => {
    const liveKey = toLive(key, raw)
    const isLeftOut = hasKey(raw, liveKey) && !storedKeys.has(liveKey)
    if (!isLeftOut) entries.set(liveKey, isMap(raw) ? toLive(value, raw, getValue(raw, liveKey)) : liveKey)
  })

  // A key can only be added at the end, so those that are out of order are taken out first.
  const order = [...entries.keys()]
  let inOrder = 0
  for (const key of storedKeys) {
    if (inOrder < order.length && Object.is(key, order[inOrder])) inOrder++
    else writers.delete.call(proxy(raw), key)
  }
  for (const [key, value] of entries) {
    if (isSet(raw)) {
      if (!hasKey(raw, key)) writers.add.call(proxy(raw), key)
    } else if (!hasKey(raw, key) || !Object.is(getValue(raw, key), value))
      writers.set.call(proxy(raw), key, value)
  }
}

/** Makes the captured part of a store equal to `data`, with writes only where the two differ. */
export function apply(current: Capture, data: object, renames = NO_RENAMES): void {
  const containers = containersIn(data)
  const capturedOf = pair(containers, containersIn(current.data), {
    byPosition: true,
    renamedIn: (next, was) => renames.pairsIn(was, next, was),
  })
  const parts = new Map<unknown, Part>(current.parts.map((part) => [part.copy, part]))
  const partOf = (captured: object): Part => parts.get(captured)!
  const existing = new Map([...capturedOf].map(([next, captured]) => [next, partOf(captured).source]))
  const toLive = createCopier(existing, containers.shared)

  for (const [next, captured] of capturedOf) {
    const { source: raw, keys, values, gaps = [] } = partOf(captured)
    if (isMap(raw) || isSet(raw)) {
      const stored = (isMap(raw) ? keys : values).map((key) => (isObject(key) ? (key as Part).source : key))
      writeCollection(raw, new Set(stored), next as Collection, toLive)
      continue
    }
    if (Array.isArray(raw)) writeItems(raw, gaps, next as unknown[], toLive)
    if (!isPlainArray(next)) writeFields(raw as Properties, fieldsIn(captured), fieldsIn(next), toLive)
  }
}
