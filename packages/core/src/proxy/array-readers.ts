// Methods that read a whole array run on the raw one, and depend on one cell for its contents.

import { range } from '../data/items.js'
import { CONTENTS, trackWhole } from '../signals/cells.js'
import { memberFor } from '../adopt/children.js'
import { isObject } from '../data/builtins.js'
import { snapshotNode, type Node } from '../node/node.js'
import { itemCacheOf } from './item-cache.js'
import { DONE, iterator } from './iterator.js'
import { type Bodies, type Method } from './methods.js'
import { present, storeOf } from './stores.js'

function contents(node: Node): unknown[] {
  trackWhole(node, CONTENTS)
  return node.raw as unknown[]
}

/** A range of the items as user code sees them, with its holes. */
export function presentRange(node: Node, start = 0, end?: number): unknown[] {
  const part = range(node.raw as unknown[], start, end)
  part.forEach((item, offset) => (part[offset] = present(node, start + offset, item)))
  return part
}

/** Items in the class that an array wants for its methods' results, which its empty slice has. */
export const asResult = ({ raw }: Node, items: unknown[]): unknown[] =>
  raw.constructor === Array ? items : Object.assign(Array.prototype.slice.call(raw, 0, 0), items)

/** An index argument as the array methods take it: counted from the end if negative, and kept in bounds. */
export function clampIndex(argument: unknown, length: number): number {
  const index = Math.trunc(argument as number) || 0
  return index < 0 ? Math.max(length + index, 0) : Math.min(index, length)
}

/** Runs a method that takes a callback. `picked` is told of each item that the callback accepts. */
function visit(
  node: Node,
  [callback, self]: unknown[],
  native: Method,
  picked?: (item: unknown) => void,
): unknown {
  const items = contents(node)
  if (typeof callback !== 'function') return native.call(items, callback)
  const store = storeOf(node)
  return native.call(items, (raw: unknown, index: number) => {
    const item = present(node, index, raw)
    const result: unknown = callback.call(self, item, index, store)
    if (picked !== undefined && result) picked(item)
    return result
  })
}

function iterate(node: Node, withIndex: boolean): Iterator<unknown> {
  const items = contents(node)
  let index = -1
  return iterator(() => {
    if (++index >= items.length) return DONE
    const item = present(node, index, items[index])
    return withIndex ? [index, item] : item
  })
}

/** `map` and `filter` are what views spend their time in. So they are plain loops. */
function collect(node: Node, args: unknown[], native: Method, isFilter: boolean): unknown {
  const [callback, self] = args
  const cache = itemCacheOf(node)
  const items = contents(node)
  if (typeof callback !== 'function') return native.call(items, callback)
  const store = storeOf(node)
  const { length } = items
  const results: unknown[] = isFilter ? [] : new Array(length)
  for (let index = 0; index < length; index++) {
    const raw = items[index]
    if (raw === undefined && !(index in items)) continue
    const item = cache ? cache.present(node, index, raw) : present(node, index, raw)
    const result: unknown = callback.call(self, item, index, store)
    if (!isFilter) results[index] = result
    else if (result) results.push(item)
  }
  return asResult(node, results)
}

/** The arrays that are being turned into text. One that holds itself reads as empty there, as a plain one does. */
const joining = new Set<Node>()

export const arrayReaders: Bodies = {
  'forEach flatMap some every findIndex findLastIndex': (node, args, native) => visit(node, args, native),

  'find findLast': (node, args, native) => {
    let found: unknown
    visit(node, args, native, (item) => (found = item))
    return found
  },

  map: (node, args, native) => collect(node, args, native, false),
  filter: (node, args, native) => collect(node, args, native, true),

  'reduce reduceRight': (node, [callback, ...initial], native) => {
    const items = contents(node)
    if (typeof callback !== 'function') return native.call(items, callback)
    const store = storeOf(node)
    // With no initial value, the first item is the total before any callback could present it.
    const step = (total: unknown, item: unknown, index: number): unknown =>
      callback(total, initial.length > 0 ? present(node, index, item) : item, index, store)
    return native.call(initial.length > 0 ? items : presentRange(node), step, ...initial)
  },

  'includes indexOf lastIndexOf': (node, [given, ...from], native) => {
    const item = memberFor(node, given)
    // React's handlers have an item's snapshot at hand, and `splice(-1, 1)` would remove another.
    return native.call(contents(node), (isObject(item) && snapshotNode(item)?.raw) || item, ...from)
  },

  slice(node, [start, end]) {
    const { length } = contents(node)
    const first = clampIndex(start, length)
    return asResult(
      node,
      presentRange(node, first, Math.max(first, end === undefined ? length : clampIndex(end, length))),
    )
  },

  'concat flat toReversed toSorted toSpliced with': (node, args, native) => {
    contents(node)
    return native.apply(asResult(node, presentRange(node)), args)
  },

  'join toLocaleString': (node, args, native) => {
    if (joining.has(node)) return ''
    contents(node)
    joining.add(node)
    try {
      return native.apply(presentRange(node), args)
    } finally {
      joining.delete(node)
    }
  },

  values: (node) => iterate(node, false),
  entries: (node) => iterate(node, true),
}
