import { DEEP, isTracking, trackWhole } from '../signals/cells.js'
import { isDate, isObjectPrototype } from '../data/builtins.js'
import { copyGraph } from '../data/copy.js'
import { derivedNode } from '../node/derived.js'
import { rawValue, storeNode } from '../node/identity.js'
import { kindOf } from '../data/kinds.js'
import { link } from '../change/linked-writes.js'
import { nodeOf } from '../node/node.js'
import { isRef, toSnapshotOf } from '../data/ref.js'
import type { Mutable } from '../types.js'

/** A Date that can be copied: no subclass's, and no ref. */
export const isCopiedDate = (value: unknown): value is Date =>
  isDate(value) && isObjectPrototype(Object.getPrototypeOf(Object.getPrototypeOf(value))) && !isRef(value)

/** A deep copy that shares nothing writable with its source, and tracks nothing. */
export function copyData(value: unknown, copies = new Map<object, object>()): unknown {
  return copyGraph(
    value,
    (part, descend) => {
      const raw = rawValue(part) as object
      if (!isCopiedDate(raw)) return nodeOf(raw) || kindOf(raw) ? descend(raw) : raw
      if (!copies.has(raw)) copies.set(raw, new Date(raw))
      return copies.get(raw)
    },
    copies,
  )
}

/**
 * A deep, mutable, plain copy of a store, a snapshot or a plain value. It keeps aliases, cycles, prototypes,
 * getters and refs. Inside an effect or a template, it subscribes to the whole store.
 *
 * @example
 * const form = proxy(clone(state.user))
 */
export function clone<T>(value: T): Mutable<T> {
  if (derivedNode(value)) return copyData(toSnapshotOf(value)!(value as never)) as Mutable<T>
  const node = storeNode(value)
  if (node && isTracking()) {
    link(node)
    trackWhole(node, DEEP)
  }
  return copyData(value) as Mutable<T>
}
