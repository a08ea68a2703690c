import { wrongShape } from '../errors.js'
import { atomically } from '../change/transaction.js'
import { rawForm } from '../graph/adopt.js'
import { reach } from '../graph/children.js'
import { entryAt } from '../graph/entries.js'
import { requireNode } from '../graph/identity.js'
import { isObject, nodeIn, type Node, type Properties } from '../graph/node.js'
import { untracked } from '../graph/trackers.js'
import { assignProperty } from '../proxy/object.js'
import type { DeepPartial } from '../types.js'
import { copyData } from './clone.js'
import { sameDate } from './deep-equal.js'
import { fits } from './pairing.js'
import { restore } from './restore.js'

/**
 * Writes a deep partial update, as one change set. Objects merge, and arrays and other values replace. The input
 * is copied.
 *
 * @example
 * merge(state, { menu: { open: true } })
 */
export function merge<T extends object>(store: T, partial: NoInfer<DeepPartial<T>>): void {
  const root = requireNode('merge', store)
  const input = copyData(partial)
  if (!isObject(input) || !fits(root, input)) throw wrongShape('merge', root.raw, rawForm(partial))
  if (root.kind !== 'object') return restore<object>(store, input)
  atomically(() => untracked(() => mergeInto(root, input)))
}

function mergeInto(root: Node, input: object): void {
  const pending: [Node, object][] = [[root, input]]
  const merged = new Map<object, Set<Node>>()
  for (const [node, partial] of pending) {
    if (merged.get(partial)?.has(node)) continue
    merged.set(partial, (merged.get(partial) ?? new Set<Node>()).add(node))
    for (const key of Reflect.ownKeys(partial)) {
      if (!('value' in Reflect.getOwnPropertyDescriptor(partial, key)!)) continue
      const value = (partial as Properties)[key]
      const present = reach(node, key, entryAt(node.raw, key))
      const child = nodeIn(present)
      if (child?.kind === 'object' && isObject(value) && fits(child, value)) pending.push([child, value])
      else if (!sameDate(present, value)) assignProperty(node, key, value)
    }
  }
}
