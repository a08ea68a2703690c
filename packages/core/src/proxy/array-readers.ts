// Methods that read a whole array run on the raw one, and depend on one cell for its contents.

import { range } from '../change/splice.js'
import { CONTENTS, trackWhole } from '../graph/cells.js'
import { memberFor } from '../graph/children.js'
import type { Node } from '../graph/node.js'
import { each, type Body, type Method } from './methods.js'
import { present, storeOf } from './stores.js'

function contents(node: Node): unknown[] {
  trackWhole(node, CONTENTS)
  return node.raw as unknown[]
}

/** A range of the items as user code sees them, with its holes. */
export function presentRange(node: Node, start = 0, end = (node.raw as unknown[]).length): unknown[] {
  const part = range(node.raw as unknown[], start, end)
  part.forEach((item, offset) => (part[offset] = present(node, start + offset, item)))
  return part
}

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

function* iterate(node: Node, withIndex: boolean): Generator<unknown, undefined> {
  const items = node.raw as unknown[]
  for (let index = 0; index < items.length; index++) {
    const item = present(node, index, items[index])
    yield withIndex ? [index, item] : item
  }
}

export const arrayReaders = (): Record<string, Body> => ({
  ...each('forEach map flatMap some every findIndex findLastIndex', (node, args, native) =>
    visit(node, args, native),
  ),

  ...each('find findLast', (node, args, native) => {
    let found: unknown
    visit(node, args, native, (item) => (found = item))
    return found
  }),

  filter(node, args, native) {
    const found: unknown[] = []
    const result = visit(node, args, native, (item) => found.push(item)) as unknown[]
    return result.constructor === Array ? found : Object.assign(result, found)
  },

  ...each('reduce reduceRight', (node, [callback, ...initial], native) => {
    const items = contents(node)
    if (typeof callback !== 'function') return native.call(items, callback)
    const store = storeOf(node)
    // With no initial value, the first item is the total before any callback could present it.
    const step = (total: unknown, item: unknown, index: number): unknown =>
      callback(total, initial.length > 0 ? present(node, index, item) : item, index, store)
    return native.call(initial.length > 0 ? items : presentRange(node), step, ...initial)
  }),

  ...each('includes indexOf lastIndexOf', (node, [item, ...from], native) =>
    native.call(contents(node), memberFor(node, item), ...from),
  ),

  slice(node, [start, end], native) {
    const items = contents(node)
    const first = clampIndex(start, items.length)
    const part = native.call(items, start, end) as unknown[]
    part.forEach((item, offset) => (part[offset] = present(node, first + offset, item)))
    return part
  },

  ...each('concat flat join toLocaleString toReversed toSorted toSpliced with', (node, args, native) => {
    contents(node)
    return native.apply(presentRange(node), args)
  }),

  values: (node) => (contents(node), iterate(node, false)),
  entries: (node) => (contents(node), iterate(node, true)),
})
