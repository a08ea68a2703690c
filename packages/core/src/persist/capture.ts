// The one walk that decides what is stored.

import { isCollection, isMap, isObject, isPromise, isSet, type Properties } from '../data/builtins.js'
import { ABSENT, forEachEntry } from '../data/entries.js'
import { isPlain, isScalar, kindOf } from '../data/kinds.js'
import { isRef } from '../data/ref.js'
import { rawValue } from '../node/identity.js'
import { append, emptyOf } from './data.js'
import { fault } from './errors.js'
import type { KeyTest } from './filter.js'
import { copyLeaf, describeLeaf, isBuiltIn, makeLeaf } from './leaves.js'
import { holeCounter, MAX_DEPTH } from './limits.js'
import type { Classes } from './types.js'

export interface CaptureOptions {
  /** Gives the tests for the keys of the objects that are stored in part. */
  readonly select?: ((root: object) => Map<object, KeyTest>) | undefined
  /** Instances of these keep their classes. */
  readonly classes?: Classes | undefined
  /** Hears of each value that cannot be stored. Unless it throws, the value is left out. */
  readonly onUnstorable?: (error: Error) => void
  /** Hears of each instance that is stored without its class. */
  readonly onInstance?: (path: readonly unknown[], instance: object) => void
}

/** What a capture knows of one object. */
interface Part {
  readonly source: object
  /** The indices that were left out of an array. The items after them close up. */
  readonly gaps: number[]
  /** Where it was first reached. */
  readonly holder: Part | undefined
  readonly key: unknown
  readonly depth: number
}

export interface Capture {
  readonly data: object
  /** By each object of the data. */
  readonly parts: ReadonlyMap<unknown, Part>
}

const pathTo = (holder: Part | undefined, key: unknown): unknown[] =>
  holder ? [...pathTo(holder.holder, holder.key), key] : []

/** Copies the stored part of a store, a snapshot or a plain value. It tracks nothing and runs no getter. */
export function capture(root: unknown, options: CaptureOptions = {}): Capture {
  const { select, classes = {}, onUnstorable, onInstance } = options
  const tests = select?.(rawValue(root) as object)
  const listed = Object.values(classes).map((type) => type.prototype)
  const countHoles = holeCounter()
  const copies = new Map<unknown, object>()
  /** It is also the queue of those still to be filled. */
  const parts = new Map<object, Part>()

  /** What the data holds for a value, or `ABSENT`. */
  function take(value: unknown, holder?: Part, key?: unknown): unknown {
    const source = rawValue(value)
    if (typeof source === 'function' || (isObject(source) && (isRef(source) || isPromise(source))))
      return ABSENT
    if (!isObject(source) && typeof source !== 'symbol') return source
    const copy = isObject(source) && (copies.get(source) ?? begin(source, holder, key))
    if (!copy) onUnstorable?.(fault('unstorable', pathTo(holder, key), value))
    return copy || ABSENT
  }

  function begin(source: object, holder: Part | undefined, key: unknown): object | undefined {
    const kind = kindOf(source)
    const description = kind ? undefined : describeLeaf(source)
    if (!kind && !description && !isScalar(source)) return undefined
    const depth = holder ? holder.depth + 1 : 0
    if (kind && depth >= MAX_DEPTH) throw fault('tooDeep', MAX_DEPTH)
    const copy = kind ? emptyOf(source) : description ? makeLeaf(description) : copyLeaf(source)
    const prototype = Object.getPrototypeOf(source)
    if (!prototype || listed.includes(prototype)) Object.setPrototypeOf(copy, prototype)
    else if (!(description ? isBuiltIn(source) : isPlain(source))) onInstance?.(pathTo(holder, key), source)
    copies.set(source, copy)
    parts.set(copy, { source, gaps: [], holder, key, depth })
    return copy
  }

  const data = take(root)
  parts.forEach((part, copy) => {
    const { source, gaps } = part
    const isListed = listed.includes(Object.getPrototypeOf(source))
    // Of the leaves, only an instance of a subclass has fields to fill in.
    if (!kindOf(source) && (!isListed || isScalar(source) || ArrayBuffer.isView(source))) return
    const isSelected = tests?.get(source)
    let count = 0
    const add = (entry: unknown, key: unknown): void => {
      const step = isSet(source) ? count : key
      const isItem = Array.isArray(source) && typeof key === 'number'
      const ownKey = isSelected?.(step) === false ? ABSENT : isMap(source) ? take(key, part, key) : step
      const value = ownKey === ABSENT ? ABSENT : take(entry, part, step)
      count++
      if (value === ABSENT) void (isItem && gaps.push(key))
      else if (isCollection(copy)) append(copy, ownKey, value)
      else if (typeof key === 'symbol' || key === '__proto__')
        onUnstorable?.(fault('unstorableKey', pathTo(part, key)))
      else (copy as Properties)[isItem ? key - gaps.length : (key as string)] = value
    }
    forEachEntry(source, add, !isListed)
    if (!Array.isArray(source)) return
    countHoles(source.length - count)
    ;(copy as unknown[]).length = source.length - gaps.length
  })
  return { data: (data === ABSENT ? undefined : data) as object, parts }
}
