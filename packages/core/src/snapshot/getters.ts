import { shownValue } from '../node/derived.js'
import { copyGraph, freeze } from '../data/copy.js'
import { kindOf } from '../data/kinds.js'
import type { GetterResult } from '../parents/links.js'
import { nodeOf, snapshotNode, type Node } from '../node/node.js'
import { getterFor, isSingleUse, type Getter } from '../signals/getter.js'
import { shallowEqual } from '../compare/shallow-equal.js'

type Show = (raw: unknown) => unknown

/** Puts each getter's latest result into a snapshot. */
export function showGetters(node: Node, copy: object, show: Show): void {
  node.links!.getterResults!.forEach((derived, key) => {
    if (derived === undefined) return
    const enumerable = Object.prototype.propertyIsEnumerable.call(copy, key)
    const get = readerOf(derived, getterFor(node, key), copy)
    const shown = get ? { get, set: undefined } : { value: showResult(derived, show) }
    Object.defineProperty(copy, key, { ...shown, enumerable })
  })
}

/** For a result that a value cannot stand for: an error is thrown again, and an iterator is made anew on the snapshot. */
function readerOf(
  { threw, value }: GetterResult,
  getter: Getter | undefined,
  copy: object,
): (() => unknown) | undefined {
  if (!threw) return getter && isSingleUse(value) ? () => getter.run(copy) : undefined
  return () => {
    throw value
  }
}

/** A frozen copy of a getter's result, with snapshots for the stores in it. */
function showResult(derived: GetterResult, show: Show): unknown {
  const parts = derived.stores.map((store) => show(store.raw))
  const last = derived.shown
  if (last?.parts && shallowEqual(last.parts, parts)) return last.value
  const copies = new Map<object, object>()
  let value = copyGraph(
    derived.value,
    (part, descend) => {
      const raw = shownValue(part) as object
      return nodeOf(raw) || snapshotNode(raw) || !kindOf(raw) ? show(raw) : descend(raw)
    },
    copies,
  )
  copies.forEach((part) => freeze(part))
  if (last && copies.size === 1 && !snapshotNode(Object(last.value)) && shallowEqual(last.value, value)) {
    value = last.value
  }
  derived.shown = { value, parts }
  return value
}
