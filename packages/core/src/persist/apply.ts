// Writes data into a store. This is not `restore`, because data is only the stored part: whatever a capture
// left out must stay where it is, also inside items that move.

import {
  hasOwn,
  isCollection,
  isMap,
  isPlainArray,
  type Collection,
  type Properties,
} from '../data/builtins.js'
import { copyGraph } from '../data/copy.js'
import { entryAt } from '../data/entries.js'
import { range, sameItem } from '../data/items.js'
import { proxy } from '../index.js'
import type { Capture } from './capture.js'
import { append, fieldsIn, isContainer } from './data.js'
import { copyLeaf, isSameLeaf } from './leaves.js'
import { pair } from './pairing.js'

/** Gives the raw value that stands for a piece of data: `current`, if that is an equal leaf. */
type ToLive = (value: unknown, current?: unknown) => unknown

/** Engines limit how many arguments a call takes. */
const SPLICE_LIMIT = 10_000

function writeFields(raw: Properties, captured: Properties, next: Properties, toLive: ToLive): void {
  const isLeftOut = (key: string): boolean =>
    !hasOwn(captured, key) && (hasOwn(raw, key) || (key in raw && !(key in Object.prototype)))
  for (const key of Object.keys(captured)) if (!hasOwn(next, key)) delete proxy(raw)[key]
  for (const key of Object.keys(next)) {
    if (isLeftOut(key)) continue
    const value = toLive(next[key], raw[key])
    if (!Object.is(entryAt(raw, key), value)) proxy(raw)[key] = value
  }
}

function writeItems(raw: unknown[], gaps: readonly number[], next: unknown[], toLive: ToLive): void {
  const items = range(next).map((item, index) => toLive(item, raw[index]))
  for (const index of gaps) items.splice(index, 0, raw[index])
  const isSame = (at: number, index: number): boolean => sameItem(raw, at, items, index)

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

function writeCollection(raw: Collection, storedKeys: Set<unknown>, next: Collection, toLive: ToLive): void {
  const entries = new Map<unknown, unknown>()
  next.forEach((value, key) => {
    const liveKey = toLive(key)
    const isLeftOut = raw.has(liveKey) && !storedKeys.has(liveKey)
    if (!isLeftOut) entries.set(liveKey, isMap(raw) ? toLive(value, raw.get(liveKey)) : liveKey)
  })

  // A key can only be added at the end, so those that are out of order are taken out first.
  const order = [...entries.keys()]
  let inOrder = 0
  for (const key of storedKeys) {
    if (inOrder < order.length && Object.is(key, order[inOrder])) inOrder++
    else proxy(raw).delete(key)
  }
  for (const [key, value] of entries) {
    if (!Object.is(entryAt(raw, key), value)) append(proxy(raw), key, value)
  }
}

/** Makes the captured part of a store equal to `data`, with writes only where the two differ. */
export function apply({ data: current, parts }: Capture, data: object): void {
  const capturedOf = pair(data, current, { byPosition: true })
  const created = new Map<object, object>()

  const toLive: ToLive = (root, existing) =>
    !isContainer(root) && isSameLeaf(root, existing)
      ? existing
      : copyGraph(
          root,
          (value, descend) => {
            if (isContainer(value)) return parts.get(capturedOf.get(value))?.source ?? descend(value)
            return created.get(value) ?? created.set(value, copyLeaf(value)).get(value)
          },
          created,
        )

  for (const [next, captured] of capturedOf) {
    const { source: raw, gaps } = parts.get(captured)!
    if (isCollection(raw)) {
      const storedKeys = [...(captured as Collection).keys()].map((key) => parts.get(key)?.source ?? key)
      writeCollection(raw, new Set(storedKeys), next as Collection, toLive)
      continue
    }
    if (Array.isArray(raw)) writeItems(raw, gaps, next as unknown[], toLive)
    if (!isPlainArray(next)) writeFields(raw as Properties, fieldsIn(captured), fieldsIn(next), toLive)
  }
}
