// Writes data into a store. This is not `restore`, because data is only the stored part: whatever a capture
// left out must stay where it is, also inside items that move.

import { proxy } from '../index.js'
import type { Capture } from './capture.js'
import { copyInto, copyLeaf, emptyLike, isLeaf, isObject, isSameLeaf, type Fields } from './data.js'
import { invert, pair } from './pairing.js'

/** Gives the raw value that stands for a piece of data: `current`, if that is an equal leaf. */
type ToLive = (value: unknown, current?: unknown) => unknown

/** Engines limit how many arguments a call takes. */
const SPLICE_LIMIT = 10_000

function writeFields(raw: Fields, captured: Fields, next: Fields, toLive: ToLive): void {
  const isLeftOut = (key: string): boolean =>
    !Object.hasOwn(captured, key) && (Object.hasOwn(raw, key) || (key in raw && !(key in Object.prototype)))
  for (const key of Object.keys(captured)) if (!Object.hasOwn(next, key)) delete proxy(raw)[key]
  for (const key of Object.keys(next)) {
    if (isLeftOut(key)) continue
    const value = toLive(next[key], raw[key])
    if (!Object.hasOwn(raw, key) || !Object.is(value, raw[key])) proxy(raw)[key] = value
  }
}

function writeItems(raw: unknown[], gaps: readonly number[], next: unknown[], toLive: ToLive): void {
  const items = next.map((item, index) => toLive(item, raw[index]))
  for (const index of gaps) items.splice(index, 0, raw[index])
  const isSame = (at: number, index: number): boolean =>
    Object.is(raw[at], items[index]) && at in raw === index in items

  // One splice makes up the difference in length, after the tail that both have.
  let [end, itemsEnd] = [raw.length, items.length]
  while (end > 0 && itemsEnd > 0 && isSame(end - 1, itemsEnd - 1)) [end, itemsEnd] = [end - 1, itemsEnd - 1]
  if (end > itemsEnd) proxy(raw).splice(itemsEnd, end - itemsEnd)
  for (; end < itemsEnd; end += SPLICE_LIMIT) {
    proxy(raw).splice(end, 0, ...items.slice(end, Math.min(itemsEnd, end + SPLICE_LIMIT)))
  }
  for (let index = 0; index < itemsEnd; index++) {
    if (isSame(index, index)) continue
    if (index in items) proxy(raw)[index] = items[index]
    else delete proxy(raw)[index]
  }
}

type Collection = Map<unknown, unknown> | Set<unknown>

function writeCollection(raw: Collection, storedKeys: Set<unknown>, next: Collection, toLive: ToLive): void {
  const entries = new Map<unknown, unknown>()
  next.forEach((value, key) => {
    const liveKey = toLive(key)
    const isLeftOut = raw.has(liveKey) && !storedKeys.has(liveKey)
    if (!isLeftOut) entries.set(liveKey, raw instanceof Map ? toLive(value, raw.get(liveKey)) : liveKey)
  })

  // A key can only be added at the end, so those that are out of order are taken out first.
  const order = [...entries.keys()]
  let inOrder = 0
  for (const key of storedKeys) {
    if (inOrder < order.length && Object.is(key, order[inOrder])) inOrder++
    else proxy(raw).delete(key)
  }
  for (const [key, value] of entries) {
    if (raw instanceof Set) {
      if (!raw.has(key)) proxy(raw).add(key)
    } else if (!raw.has(key) || !Object.is(raw.get(key), value)) proxy(raw).set(key, value)
  }
}

/** Makes the captured part of a store equal to `data`, with writes only where the two differ. */
export function apply(current: Capture, data: object): void {
  const capturedOf = pair(data, current.data, { byPosition: true })
  const sources = invert(current.copies)
  const created = new Map<object, object>()

  const toLive: ToLive = (value, existing) => {
    if (!isObject(value)) return value
    const captured = capturedOf.get(value)
    if (captured) return sources.get(captured)
    if (isSameLeaf(value, existing)) return existing
    if (!created.has(value)) {
      created.set(value, isLeaf(value) ? copyLeaf(value) : emptyLike(value))
      if (!isLeaf(value)) copyInto(created.get(value)!, value, toLive)
    }
    return created.get(value)
  }

  for (const [next, captured] of capturedOf) {
    const raw = sources.get(captured)!
    if (Array.isArray(raw)) writeItems(raw, current.gaps.get(captured) ?? [], next as unknown[], toLive)
    else if (raw instanceof Map || raw instanceof Set) {
      const keys = [...(captured as Collection).keys()].map((key) => (isObject(key) ? sources.get(key) : key))
      writeCollection(raw, new Set(keys), next as Collection, toLive)
    } else writeFields(raw as Fields, captured as Fields, next as Fields, toLive)
  }
}
