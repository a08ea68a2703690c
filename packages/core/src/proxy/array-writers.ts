// Each method that changes an array is one splice of the raw one, and tracks nothing.

import { batch } from '../change/change-set.js'
import { range } from '../data/items.js'
import { splice } from '../change/splice.js'
import { admit } from '../adopt/children.js'
import type { Node } from '../node/node.js'
import { untracked } from '../signals/trackers.js'
import { asResult, clampIndex, presentRange } from './array-readers.js'
import { type Bodies } from './methods.js'
import { storeOf } from './stores.js'

const lengthOf = (node: Node): number => (node.raw as unknown[]).length

const admitAll = (node: Node, items: unknown[]): unknown[] => items.map((item) => admit(node, item))

/** Returns the new length, as it is before any listener can change it. */
function insert(node: Node, index: number, items: unknown[]): number {
  const length = lengthOf(node) + items.length
  splice(node, index, 0, admitAll(node, items))
  return length
}

/** Returns the items that were taken out. */
function replace(node: Node, index: number, count: number, items: unknown[] = []): unknown[] {
  const removed = presentRange(node, index, index + count)
  splice(node, index, count, admitAll(node, items))
  return removed
}

function rewrite(node: Node, items: unknown[]): object {
  splice(node, 0, lengthOf(node), items)
  return storeOf(node)
}

export const arrayWriters: Bodies = {
  push: (node, items) => insert(node, lengthOf(node), items),
  unshift: (node, items) => insert(node, 0, items),
  pop: (node) => replace(node, Math.max(lengthOf(node) - 1, 0), Math.min(lengthOf(node), 1))[0],
  shift: (node) => replace(node, 0, Math.min(lengthOf(node), 1))[0],

  splice(node, args) {
    const index = clampIndex(args[0], lengthOf(node))
    const rest = lengthOf(node) - index
    const asked = args.length === 1 ? rest : Math.trunc(args[1] as number) || 0
    return asResult(node, replace(node, index, Math.max(0, Math.min(asked, rest)), args.slice(2)))
  },

  sort: (node, args, native) =>
    batch(() =>
      untracked(() => rewrite(node, admitAll(node, native.apply(presentRange(node), args) as unknown[]))),
    ),

  fill: (node, [value, ...bounds], native) =>
    rewrite(node, native.call(range(node.raw as unknown[]), admit(node, value), ...bounds) as unknown[]),

  // Presenting the items first gives each the one raw form that its copies must share.
  'reverse copyWithin': (node, args, native) =>
    rewrite(node, admitAll(node, native.apply(presentRange(node), args) as unknown[])),
}
