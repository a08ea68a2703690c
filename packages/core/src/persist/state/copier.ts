// A store never shares an object with data, so what is new in loaded data is copied on its way in.

import { isObject, type Properties } from '../../data/builtins.js'
import { kindOf } from '../../data/kinds.js'
import { linkFresh } from '../../parents/link-fresh.js'
import { copyInto, emptyLike, isContainer } from '../format/data.js'
import { copyLeaf, isSameLeaf } from '../format/leaves.js'

/** Gives the raw value that stands for a piece of data in `holder`: `current`, if that is an equal leaf. */
export type Copier = (value: unknown, holder: object, current?: unknown) => unknown

/**
 * `existing` has the store's object for each container of the data that it holds already. `shared` has the containers
 * with several places.
 */
export function createCopier(existing: ReadonlyMap<object, object>, shared: ReadonlySet<object>): Copier {
  /** Only for what may be met again. */
  const copies = new Map(existing)
  const unfilled: [source: object, copy: object][] = []

  function copyOf(value: unknown): unknown {
    if (!isObject(value)) return value
    const known = copies.get(value)
    if (known) return known
    const isLeaf = !isContainer(value)
    const copy = isLeaf ? copyLeaf(value) : emptyLike(value)
    if (isLeaf || shared.has(value)) copies.set(value, copy)
    if (!isLeaf) unfilled.push([value, copy])
    return copy
  }

  return (value, holder, current) => {
    if (!isObject(value)) return value
    if (!isContainer(value) && isSameLeaf(value, current)) return current
    const result = copyOf(value)
    const records: Properties[] = []
    while (unfilled.length > 0) {
      const [source, copy] = unfilled.pop()!
      copyInto(copy, source, copyOf)
      if (Object.getPrototypeOf(copy) === Object.prototype && kindOf(copy)) records.push(copy as Properties)
    }
    if (records.length > 0) linkFresh(holder, records)
    return result
  }
}
